using static Stela.Certificates.Tests.Handwritten;

namespace Stela.Certificates.Tests;

public class StayTests
{
    private const string Both = "'a': true, 'b': true";

    [Fact]
    public void A_set_that_returns_to_its_colour_is_won() => AssertValid(Ring(2, 1), Json(Stay(2, Both, Step("b"))));

    [Fact]
    public void A_higher_colour_of_the_same_player_does_no_harm() =>
        AssertValid(Ring(2, 4), Json(Stay(2, Both, Step("b"))));

    [Fact]
    public void A_higher_colour_of_the_opponent_is_refused() =>
        AssertRefused(Ring(2, 3), Json(Stay(2, Both, Step("b"))), "colour", "b");

    [Fact]
    public void The_colour_of_the_opponent_is_refused() =>
        AssertRefused(Ring(1, 1), Json(Stay(1, Both)), "colour", "a");

    [Fact]
    public void An_inner_stay_cannot_lift_the_bound_on_colours()
    {
        const string Game =
            "start a win parity max even { a: 0, b: 2, c: 1 } location a { -> b } location b { -> c } location c { -> a }";
        AssertRefused(Game, Json(Stay(0, "'a': true, 'b': true", Stay(2, "'b': true", Step("c")))), "colour", "c");
    }

    [Fact]
    public void A_set_that_is_not_closed_is_refused() =>
        AssertRefused(Ring(2, 1), Json(Stay(2, "'a': true")), "stay-closed", "a");

    [Fact]
    public void Staying_is_not_returning()
    {
        const string Game = "start a win always eventually a location a { -> b } location b { -> b }";
        AssertRefused(Game, Json(Stay(2, Both)), "stay-return", "b");
        AssertRefused(Game, Json(Stay(2, Both, Step("b"))), "step", "b");
        AssertValid(Game, Json(environment: $"{Stay(1, "'b': true")}, {Step("a")}"));
    }

    [Fact]
    public void Staying_does_not_reach_a_target() =>
        AssertRefused(
            "start a win eventually b location a { -> a } location b { -> b }",
            Json(Stay(0, "'a': true")),
            "stay-return",
            "a");

    [Fact]
    public void A_loop_may_count_the_visits_that_the_opponent_has_left()
    {
        const string Game = """
            var fuel: int
            start wait
            win always eventually trip
            location wait { when fuel > 0 -> trip | wait  otherwise -> wait }
            location trip { -> wait { fuel := fuel - 1 } }
            """;
        string within = AtMost("'fuel'");
        string proof =
            $"{Stay(1, "'wait': ['<=', 'fuel', 0]")}, {Loop(Head("wait", "true", "'fuel'"), $"{Step("trip", within)}, {Stay(1, $"'wait': {within}")}")}";
        AssertValid(
            Game,
            Json(
                environment: proof,
                regions: "'wait': {'system': false, 'environment': true}",
                verdict: "unrealizable"));
        AssertRefused(Game.Replace("fuel - 1", "fuel"), Json(environment: proof), "step", "trip");
    }

    private static string Ring(int a, int b) =>
        $"start a win parity max even {{ a: {a}, b: {b} }} location a {{ -> b }} location b {{ -> a }}";
}
