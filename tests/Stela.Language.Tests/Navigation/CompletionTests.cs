using Stela.Language.Navigation;

namespace Stela.Language.Tests.Navigation;

public class CompletionTests
{
    private const string StelaHead = "input i: int\nvar x, y: int\nconst n = 3\ndef low = x < n\nmoves m = a\nlocation b { -> a }\n";
    private const string RpgHead = "input i Int\noutput x Int\nloc a 0\nloc b 1\ntrans b a\n";
    private const string Operands = "true false if abs min max";
    private const string Declarations = "location var input control guarantee assume enum const def moves start win";

    [Theory]
    [InlineData("$0", Declarations)]
    [InlineData("loc$0", Declarations)]
    [InlineData("start a\nwin never b\n$0", "location var input control guarantee assume enum const def moves")]
    [InlineData("var z: $0", "int real bool nat")]
    [InlineData("var z: re$0\nstart a", "int real bool nat")]
    [InlineData("var z, $0", "")]
    [InlineData("var z: int\n$0", Declarations)]
    [InlineData("const k = $0", "n " + Operands)]
    [InlineData("def d = 1 + $0", "x y i low n " + Operands)]
    [InlineData("def d = x $0", "mod div")]
    [InlineData("def d = x mod $0", "x y i low n " + Operands)]
    [InlineData("def d = x\n$0", Declarations)]
    [InlineData("def d = if low $0", "then mod div")]
    [InlineData("def d = if low then 1\n  $0", "else mod div")]
    [InlineData("moves k = b | $0", "b m")]
    [InlineData("start $0\nwin never b", "b")]
    [InlineData("start b $0", "where")]
    [InlineData("start b where $0", "x y low n " + Operands)]
    [InlineData("win $0", "eventually never always always eventually eventually always parity")]
    [InlineData("win always $0", "b eventually")]
    [InlineData("location a { -> a }\nwin always eventually $0", "b a")]
    [InlineData("location a { -> a }\nwin never b, $0", "a")]
    [InlineData("win parity $0", "max min")]
    [InlineData("win parity min $0", "even odd")]
    [InlineData("location a { -> a }\nwin parity min odd { a: 1, $0 }", "b")]
    [InlineData("win parity min odd { b: $0 }", "")]
    [InlineData("location $0", "a")]
    [InlineData("location a $0", "where")]
    [InlineData("location a where $0\n{ -> a }", "x y low n " + Operands)]
    [InlineData("location a {\n  $0\n}", "when otherwise")]
    [InlineData("location a {\n  wh$0\n}", "when otherwise")]
    [InlineData("location a {\n  $0\n  otherwise -> a\n}", "when")]
    [InlineData("location a {\n  when x > $0\n}", "x y i low n " + Operands)]
    [InlineData("location a {\n  when $0 -> b\n}", "x y i low n " + Operands)]
    [InlineData("location a {\n  when low -> $0\n}", "b a m")]
    [InlineData("location a {\n  when x > -> b\n  when low -> b | $0", "b a m")]
    [InlineData("location a {\n  when low -> b\n  $0\n}", "when otherwise")]
    [InlineData("location a {\n  when low -> b { x := 1 }\n  o$0\n}", "when otherwise")]
    [InlineData("location a { -> b { $0 } }", "x y")]
    [InlineData("location a { -> b { x := 1, $0 } }", "y")]
    [InlineData("location a { -> b { x $0 } }", "")]
    [InlineData("location a { -> b { x := min(1, $0) } }", "x y i low n " + Operands)]
    [InlineData("location a { -> b { x := 1 } }\n$0", Declarations)]
    [InlineData("// a comment $0", "")]
    [InlineData("/* a $0 comment */", "")]
    [InlineData("const k = 1$0", "")]
    public void Stela_suggestions_fit_the_place(string snippet, string expected) => Assert.Equal(expected, Labels(Cursor.InStela(StelaHead + snippet)));

