using System.Text.RegularExpressions;
using CsCheck;

namespace Stela.Language.Tests.Specifications;

/// <summary>A file that has none of the newer forms may use their words as names, wherever its lines break.</summary>
public partial class OldFileTests
{
    private static readonly string[] Words =
    [
        "control", "enum", "assume", "guarantee", "forall", "exists", "sum", "for", "in", "next", "until", "unless",
        "at", "nat", "output", "G", "F", "U", "Control", "clamp", "never", "start", "div",
    ];

    // Each `$` and digit is a name. The locations have a namespace of their own, so they share the values' names.
    private static readonly string[] Declarations =
    [
        "input $0 , $1 : int",
        "var $2 : int",
        "var $3 : bool",
        "const $4 = 2",
        "def $5 = $0 mod $4 - 1 + $1",
        "def $6 = $3 && $5 < $2 || ! $3",
        "def $7 = if $6 then $2 div $4 else $1",
        "moves $7 = $0 | $1 { $2 := $7 , $3 := $6 } | $2",
        "start $0 where $3",
        "win eventually $1 , $2",
        "location $0 where $2 > $4 { when $6 -> $7 otherwise -> $0 }",
        "location $1 { -> $2 { $2 := max ( $0 , $1 ) } }",
        "location $2 { -> $2 }",
    ];

    [Fact]
    public void The_newer_keywords_as_names_change_nothing()
    {
        var files = Gen.Select(Gen.Shuffle(Words, 8), Gen.Shuffle(Declarations), Gen.Int[0, 3].Array[200]);
        files.ForAll(1_500, sample =>
        {
            var (names, declarations, gaps) = sample;
            var tokens = string.Join(' ', declarations).Split(' ');
            string layout = string.Concat(tokens.Select((token, i) => token + (gaps[i] == 0 ? "\n" : " ")));
            string Named(string quote) => Placeholder().Replace(layout, name => quote + names[name.Value[1] - '0'] + quote);

            Assert.Equal(Shape(Named("`")), Shape(Named("")));
        });
    }

    private static string Shape(string text)
    {
        var analysis = Analysis.Of(text, GameFormat.Stela);
        Assert.False(analysis.HasErrors, $"{analysis.Diagnostics.FirstOrDefault(found => found.IsError)}\n{text}");
        var nodes = analysis.Tree.Root.Descendants();
        return string.Join(' ', nodes.Select(node => $"{node.Kind}:{node.FirstToken}-{node.EndToken}"));
    }

    [GeneratedRegex(@"\$\d")]
    private static partial Regex Placeholder();
}
