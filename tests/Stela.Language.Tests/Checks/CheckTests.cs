using System.Text.Json;
using Stela.Testing;
using static Stela.Language.DiagnosticCodes;

namespace Stela.Language.Tests.Checks;

public class CheckTests
{
    public static TheoryData<string> Cases => [.. Repository.Games("tests/cases/check").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_gets_exactly_the_diagnostics_that_it_states(string name)
    {
        string text = DecodedFile.Read(Repository.PathOf($"tests/cases/check/{name}")).Text;
        Assert.Equal(Snippet.Stated(text), Snippet.Of(text).Found());
    }

    [Theory]
    [InlineData("when x >= 12 -> a\n when «b && x < 99 && y == y» -> a\n otherwise -> a", OverlappingGuards, "Both guards hold when x = 12, b = true.")]
    [InlineData("when x <= -1000 || x > 1000 -> a\n when «x mod 7 == 0» -> a\n otherwise -> a", OverlappingGuards, "when x = 1001.")]
    [InlineData("when x + 2 * i > 9 -> a\n «->» a", OverlappingGuards, "when i = 5, x = 0.")]
    [InlineData("when b || y > 3 -> a\n when «b || y < 0» -> a\n otherwise -> a", OverlappingGuards, "when b = true.")]
    [InlineData("when r > 0.3 -> a\n when «r < 0.45» -> a", OverlappingGuards, "when r = 0.4.")]
    [InlineData("when 3 * r >= 1 -> a\n when «3 * r <= 1» -> a", OverlappingGuards, "when r = 1/3.")]
    [InlineData("-> a\n when «x > 0 && x < 1» -> a", DeadGuard, "No values satisfy this guard")]
    [InlineData("when b -> a\n when !b -> a\n «otherwise» -> a", DeadGuard, "The other guards cover every case")]
    [InlineData("-> a { x := x + 1 } | «c { x := 1 + x, y := y }» }\nlocation c { -> a", AmbiguousTarget, "both 'a' and 'c'")]
    [InlineData("when x > 0 -> a\n when x >= 1 -> «c»\n otherwise -> a }\nlocation c { -> a", AmbiguousTarget, "both 'a' and 'c'")]
    public void Guards_are_judged_by_meaning(string rules, string code, string message) => Snippet.Rules(rules).Only(code, message);

    [Theory]
    [InlineData("start a\nlocation «a» { when x < 0 -> a when x > 0 -> a }", UncoveredCase, "No guard holds when x = 0.")]
    [InlineData("start a\nlocation «a» where y > 5 && x > 2 { when x > 3 -> a }", UncoveredCase, "No guard holds when x = 3.")]
    [InlineData("start a\nlocation «a» { }", UncoveredCase, "has no rule")]
    [InlineData("start a\nlocation a where x > 0 { when «x < 0» -> a otherwise -> a }", DeadGuard, "contradicts the location's invariant")]
    [InlineData("start a\nlocation a where x < y { «->» a { x := x + 1 } | a { y := y - 1 } }", DeadEnd, "Every choice breaks the invariant of its target when x = 0, y = 1.")]
    [InlineData("«start a where x < 0»\nlocation a where x > 0 { -> a }", EmptyStart, "both the start condition and the invariant of 'a'")]
    [InlineData("«start a»\nlocation a where x != x { when x > 0 -> a }", EmptyStart, "the invariant of 'a'")]
    [InlineData("start a\nlocation a { -> a }\nlocation «c» { -> a }", UnreachableLocation, "No path of choices")]
    [InlineData("start a where x > 0\nlocation a { when x < 0 -> c otherwise -> a { x := x + 1 } }\nlocation «c» { -> a }", UnreachableLocation, "the values of the variables")]
    public void Locations_are_judged_within_their_invariants(string text, string code, string message) => Snippet.Stela($"var x, y: int\nwin always a\n{text}").Only(code, message);

    [Theory]
    [InlineData("start a\nlocation a where x >= 0 { when x > 0 -> a { x := x - 1 } when x * x == 0 -> a }", Nonlinear)]
    [InlineData("start a\nlocation a { -> cc }\nlocation c { -> a }", UnknownName)]
    public void An_error_raises_no_false_alarm(string text, string code) => Assert.Equal([code], Snippet.Stela($"var x: int\nwin always a\n{text}").Findings.Select(d => d.Code));

    [Fact]
    public void Equivalent_guards_pool_their_choices() =>
        Snippet.Stela("var x: int start a win always a location a where 0 <= x <= 1 { -> a { x := x + 1 } when x < 2 -> a { x := x - 1 } }").AssertClean();

    [Fact]
    public void Guards_are_checked_although_a_choice_has_an_error() =>
        Assert.Equal([UnknownName, OverlappingGuards], Snippet.Rules("when x >= 0 -> nowhere\n when x <= 0 -> a").Findings.Select(d => d.Code));

    [Theory]
    [InlineData("if b then a else if «b» then if (> x 0) then a else a else a", "never holds")]
    [InlineData("if (> x 0) then if (>= x 0) then a «else» a else a", "never taken")]
    [InlineData("if (or b (not b)) then a «else» if (> x 0) then a else a", "never taken")]
    public void A_dead_part_of_a_transition_is_reported_once(string transition, string message) => Snippet.Transition(transition).Only(DeadGuard, message);

    [Theory]
    [InlineData("=")]
    [InlineData("<")]
    public void A_dead_link_is_found_in_a_long_chain(string comparison)
    {
        string chain = string.Concat(Enumerable.Range(0, 200).Select(k => $"if ({comparison} x {k}) then a else "));
        Snippet.Transition($"{chain}if «(= x 77)» then a else a").Only(DeadGuard);
    }

    [Fact]
    public void An_overlap_is_found_among_a_thousand_rules()
    {
        string table = string.Concat(Enumerable.Range(0, 1000).Select(k => $"when {2 * k} <= x < {(2 * k) + 2} && b -> a\n"));
        var diagnostic = Snippet.Rules($"{table}when «x == 1401» -> a\notherwise -> a").Only(OverlappingGuards);
        Assert.Equal([new("x", "1401"), new WitnessValue("b", "true")], diagnostic.Witness!);
    }

    [Fact]
    public void A_guard_that_is_too_hard_is_undecided_and_no_error()
    {
        // Twelve pigeons do not fit into eleven holes, which takes Z3 very long to see.
        int[] pigeons = [.. Enumerable.Range(0, 12)];
        var conditions = pigeons.Select(p => $"0 <= p{p} < 11").Concat(pigeons.SelectMany(p => pigeons.Take(p).Select(q => $"p{p} != p{q}")));
        Snippet.Stela($"var {string.Join(", ", pigeons.Select(p => $"p{p}"))}: int start a win always a location «a» {{ when !({string.Join(" && ", conditions)}) -> a }}")
            .Only(UndecidedCheck);
    }

    [Fact]
    public void The_error_scope_leaves_out_warnings()
    {
        var analysis = Snippet.Rules("when x >= 0 -> a\n when x <= 0 -> a\n when false -> a }\nlocation c { -> a").Analysis;
        Assert.Equal([OverlappingGuards, DeadGuard, UnreachableLocation], GameChecker.Check(analysis).Select(d => d.Code));
        Assert.Equal([OverlappingGuards], GameChecker.Check(analysis, CheckScope.Errors).Select(d => d.Code));
    }

    [Fact]
    public void Reading_and_checking_can_be_cancelled()
    {
        var analysis = Snippet.Rules("when x > 0 -> a").Analysis;
        Assert.ThrowsAny<OperationCanceledException>(() => Analysis.Of(analysis.Source.Text, GameFormat.Stela, new(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() => GameChecker.Check(analysis, CheckScope.All, new(canceled: true)));
    }

    [Fact]
    public void A_diagnostic_survives_the_way_from_a_worker()
    {
        var sent = Snippet.Rules("when r >= -1.5 -> a\n when «r <= -1.5» -> a").Only(OverlappingGuards);
        var received = JsonSerializer.Deserialize<Diagnostic>(JsonSerializer.Serialize(sent))!;
        Assert.Equal([new WitnessValue("r", "(- (/ 3.0 2.0))")], received.Witness!);
        Assert.Equal(sent.Related, received.Related);
        Assert.Equal(sent.Fixes[0].Edits, received.Fixes[0].Edits);
    }
}