    [Theory]
    [InlineData("$0", "trans loc output input init type")]
    [InlineData("type $0", "Reach Safety Buechi coBuechi Parity")]
    [InlineData("output y $0", "Int Real Bool BInt BReal")]
    [InlineData("loc $0", "")]
    [InlineData("init $0", "a b")]
    [InlineData("trans $0", "a")]
    [InlineData("trans a $0", "a b if sys")]
    [InlineData("trans a if $0", "x i true false")]
    [InlineData("trans a if (< x $0) then a else b", "x i true false")]
    [InlineData("trans a if ($0", "and or not => = distinct < <= > >= + - * / div mod abs ite to_real let")]
    [InlineData("trans a if (let ((d (- x i))) (< $0 0)) then a else b", "d x i true false")]
    [InlineData("trans a if (and (let ((d x)) (< d 0)) $0) then a else b", "x i true false")]
    [InlineData("trans a if (< x 0) $0", "then")]
    [InlineData("trans a if (< x 0) then b\n  $0", "else")]
    [InlineData("trans a if (< x 0) then b else $0", "a b if sys")]
    [InlineData("trans a if (< x 0) then b else a\n$0", "trans loc output input init type")]
    [InlineData("trans a sys ((($0", "x")]
    [InlineData("trans a sys (((x $0)) a)", "x i true false")]
    [InlineData("trans a sys (((x 1)) $0)", "a b")]
    [InlineData("; a comment $0", "")]
    public void Rpg_suggestions_fit_the_place(string snippet, string expected) => Assert.Equal(expected, Labels(Cursor.InRpg(RpgHead + snippet)));

    [Theory]
    [InlineData("var speed: int\ndef d = sp$0", "speed", "var speed: int\ndef d = speed")]
    [InlineData("var speed: int\ndef d = s$0pd + 1", "speed", "var speed: int\ndef d = speed + 1")]
    [InlineData("var `top speed`: int\ndef d = to$0", "top speed", "var `top speed`: int\ndef d = `top speed`")]
    [InlineData("var `top speed`: int\ndef d = `to$0", "top speed", "var `top speed`: int\ndef d = `top speed`")]
    public void A_suggestion_replaces_the_word_being_typed(string snippet, string label, string expected)
    {
        var (analysis, offset) = Cursor.InStela(snippet);
        var (replaced, suggestions) = Completion.At(analysis, offset);
        Assert.Equal(expected, analysis.Source.Apply([new(replaced, suggestions.Single(one => one.Label == label).Text)]));
    }

    [Fact]
    public void A_name_comes_with_its_type_and_comment()
    {
        var speed = Find(Cursor.InStela("// In metres a second.\nvar speed: real\ndef d = $0"), "speed");
        Assert.Equal(("variable: real", "In metres a second."), (speed.Detail, speed.Documentation));
    }

    [Fact]
    public void The_parity_snippet_lists_every_location_and_escapes_its_name() => Assert.Equal(
        "parity max even { a: ${1:0}, `\\$b\\}`: ${2:0} }",
        Find(Cursor.InStela("location a { -> a }\nlocation `$b}` { -> a }\nwin $0"), "parity").Snippet);

    [Fact]
    public void A_keyword_before_more_text_is_no_snippet()
    {
        Assert.Null(Find(Cursor.InStela("location a {\n  wh$0 x > 0 -> a\n}"), "when").Snippet);
        Assert.NotNull(Find(Cursor.InStela("location a {\n  wh$0\n}"), "when").Snippet);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_empty_file_offers_a_whole_game_without_faults(bool stela)
    {
        var format = stela ? GameFormat.Stela : GameFormat.Rpg;
        Assert.Empty(GameChecker.Diagnose(Analysis.Of(Find(Cursor.In("ga$0", format), "game").Text, format)));
    }

    private static Suggestion Find(Cursor cursor, string label) => Completion.At(cursor.Analysis, cursor.Offset).Suggestions.Single(one => one.Label == label);

    private static string Labels(Cursor cursor) => string.Join(' ', Completion.At(cursor.Analysis, cursor.Offset).Suggestions.Select(one => one.Label));
}
