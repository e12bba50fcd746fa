using Stela.Language.Formatting;
using Stela.Language.Navigation;
using Stela.Language.Tests.Navigation;

namespace Stela.Language.Tests.Relational;

public class TslmtReadingTests
{
    private const string Head = "inp Int e\nvar Int x\nvar Real r\nvar Bool b\nSPECIFICATION\n";

    [Theory]
    [InlineData("guarantee { eq x «5»; }", "syntax", "'i5()'")]
    [InlineData("guarantee { eq x «i5»; }", "syntax", "ends in '()'")]
    [InlineData("guarantee { x «<» e; }", "syntax", "'lt a b'")]
    [InlineData("guarantee {\nx «=» e;\nb; }", "syntax", "'eq a b'")]
    [InlineData("guarantee { [x «←» e]; }", "syntax", "Write '<-'")]
    [InlineData("guarantee { [x <- e]\n«[»b <- b]; }", "syntax", "';'")]
    [InlineData("guarantee { F[«2»] b; }", "syntax", "bounds are not read")]
    [InlineData("«import» \"other.tsl\";\nguarantee { b; }", "syntax", "Imports are not read")]
    [InlineData("«inc» v = add v i1();\nguarantee { b; }", "syntax", "parameters are not read")]
    [InlineData("all = «{» b, b };\nguarantee { b; }", "syntax", "Sets are not read")]
    [InlineData("guarantee { «H» b; }", "unknown-name", "Past operators")]
    [InlineData("guarantee { b «S» b; }", "unknown-name", "Past operators")]
    [InlineData("guarantee { eq x «c1()»; }", "unknown-name", "i5()")]
    [InlineData("guarantee { «gtee» x e; }", "unknown-name", "Did you mean 'gte'?")]
    [InlineData("guarantee { [«e» <- x]; }", "invalid-assignment", "environment")]
    [InlineData("guarantee { [x <- «r0.5()»]; }", "type-mismatch", "integer")]
    [InlineData("guarantee { [b <- «[x <- e]»]; }", "type-mismatch", "holds an update")]
    [InlineData("guarantee { [b <- «X b»]; }", "type-mismatch", "temporal")]
    [InlineData("guarantee { «eq x»; }", "type-mismatch", "2 arguments")]
    [InlineData("guarantee { [x <- «mul x e»]; }", "nonlinear", "linear")]
    [InlineData("«m» = G m;\nguarantee { m; }", "cyclic-definition", "itself")]
    public void A_mistake_gets_one_diagnostic(string text, string code, string message) =>
        Snippet.Of(Head + text).Only(code, message);

    [Theory]
    [InlineData("#RA#\nalways guarantee {\n  [x <- add x c1()];\n}")]
    [InlineData("always assume { p x; }\nalways guarantee { [x <- f x]; }")]
    public void Another_dialect_gets_one_message(string text) =>
        Assert.Contains(
            "dialects without one are not read",
            Assert.Single(Analysis.Of(text, GameFormat.Tslmt).Diagnostics).Message);

    [Theory]
    [InlineData("add x i1()", "(add i1() (x))", 2)]
    [InlineData("sub x i1()", "add x (sub i0() i1())", 2)]
    [InlineData("mul i2() (mul x i3())", "mul i6() x", 2)]
    [InlineData("add x x", "mul i2() x", 3)]
    [InlineData("add x e", "add e x", 3)]
    public void Updates_are_the_same_after_folding_constants_only(string first, string second, int count)
    {
        var game = Analysis.Of($"{Head}guarantee {{ [x <- {first}] || [x <- {second}] }}", GameFormat.Tslmt).Game!;
        Assert.Equal(count, game.Enums[Assert.Single(game.Controls)].Values.Count);
    }

    [Theory]
    [InlineData("add", "abs i1()")]
    [InlineData("mul", "mul i9() (abs i0())")]
    public void Macros_that_double_a_constant_are_not_written_out(string function, string first)
    {
        string macros = string.Concat(Enumerable.Range(1, 60).Select(n => $"m{n} = {function} m{n - 1} m{n - 1};\n"));
        var game = Analysis.Of($"{Head}m0 = {first};\n{macros}guarantee {{ [x <- m60] }}", GameFormat.Tslmt).Game!;
        Assert.Equal(2, game.Enums[Assert.Single(game.Controls)].Values.Count);
    }

    [Fact]
    public void Formatting_sets_spaces_and_gives_each_statement_a_line() => Assert.Equal(
        "var Int x\nSPECIFICATION\nm = (add x i1());\nalways guarantee {\n  [x <- m];\n  !(eq x i0()) -> X [x <- x];\n}\n",
        Formatter.Format(
            Analysis.Of(
                "var Int x SPECIFICATION m=( add x i1() ) ;always guarantee{[ x<-m ];! (eq x i0())->X[x<-x] ;}",
                GameFormat.Tslmt)));

    [Fact]
    public void Occurrences_tell_updates_from_reads()
    {
        var cursor = Cursor.In("var Int $0x SPECIFICATION m = add x i1(); guarantee { [x <- m] }", GameFormat.Tslmt);
        Assert.Equal(
            [OccurrenceKind.Declaration, OccurrenceKind.Read, OccurrenceKind.Write],
            Occurrences.At(cursor.Analysis, cursor.Offset).Select(occurrence => occurrence.Kind));
    }
}
