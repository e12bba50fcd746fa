using Stela.Language.Navigation;

namespace Stela.Language.Tests.Navigation;

public class RenameTests
{
    [Theory]
    [InlineData("var $0x: int location x { -> x { x := x } } // x", "y", "var y: int location x { -> x { y := y } } // x")]
    [InlineData("var x: int start $0a location a { -> a }", "x", "var x: int start x location x { -> x }")]
    [InlineData("var $0x: int def d = x", "top speed", "var `top speed`: int def d = `top speed`")]
    [InlineData("var $0x: int def d = x", "when", "var `when`: int def d = `when`")]
    [InlineData("var `a $0b`: int def d = `a b`", "`c`", "var c: int def d = c")]
    [InlineData("var $0x: int location a { when x > -> a when x < 0 -> a }", "größe", "var größe: int location a { when größe > -> a when größe < 0 -> a }")]
    [InlineData("var $0x: int def d = x + speed", "speed", "var speed: int def d = speed + speed")]
    [InlineData("var $0x: int def d = x", "y", "var y: int def d = y")]
    [InlineData("var $0x: int", "x", "var x: int")]
    public void Renames_in_stela(string snippet, string name, string expected) => Assert.Equal(expected, Renamed(Cursor.InStela(snippet), name));

    [Theory]
    [InlineData("var $0x: int\ninput y: int", "y", "'y' is already the name of the input on line 2.")]
    [InlineData("location $0a { -> m } moves m = a", "m", "'m' is already the name of the moves on line 1.")]
    [InlineData("var $0x: int", "a`b", "'a`b' cannot be a name.")]
    [InlineData("var $0x: int", " ", "'' cannot be a name.")]
    [InlineData("v$0ar x: int", "y", "There is no declared name here")]
    public void Refuses_in_stela(string snippet, string name, string reason) => Assert.StartsWith(reason, Renamed(Cursor.InStela(snippet), name));

    [Theory]
    [InlineData("output a Int loc $0a 0 init a trans a sys (((a 1)) a)", "b-2", "output a Int loc b-2 0 init b-2 trans b-2 sys (((a 1)) b-2)")]
    [InlineData("loc $0a 0", "b c", "'b c' cannot be a name.")]
    [InlineData("loc $0a 0", "sys", "'sys' cannot be a name.")]
    [InlineData("output $0x Int loc a 0 trans a if (let ((d 1)) (< x d)) then a else a", "d", "Renaming 'x' to 'd' would change")]
    [InlineData("output x Int loc a 0 trans a if (let (($0d 1)) (< x d)) then a else a", "x", "Renaming 'd' to 'x' would change")]
    [InlineData("output x Int loc a 0 trans a if (let (($0d 1)) (< 0 d)) then a else a", "x", "output x Int loc a 0 trans a if (let ((x 1)) (< 0 x))")]
    public void Renames_or_refuses_in_rpg(string snippet, string name, string expected) => Assert.StartsWith(expected, Renamed(Cursor.InRpg(snippet), name));

    [Theory]
    [InlineData("var x: int def d = $0x", "var x: int def d = [x]")]
    [InlineData("var x: int def d = $01", "var x: int def d = 1")]
    public void Prepares_the_name_under_the_cursor(string snippet, string expected)
    {
        var cursor = Cursor.InStela(snippet);
        Assert.Equal(expected, cursor.Mark(Rename.Prepare(cursor.Analysis, cursor.Offset) is { } span ? [(span, "")] : []));
    }

    private static string Renamed(Cursor cursor, string name)
    {
        var (edits, refusal) = Rename.To(cursor.Analysis, cursor.Offset, name);
        Assert.Equal(refusal is null, edits.Count > 0);
        return refusal ?? cursor.Analysis.Source.Apply(edits);
    }
}
