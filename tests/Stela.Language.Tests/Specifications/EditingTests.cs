using Stela.Language.Formatting;
using Stela.Language.Navigation;
using Stela.Language.Tests.Navigation;

namespace Stela.Language.Tests.Specifications;

public class EditingTests
{
    [Theory]
    [InlineData("var z: $0", "int real bool nat Mode")]
    [InlineData("control z: int $0", "in where")]
    [InlineData("var z: int in 0..$0", "n")]
    [InlineData("var z: int[$0", "n")]
    [InlineData("input z: int where z < $0", "x y a b c m q i z n")]
    [InlineData("guarantee $0", "always eventually")]
    [InlineData("guarantee always at $0", "home away")]
    [InlineData("guarantee a $0", "until unless")]
    [InlineData("assume always m == $0", "off heat cool x")]
    [InlineData("def f(v, w) = 1 + $0", "v w x")]
    [InlineData("def d = (sum l in 0..1: l) + sum j in 0..2: q[$0", "j x")]
    [InlineData("def d = forall j $0", "in")]
    [InlineData("moves go = home { for j in 0..2: $0", "x y a b c m q for")]
    [InlineData("moves go = home { for j in 0..2: q[j] := $0", "j x")]
    public void Completion_begins_with_the_likeliest_words(string text, string expected)
    {
        var cursor = Cursor.InStela(Spec.Frame(text));
        string[] labels = expected.Split(' ');
        var suggestions = Completion.At(cursor.Analysis, cursor.Offset).Suggestions;
        Assert.Equal(labels, suggestions.Take(labels.Length).Select(suggestion => suggestion.Label));
    }

    [Theory]
    [InlineData("def f($0v) = v + sum v in 0..1: v", "def f(w) = w + sum v in 0..1: v")]
    [InlineData(
        "def d = sum $0j in 0..1: q[j]\ndef e = sum j in 0..1: j",
        "def d = sum w in 0..1: q[w]\ndef e = sum j in 0..1: j")]
    [InlineData("def $0f(v) = v\ndef d = f(f(x))", "def w(v) = v\ndef d = w(w(x))")]
    [InlineData("enum $0E { e }\nvar z: E", "enum w { e }\nvar z: w")]
    [InlineData("var $0z: int[2]\nassume z[0]' == z[1]", "var w: int[2]\nassume w[0]' == w[1]")]
    [InlineData("location $0far { -> far }\nassume at far", "location w { -> w }\nassume at w")]
    public void Rename_follows_the_scopes(string text, string expected)
    {
        var cursor = Cursor.InStela(Spec.Frame(text));
        Assert.Equal(
            Spec.Frame(expected), cursor.Analysis.Source.Apply(Rename.To(cursor.Analysis, cursor.Offset, "w").Edits));
    }

    [Theory]
    [InlineData("def d = sum $0j in 0..1: j + x", "x")]
    [InlineData("var $0z: bool\nassume z", "next")]
    public void A_rename_that_would_change_the_meaning_is_refused(string text, string name)
    {
        var cursor = Cursor.InStela(Spec.Frame(text));
        Assert.NotNull(Rename.To(cursor.Analysis, cursor.Offset, name).Refusal);
    }

    [Theory]
    [InlineData("input z : int [ n ] in - 1 .. n-1 where z [ 0 ]>0", "input z: int[n] in -1..n - 1 where z[0] > 0")]
    [InlineData("enum E{e,f}", "enum E { e, f }")]
    [InlineData("def f ( v,w )=v+f2 (w)\ndef f2(v)=v", "def f(v, w) = v + f2(w)\ndef f2(v) = v")]
    [InlineData(
        "assume always(x '>q[0] ') assume ! eventually at  home",
        "assume always (x' > q[0]')\nassume !eventually at home")]
    [InlineData("moves go=home{for j in 0 .. 2 :q[j]:=j}", "moves go = home { for j in 0..2: q[j] := j }")]
    public void The_formatter_spaces_the_new_forms(string text, string expected) =>
        Assert.Contains($"\n{expected}\n", Formatter.Format(Spec.Read(text)));

    [Fact]
    public void Words_are_keywords_only_where_they_are_read_so()
    {
        const string Text = "var next: nat in 0..1\nassume next m == off until sum j in 0..1: j == 0";
        var analysis = Analysis.Of(Spec.Frame(Text), GameFormat.Stela);
        int start = analysis.Source.Text.IndexOf(Text, StringComparison.Ordinal);
        var words = Classification.In(analysis, new(start, start + Text.Length))
            .Where(word => word.Kind != WordKind.Number);
        Assert.Equal(
            "Keyword Variable Type Keyword Keyword Keyword Variable Constant Keyword Keyword Constant Keyword Constant",
            string.Join(' ', words.Select(word => word.Kind)));
    }

    [Theory]
    [InlineData(
        "guarantee $0always (a => eventually x == 0)",
        "guarantee always (a => (eventually (x == 0)))",
        "The system must ensure this: in every round, if ‘a’ holds, then ‘x == 0’ holds in that round or a later one.")]
    [InlineData(
        "$0assume always eventually !a",
        "assume always (eventually (!a))",
        "The system may rely on this: ‘!a’ holds again and again.")]
    [InlineData(
        "guarantee a && b $0unless at away",
        "guarantee (a && b) unless (at away)",
        "The system must ensure this: ‘a && b’ holds in each round until the play is at ‘away’, which need not happen."
    )]
    [InlineData(
        "$0guarantee x > 0",
        "guarantee x > 0",
        "The system must ensure this: ‘x > 0’ holds in the first round. Put 'always' before it if you mean every round."
    )]
    [InlineData(
        "$0win always eventually home, away",
        "win always eventually home, away",
        "The system must visit any of ‘home’ or ‘away’ again and again. "
            + "A list after 'win' means any of its locations, not each. For each, write one 'guarantee' apiece.")]
    public void A_formula_is_said_in_plain_words(string text, string grouping, string meaning)
    {
        var cursor = Cursor.InStela(Spec.Frame(text));
        var explanation = FormulaWording.At(cursor.Analysis, cursor.Offset)!;
        Assert.Equal((grouping, meaning), (explanation.Grouping, explanation.Meaning));
    }
}
