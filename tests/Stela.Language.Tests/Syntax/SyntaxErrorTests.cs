namespace Stela.Language.Tests.Syntax;

public class SyntaxErrorTests
{
    [Theory]
    [InlineData("when x > «->» a\n otherwise -> a", "Expected an expression after '>', but found '->'.")]
    [InlineData("when x > 0 «a»\n otherwise -> a", "Expected '->' after '0', but found 'a'.")]
    [InlineData("when (x > 0 «->» a\n otherwise -> a", "Expected ')'")]
    [InlineData("when x + 1 «y» > 0 -> a\n otherwise -> a", "Expected '->'")]
    [InlineData("when b ->\n «otherwise» -> a", "Expected a location after '->'")]
    [InlineData("when b -> a { x := 1\n «otherwise» -> a", "Expected '}'")]
    [InlineData("-> a { x := 1 «y» := 2 }", "Expected ','")]
    [InlineData("-> a { x «-=» y - 1 }", "write 'x := x - …'")]
    [InlineData("-> a { x := 1 + «if» b then 1 else 2 }", "needs parentheses")]
    [InlineData("-> a { x := if b then 1 «}»", "Expected 'else'")]
    [InlineData("-> a { x := 2«y» }", "A product needs '*'")]
    [InlineData("-> a { r := «.»5 }", "a digit on each side")]
    [InlineData("-> a { r := «1.2.3» }", "second decimal point")]
    [InlineData("-> a { x := «$»1 }", "'$' has no meaning here")]
    [InlineData("-> a { x := «🙂» }", "'🙂' has no meaning here")]
    [InlineData("-> a { x := «\u001b» }", "The character U+001B has no meaning")]
    [InlineData("-> «`»a", "ends with a backtick")]
    [InlineData("-> a «a»", "Expected '|' and another choice")]
    [InlineData("«x» > 0 -> a\n otherwise -> a", "Expected a rule or the end of the location")]
    [InlineData("«wehn» b -> a\n otherwise -> a", "Did you mean 'when'?")]
    [InlineData("when b «=>» a\n otherwise -> a", "'=>' means 'implies'")]
    [InlineData("when x «==» y == 0 -> a\n otherwise -> a", "Only <, <=, > and >= form chains")]
    [InlineData("when b -> a }\n «otherwise» -> a", "outside every location")]
    public void One_slip_in_a_rule_gives_one_error(string rules, string message) => Snippet.Rules(rules).Only(DiagnosticCodes.Syntax, message);

    [Theory]
    [InlineData("const c «=»", "Expected an expression after '=', but the next declaration begins.")]
    [InlineData("«var»", "Expected a name after 'var'")]
    [InlineData("var z «int»", "Expected ':'")]
    [InlineData("var z «w»: int\ndef d = w > z", "Expected ','")]
    [InlineData("var z: «text»\ndef d = z > 0", "Expected a type ('bool', 'int', 'nat' or 'real')")]
    [InlineData("var «when»: int", "'when' is a reserved word")]
    [InlineData("«vra» z: int\ndef d = z > 0", "Did you mean 'var'?")]
    [InlineData("«cosnt» c = 1", "Did you mean 'const'?")]
    [InlineData("var z: int «=» 0", "Give it in the start condition")]
    [InlineData("def d = x > 0«)»", "closes nothing")]
    [InlineData("moves m = a «|»", "Expected a location")]
    public void One_slip_in_a_declaration_gives_one_error(string text, string message) => Snippet.Declarations(text).Only(DiagnosticCodes.Syntax, message);

    [Theory]
    [InlineData("start a\nwin always a\nlocation a { -> «b»\nlocation b { -> a }", "Expected '}' after 'b', but the next declaration begins.")]
    [InlineData("start a\nwin always a\nlocation a { -> «a»", "but the file ends")]
    [InlineData("start a\nwin always a\nlocation a\n «when» true -> a\n}", "Expected '{'")]
    [InlineData("var x: int\nstart a\nwin always a\nlocation a where x > «{» when x > 0 -> a }", "Expected an expression")]
    [InlineData("location «when» true -> a }\nstart a\nwin always a\nlocation a { -> a }", "'when' is a reserved word")]
    [InlineData("«strat» a\nwin always a\nlocation a { -> a }", "Did you mean 'start'?")]
    [InlineData("var x: int\nstart a «when» x > 0\nwin always a\nlocation a { -> a }", "outside every location")]
    [InlineData("start a\nwin «alwas» a\nlocation a { -> a }", "Did you mean 'always'?")]
    [InlineData("start a\nwin always a «b»\nlocation a { -> b }\nlocation b { -> a }", "Expected ','")]
    [InlineData("start a\nwin parity «{» a: 0 }\nlocation a { -> a }", "Expected 'max' or 'min'")]
    [InlineData("start a\nwin parity max «evn» { a: 0 }\nlocation a { -> a }", "Did you mean 'even'?")]
    [InlineData("start a\nwin parity max even { a: «-»1 }\nlocation a { -> a }", "a whole number of 0 or more")]
    [InlineData("start a\n«/*» win always a\nlocation a { -> a }", "never closed")]
    public void One_slip_in_a_game_gives_one_error(string text, string message) => Snippet.Stela(text).Only(DiagnosticCodes.Syntax, message);

