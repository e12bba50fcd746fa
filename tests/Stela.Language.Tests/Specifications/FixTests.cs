using Stela.Language.Tests.Fixes;

namespace Stela.Language.Tests.Specifications;

public class FixTests
{
    [Theory]
    [InlineData("input z: int in [0, 5]", "input z: int in 0..5")]
    [InlineData("input z: real in[-1, min(n, 2)]", "input z: real in -1..min(n, 2)")]
    [InlineData("input z: int[0..5]", "input z: int in 0..5")]
    [InlineData("input z: 0..5", "input z: int in 0..5")]
    [InlineData("input z in 0..5", "input z: int in 0..5")]
    [InlineData("input z: real -1..1", "input z: real in -1..1")]
    [InlineData("input z: int in 0...5", "input z: int in 0..5")]
    [InlineData("enum E { e f }", "enum E { e, f }")]
    [InlineData("always a", "guarantee always a")]
    [InlineData("guarantee infinitely often a", "guarantee always eventually a")]
    [InlineData("guarantee [] a", "guarantee always a")]
    [InlineData("guarantee Next a", "guarantee next a")]
    [InlineData("var next: int guarantee next > 0", "var next: int guarantee `next` > 0")]
    [InlineData("output z: int", "control z: int", "var z: int")]
    [InlineData("guarantee G a", "guarantee always a")]
    [InlineData("guarantee F(x > 0)", "guarantee eventually (x > 0)")]
    [InlineData("guarantee GF a", "guarantee always eventually a")]
    [InlineData("guarantee a U b", "guarantee a until b")]
    [InlineData("guarantee always (a -> b)", "guarantee always (a => b)")]
    [InlineData("guarantee eventually away", "guarantee eventually at away")]
    [InlineData(
        "guarantee always a => eventually b",
        "guarantee always (a => eventually b)",
        "guarantee (always a) => eventually b")]
    [InlineData(
        "guarantee always x >= 0 && y >= 0",
        "guarantee always (x >= 0 && y >= 0)",
        "guarantee (always x >= 0) && y >= 0")]
    [InlineData(
        "guarantee always eventually a => always eventually b",
        "guarantee (always eventually a) => always eventually b",
        "guarantee always eventually (a => always eventually b)",
        "guarantee always ((eventually a) => always eventually b)")]
    [InlineData("def d = clamp(x + 1, 0, n)", "def d = min(max(x + 1, 0), n)")]
    [InlineData("assume always sum j in 0..2: q[j] <= 5", "assume always (sum j in 0..2: q[j]) <= 5")]
    [InlineData(
        "def d = sum j in 0..2: if a then j else 0 > 1 && b",
        "def d = (sum j in 0..2: if a then j else 0) > 1 && b")]
    [InlineData("def d = q(1)", "def d = q[1]")]
    [InlineData("win always eventually x == 0", "guarantee always eventually x == 0")]
    [InlineData("win never (x < 0)", "guarantee never (x < 0)")]
    [InlineData("win always x >= 0 && y >= 0", "guarantee always (x >= 0 && y >= 0)")]
    [InlineData(
        "win always eventually home && away",
        "guarantee always eventually at home\nguarantee always eventually at away")]
    [InlineData(
        "win eventually away && a",
        "guarantee eventually (at away && a)",
        "guarantee eventually at away\nguarantee eventually a")]
    [InlineData("win always a && eventually away", "guarantee always a\nguarantee eventually at away")]
    [InlineData("win eventually home || away", "win eventually home, away")]
    [InlineData(
        "win always home\nwin always eventually home, away",
        "win always home\nguarantee always eventually (at home || at away)")]
    public void What_people_try_first_is_turned_into_the_real_form(string text, params string[] expected)
    {
        var snippet = Spec.Declarations(text);
        var error = Assert.Single(snippet.Diagnostics, diagnostic => diagnostic.IsError);
        string frame = snippet.Analysis.Source.Text;
        var results = QuickFixes.For(snippet.Analysis, error)
            .Where(fix => !fix.Title.StartsWith("Declare", StringComparison.Ordinal))
            .Select(fix => QuickFixTests.AssertMends(snippet, error, fix));
        Assert.Equal(expected.Select(mended => frame.Replace(text, mended)), results);
    }

    [Fact]
    public void A_variable_after_win_becomes_a_guarantee()
    {
        var snippet = Spec.Declarations("win eventually «c»");
        var fix = QuickFixes.For(snippet.Analysis, snippet.Only(DiagnosticCodes.UnknownName))[0];
        Assert.Equal("Change to 'guarantee eventually c'", fix.Title);
    }

    [Theory]
    [InlineData("x += 1", "x := x + 1")]
    [InlineData("x -= y - 1, y := 0", "x := x - (y - 1), y := 0")]
    [InlineData("x += if a then 1 else 0", "x := x + (if a then 1 else 0)")]
    [InlineData("for j in 0..2: q[j] += min(j, 1)", "for j in 0..2: q[j] := q[j] + min(j, 1)")]
    [InlineData("x++", "x := x + 1")]
    [InlineData("x' := 1", "x := 1")]
    [InlineData("forall j in 0..2: q[j] := 0", "for j in 0..2: q[j] := 0")]
    [InlineData("q[0] = 1", "q[0] := 1")]
    public void An_assignment_is_spelled_out(string update, string expected)
    {
        var snippet = Spec.Rules($"-> home {{ {update} }}");
        var error = Assert.Single(snippet.Findings);
        string mended = QuickFixTests.AssertMends(
            snippet, error, Assert.Single(QuickFixes.For(snippet.Analysis, error)));
        Assert.Contains($"{{ {expected} }}", mended);
    }

    [Theory]
    [InlineData("when m == heat -> home when m == cool -> home", "when m == off ->")]
    [InlineData("when exists j in 0..2: q[j] > n -> home", "when !(exists j in 0..2: q[j] > n) ->")]
    [InlineData("when q[1] > 0 -> home", "when q[1] <= 0 ->")]
    public void A_missing_guard_is_in_the_users_words(string rules, string guard)
    {
        var snippet = Spec.Rules(rules);
        var gap = Assert.Single(snippet.Findings);
        Assert.Contains(guard, QuickFixTests.AssertMends(snippet, gap, QuickFixes.For(snippet.Analysis, gap)[1]));
    }

    [Theory]
    [InlineData("start home", "x > 0", "start home where x > 0")]
    [InlineData("start home where a || b", "x > 0", "start home where (a || b) && x > 0")]
    [InlineData(
        "start home where forall j in 0..2: q[j] == 0",
        "a || b",
        "start home where (forall j in 0..2: q[j] == 0) && (a || b)")]
    public void The_start_is_narrowed(string start, string condition, string expected)
    {
        var analysis = Spec.Read(start);
        Assert.Contains(expected + "\n", analysis.Source.Apply([StartFixes.Narrow(analysis, condition)!]));
        Assert.Null(StartFixes.Narrow(analysis, "x > …"));
    }
}
