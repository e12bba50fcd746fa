using Stela.Language.Formatting;
using Stela.Testing;

namespace Stela.Language.Tests.Formatting;

public class FormatterTests
{
    [Theory]
    [InlineData("  var x ,y :int   input b:bool", "var x, y: int\ninput b: bool\n")]
    [InlineData("def d=- x+abs ( y )*2>=min(1,-2)&&! b", "def d = -x + abs(y) * 2 >= min(1, -2) && !b\n")]
    [InlineData("win parity max even{a:1,b:2}", "win parity max even { a: 1, b: 2 }\n")]
    [InlineData("win parity max even {\na:1,\nb:2,\n}", "win parity max even {\n  a: 1,\n  b: 2,\n}\n")]
    [InlineData("location a{->a{x:=1,y:=2}|b{ }}", "location a { -> a { x := 1, y := 2 } | b {} }\n")]
    [InlineData("location a { when b -> a otherwise -> a }", "location a {\n  when b -> a\n  otherwise -> a\n}\n")]
    [InlineData("location a {\nwhen b\n&& c ->\n| a\n| a {\nx := 1\n}\n\n\n}", "location a {\n  when b\n    && c ->\n    | a\n    | a {\n      x := 1\n    }\n}\n")]
    [InlineData("def d =\nif a then 1\nelse if b then\n2\nelse 3", "def d =\n  if a then 1\n  else if b then\n    2\n  else 3\n")]
    [InlineData("\n\n// one  \n\n\n\n  // two\nvar x: int   // three\n\n\n", "// one\n\n// two\nvar x: int // three\n")]
    [InlineData("location a { // one\n// two\n-> a\n// three\n}", "location a { // one\n  // two\n  -> a\n  // three\n}\n")]
    [InlineData("def d = (/* a */x/* b\n   c */)/* d */var x: int", "def d = ( /* a */ x /* b\n   c */ ) /* d */\nvar x: int\n")]
    [InlineData("var x: int\r\nlocation a {\r\n\t-> a }", "var x: int\r\nlocation a {\r\n  -> a\r\n}\r\n")]
    [InlineData("var x: int\rvar y: int", "var x: int\rvar y: int\r")]
    [InlineData("var\u00a0`a  b`: int", "var `a  b`: int\n")]
    public void Formats_stela(string text, string expected) => AssertFormats(text, GameFormat.Stela, expected);

    [Theory]
    [InlineData("type   Reach output x Int ; one\nloc a 0", "type Reach\noutput x Int ; one\nloc a 0\n")]
    [InlineData("trans a sys( ( (x(+ x 1) ) )a ( )a )", "trans a sys (((x (+ x 1))) a () a)\n")]
    [InlineData("trans a if b then a\nelse a", "trans a if b then a\n  else a\n")]
    [InlineData(
        "trans a\nif b then sys (\n() a\n((x 1)\n(y 2)) a\n)\nelse\nif c then\nif d then a\nelse a\nelse a",
        "trans a\n  if b then sys (\n    () a\n    ((x 1)\n      (y 2)) a\n  )\n  else\n  if c then\n    if d then a\n    else a\n  else a\n")]
    public void Formats_rpg(string text, string expected) => AssertFormats(text, GameFormat.Rpg, expected);

    [Fact]
    public void Indents_as_asked()
    {
        var analysis = Analysis.Of("location a {\n-> a\n}\n", GameFormat.Stela);
        Assert.Equal([new TextEdit(new(12, 13), "\n\t")], Formatter.Edits(analysis, "\t"));
    }

    [Fact]
    public void Refuses_a_syntax_error() => Assert.Null(Formatter.Format(Analysis.Of("location a { when x > -> a }", GameFormat.Stela)));

    [Fact]
    public void The_examples_are_formatted() => Assert.All(Repository.Games("examples"), path => Assert.Empty(Formatter.Edits(Read(path))!));

    [Fact]
    public void Any_white_space_between_tokens_is_formatted_faithfully()
    {
        Analysis[] games = [.. Repository.Games("examples").Concat(Repository.Games("tests/cases/solve")).Select(Read)];
        foreach (int seed in TestBudget.Seeds(120))
        {
            var random = new Random(seed);
            var (tree, format) = (games[seed % games.Length].Tree, games[seed % games.Length].Format);
            string[] gaps = [" ", " ", " ", " ", "\t ", "\n", "\n\n\n  ", .. format == GameFormat.Stela ? (string[])[" // c \n", "\n// c\n", " /* c */", "\n/* c\n d */ "] : [" ; c \n", "\n; c\n"]];
            var analysis = Analysis.Of(string.Concat(Enumerable.Range(0, tree.TokenCount).Select(token => gaps[random.Next(gaps.Length)] + tree.TextOf(token))), format);
            Assert.False(analysis.HasSyntaxErrors, analysis.Source.Text);
            AssertFormatsFaithfully(analysis);
        }
    }

    /// <summary>Tokens, comments and diagnostics stay, and a second run changes nothing.</summary>
    internal static void AssertFormatsFaithfully(Analysis before)
    {
        static IEnumerable<string?> Content(Analysis analysis) =>
        [
            .. Enumerable.Range(0, analysis.Tree.TokenCount).Select(analysis.Tree.TextOf),
            .. analysis.Tree.Comments.Select(comment => analysis.Source[comment].TrimEnd()),
            .. analysis.Diagnostics.Select(diagnostic => diagnostic.Code).Order(),
        ];

        var after = Analysis.Of(Formatter.Format(before)!, before.Format);
        Assert.Equal(Content(before), Content(after));
        Assert.Equal(after.Source.Text, Formatter.Format(after));
    }

    private static Analysis Read(string path) => Analysis.Of(File.ReadAllText(path), FormatDetection.Detect(path, ""));

    private static void AssertFormats(string text, GameFormat format, string expected)
    {
        var analysis = Analysis.Of(text, format);
        Assert.Equal(expected, Formatter.Format(analysis));
        AssertFormatsFaithfully(analysis);
    }
}