    [Theory]
    [InlineData("if b «a» else a", "Expected 'then' after 'b', but found 'a'.")]
    [InlineData("if b then «a»", "Expected 'else' after 'a', but the file ends.")]
    [InlineData("if (> x 0 «then» a else a", "Expected ')'")]
    [InlineData("if «then» a else a", "Expected a term")]
    [InlineData("if b «Then» a else a", "write 'then', not 'Then'")]
    [InlineData("«If» b then a else a", "write 'if', not 'If'")]
    [InlineData("if b then «Sys» (() a) else a", "write 'sys', not 'Sys'")]
    [InlineData("sys («)»", "Expected an update")]
    [InlineData("sys ((«x» 1) a)", "Expected '(' or ')'")]
    [InlineData("sys (()«)»", "Expected a location")]
    [InlineData("sys (() a)«)»", "closes nothing")]
    [InlineData("sys (((x 1)) «a»\nloc c 0\ntrans c c", "the next declaration begins")]
    [InlineData("a\n«Loc» c 0\ntrans c c", "write 'loc', not 'Loc'")]
    [InlineData("a\nloc «c»\ntrans c c", "the location's rank")]
    [InlineData("a\noutput z «int»", "write 'Int', not 'int'")]
    public void One_slip_in_an_rpg_file_gives_one_error(string transition, string message) => Snippet.Transition(transition).Only(DiagnosticCodes.Syntax, message);

    [Fact]
    public void A_slip_in_one_rule_hides_no_error_in_the_next()
    {
        var snippet = Snippet.Rules("when x > -> a\n when y -> a\n when z -> a");
        Assert.Equal(["syntax", "type-mismatch", "unknown-name"], snippet.Findings.Select(d => d.Code));
    }

    [Theory]
    [InlineData("var min, max, even, int, abs, mod, input: int\nstart start where min(min, max) mod 2 == abs(abs) + mod\nwin never win\nlocation start { -> win { input := int } }\nlocation win { -> start }")]
    [InlineData("var größe, 位置, 𝑥, `a b`, `when`: int start `l 1` win always `l 1` location `l 1` { -> | `l 1` { größe := 位置 + 𝑥, `a b` := `when`, } }")]
    [InlineData("var and, or, not: bool\nstart a where and && or || not\nwin always a\nlocation a { -> a { not := !not } }")]
    [InlineData("start Start\nwin always Start, Win\nlocation Start { -> Win }\nlocation Win { -> Start }")]
    [InlineData("moves m =\nwin start win\nwin always win location win { -> m }")]
    [InlineData("type Reach output input Bool output int Int loc int 1 init int trans int if (and\ninput input) then int else sys (((int -1)) int)")]
    public void Few_words_are_reserved_and_line_breaks_mean_nothing(string text) => (text.StartsWith("type", StringComparison.Ordinal) ? Snippet.Rpg(text) : Snippet.Stela(text)).AssertClean();

    [Theory]
    [InlineData("größe", true, true)]
    [InlineData("start", true, true)]
    [InlineData("when", false, true)]
    [InlineData("sys", true, false)]
    [InlineData("a-b", false, true)]
    [InlineData("2x", false, true)]
    [InlineData("-2.5", false, false)]
    [InlineData("a\u00a0b", false, false)]
    public void Names_agree_with_the_grammars(string name, bool isPlain, bool isValidInRpg)
    {
        Assert.Equal((isPlain, isValidInRpg), (Names.IsPlain(name), Names.IsValid(name, GameFormat.Rpg)));
        Assert.Equal(isPlain, !Snippet.Declarations($"var {name}: int").Analysis.HasErrors);
        Assert.Equal(isValidInRpg, !Snippet.Transition($"a output {name} Int").Analysis.HasErrors);
        Assert.Contains(Snippet.Declarations($"var {Names.Quote(name)}: int").Analysis.Game!.Variables, variable => variable.Name == name);
    }
}
