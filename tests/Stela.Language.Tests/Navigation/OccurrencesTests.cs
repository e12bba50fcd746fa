using Stela.Language.Navigation;

namespace Stela.Language.Tests.Navigation;

public class OccurrencesTests
{
    [Theory]
    [InlineData("var x: int def d = $0x", "var [x]: int def d = x")]
    [InlineData("var x: int def d = x$0 + 1", "var [x]: int def d = x + 1")]
    [InlineData("var a: int start $0a location a { -> a }", "var a: int start a location [a] { -> a }")]
    [InlineData("location a { -> $0m } moves m = a", "location a { -> m } moves [m] = a")]
    [InlineData("location a { when > -> $0b } location b {", "location a { when > -> b } location [b] {")]
    [InlineData("def d = $0unknown", "def d = unknown")]
    public void Definition_in_stela(string snippet, string expected) => Assert.Equal(expected, Definition(Cursor.InStela(snippet)));

    [Theory]
    [InlineData("loc a 0 init $0a trans a a", "loc a 0 init a trans [a] a")]
    [InlineData("loc a 0 init a trans $0a a", "loc [a] 0 init a trans a a")]
    [InlineData("loc a 0 init $0a", "loc [a] 0 init a")]
    [InlineData("output x Bool loc a 0 trans a if (let ((x x)) $0x) then a else a", "output x Bool loc a 0 trans a if (let (([x] x)) x) then a else a")]
    [InlineData("output x Bool loc a 0 trans a if (let ((x $0x)) x) then a else a", "output [x] Bool loc a 0 trans a if (let ((x x)) x) then a else a")]
    public void Definition_in_rpg(string snippet, string expected) => Assert.Equal(expected, Definition(Cursor.InRpg(snippet)));

    [Theory]
    [InlineData("var x: int location x { when $0x > 0 -> x { x := x } }", "var D[x]: int location x { when R[x] > 0 -> x { W[x] := R[x] } }")]
    [InlineData("win never a location $0a { -> `a` } // a", "win never R[a] location D[a] { -> R[`a`] } // a")]
    [InlineData("var x: int $0 def d = x", "var x: int  def d = x")]
    public void Occurrences_in_stela(string snippet, string expected) => Assert.Equal(expected, All(Cursor.InStela(snippet)));

    [Fact]
    public void Occurrences_in_rpg() => Assert.Equal(
        "output D[x] Int loc x 0 trans x sys (((W[x] (+ (R[x]) R[x]))) x)",
        All(Cursor.InRpg("output $0x Int loc x 0 trans x sys (((x (+ (x) x))) x)")));

    private static string Definition(Cursor cursor) => cursor.Mark(Occurrences.Definition(cursor.Analysis, cursor.Offset) is { } span ? [(span, "")] : []);

    private static string All(Cursor cursor) => cursor.Mark(Occurrences.At(cursor.Analysis, cursor.Offset).Select(one => (one.Span, one.Kind.ToString()[..1])));
}
