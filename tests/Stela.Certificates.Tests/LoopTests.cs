using static Stela.Certificates.Tests.Handwritten;

namespace Stela.Certificates.Tests;

public class LoopTests
{
    private const string Nested = """
        input refill: int
        var x, y: int
        start outer
        win eventually goal
        location outer { when x <= 0 -> goal  otherwise -> inner { y := refill } }
        location inner { when y > 0 -> inner { y := y - 1 }  otherwise -> outer { x := x - 1 } }
        location goal { -> goal }
        """;

    private static readonly string Exit = Step("run", "['<=', 'x', 0]");

    [Fact]
    public void A_falling_rank_proves_a_loop() => AssertValid(Counter("x - 1"), Countdown());

    [Fact]
    public void A_rank_that_does_not_fall_is_refused() => AssertRefused(Counter("x + 1"), Countdown(), "step", "run");

    [Fact]
    public void A_step_larger_than_the_fall_is_refused() =>
        AssertRefused(Counter("x - 1"), Countdown(decrease: "2"), "step", "run");

    [Fact]
    public void A_rank_that_falls_for_ever_is_refused() =>
        AssertRefused(
            Counter("x + 1"),
            Countdown(
                rank: "['*', -1, 'x']",
                body: Step("run", $"['and', ['>', 'x', 0], {AtMost("['*', -1, 'x']")}]")),
            "loop-bound",
            "run");

    [Theory]
    [InlineData("0")]
    [InlineData("-1")]
    public void A_decrease_that_is_not_positive_is_refused(string decrease) =>
        AssertRefused(Counter("x"), Countdown(decrease: decrease, body: ""), "loop-form", "run");

    [Fact]
    public void An_empty_body_is_refused() => AssertRefused(Counter("x"), Countdown(body: ""), "loop-progress", "run");

    [Fact]
    public void Halving_has_no_constant_decrease() =>
        AssertRefused(
            Counter("x / 2", "real"),
            Countdown(ghost: "r", decrease: "['number', '1/1000']", body: Step("run", AtMost("'x'", "r"))),
            "step",
            "run");

    [Fact]
    public void An_integer_ghost_cannot_skip_the_fractions() =>
        AssertRefused(
            Counter("if x == 0.5 then x else -1", "real"),
            Countdown(body: Step("run", "['not', ['=', 'x', ['number', '1/2']]]")),
            "loop-form",
            "run");

    [Fact]
    public void A_head_cannot_mention_its_ghost() =>
        AssertRefused(Counter("x"), Countdown(rank: "['+', 1, ['ghost', 'g']]", body: ""), "scope", "run");

    [Fact]
    public void A_ghost_does_not_outlive_its_loop() =>
        AssertRefused(Counter("x - 1"), Json($"{Exit}, {Loop("", "")}, {Step("run", AtMost("'x'"))}"), "scope", "run");

    [Fact]
    public void What_a_body_assumes_is_not_known_after_it()
    {
        string loop = Loop(
            Head("run", "['=', 'x', 1]", "'x'"),
            $"{Step("run", "['=', 'x', 1]")}, {Step("run", "['=', 'x', 2]")}");
        AssertRefused(
            Counter("x - 1"),
            Json($"{Exit}, {loop}", regions: "'run': {'system': ['<=', 'x', 2], 'environment': false}"),
            "region",
            "run");
    }

    [Fact]
    public void Two_heads_at_one_location_are_refused() =>
        AssertRefused(
            Counter("x"),
            Json(Loop($"{Head("run", "true", "0")}, {Head("run", "true", "1")}", "")),
            "loop-form",
            "run");

    [Fact]
    public void Nested_loops_give_a_lexicographic_argument() => AssertValid(Nested, Lexicographic("h"));

    [Fact]
    public void An_inner_loop_cannot_take_over_the_outer_ghost() =>
        AssertRefused(Nested, Lexicographic("g"), "loop-form", "inner");

    private static string Counter(string update, string sort = "int") =>
        $"var x: {sort} start run win eventually goal location run {{ when x <= 0 -> goal otherwise -> run {{ x := {update} }} }} location goal {{ -> goal }}";

    private static string Countdown(
        string rank = "'x'",
        string decrease = "1",
        string ghost = "g",
        string? body = null) =>
        Json(
            $"{Exit}, {Loop(Head("run", "true", rank), body ?? Step("run", AtMost("'x'")), ghost, decrease)}",
            regions: "'run': {'system': true, 'environment': false}",
            verdict: "realizable");

    private static string Lexicographic(string innerGhost)
    {
        string within = AtMost("'x'");
        string inner = Loop(
            Head("inner", within, "'y'"),
            Step("inner", $"['and', {within}, {AtMost("'y'", innerGhost)}]"),
            innerGhost);
        string lap = $"{Step("inner", $"['and', {within}, ['<=', 'y', 0]]")}, {inner}, {Step("outer", within)}";
        return Json(
            $"{Step("outer", "['<=', 'x', 0]")}, {Loop(Head("outer", "true", "'x'"), lap)}",
            regions: "'outer': {'system': true, 'environment': false}",
            verdict: "realizable");
    }
}
