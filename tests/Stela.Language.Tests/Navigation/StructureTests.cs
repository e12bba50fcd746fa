using Stela.Language.Navigation;

namespace Stela.Language.Tests.Navigation;

public class StructureTests
{
    private const string StelaGame = """
        // One
        // two.
        var x, y: int
        const n = 1 + 2
        start a
        win always eventually a
        location a {
          when x > n ->
            | a
            | b
          otherwise -> b
        }
        location b { when x > -> a }
        """;

    private const string RpgGame = """
        type Reach
        output x Int
        loc a 0
        init a
        trans a
          if (< x 0) then a
          else sys (
            () a
            ((x 0)) a
          )
        """;

    [Fact]
    public void Outline_of_stela_with_an_error() => Assert.Equal(
        ["x (variable: int)", "y (variable: int)", "n (= 3)", "start a", "win always eventually a", "a (location): when x > n, otherwise", "b (location): when x >"],
        Entries(Cursor.InStela(StelaGame)));

    [Fact]
    public void Outline_of_rpg() => Assert.Equal(["type Reach", "x (variable: int)", "a (location)", "init a", "trans a"], Entries(Cursor.InRpg(RpgGame)));

    [Fact]
    public void Folds_leave_the_closing_brace_in_view() =>
        Assert.Equal([new(0, 1, true), new(6, 10, false), new Fold(7, 9, false)], Folding.Of(Cursor.InStela(StelaGame).Analysis));

    [Fact]
    public void Folds_in_rpg() => Assert.Equal([new(4, 8, false), new(5, 8, false), new Fold(6, 8, false)], Folding.Of(Cursor.InRpg(RpgGame).Analysis));

    [Theory]
    [InlineData("var start: int", "Keyword[var] Variable![start]: Type[int]")]
    [InlineData("input min: int def d = min(min, 1)", "Keyword[input] Input![min]: Type[int] Keyword[def] Definition![d] = Function[min](Input[min], Number[1])")]
    [InlineData("win parity min odd { a: 1 }", "Keyword[win] Keyword[parity] Keyword[min] Keyword[odd] { a: Number[1] }")]
    [InlineData("moves m = a /* 1\n2 */ location a { -> m", "Keyword[moves] Moves![m] = Location[a] Comment[/* 1]\nComment[2 */] Keyword[location] Location![a] { -> Moves[m]")]
    public void Words_of_stela(string text, string expected) => Assert.Equal(expected, Words(Cursor.InStela(text), new(0, text.Length)));

    [Fact]
    public void Words_of_rpg() => Assert.Equal(
        "Keyword[input] Input![i] Type[Bool] Keyword[loc] Location![i] Number[0] Keyword[trans] Location[i] Keyword[if] (Function[not] Input[i]) Comment[; so]",
        Words(Cursor.InRpg("input i Bool loc i 0 trans i if (not i) ; so"), new(0, 99)));

    [Fact]
    public void Words_of_a_range() => Assert.Equal("var x: int /* a */ Keyword[var] Variable![y]: int /* b */", Words(Cursor.InStela("var x: int /* a */ var y: int /* b */"), new(20, 24)));

    private static IEnumerable<string> Entries(Cursor cursor) => Outline.Of(cursor.Analysis).Select(entry =>
        entry.Name + (entry.Detail is null ? "" : $" ({entry.Detail})") + (entry.Children.Count > 0 ? ": " + string.Join(", ", entry.Children.Select(child => child.Name)) : ""));

    private static string Words(Cursor cursor, TextSpan range) =>
        cursor.Mark(Classification.In(cursor.Analysis, range).Select(word => (word.Span, word.Kind + (word.IsDeclaration ? "!" : ""))));
}
