using Stela.Logic;
using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>Play and the library's controller, with controls, domains and formulas.</summary>
public class SpecificationPlayTests
{
    private const string Heater = """
        enum Mode { off, heat }
        input loss: real in 0.25..1
        input open: bool
        control mode: Mode
        var t: real
        start run where t == 20
        guarantee always t >= 15
        guarantee always (open => eventually t >= 30)
        location run {
          when mode == heat -> run { t := t + 2 - loss }
          otherwise -> run { t := t - loss }
        }
        """;

    private const string Hopeless = """
        input busy: bool
        control push: int in 1..3
        var x: int in 0..4
        start run where x == 0
        guarantee always eventually x == 4
        location run {
          when busy && push == 3 -> run { x := 0 } | run { x := 1 }
          when busy && push != 3 -> run { x := push }
          otherwise -> run { x := 4 }
        }
        """;

    [Fact]
    public void A_round_shows_the_controls_the_rule_and_what_is_owed()
    {
        var session = Solved.Of(Heater).Session();
        session.Apply(new("start"));
        var view = session.Apply(Give("inputs", ("loss", "1/3"), ("open", "true")));
        var step = Assert.Single(view.Trace);
        var mode = Assert.Single(step.Controls);
        Assert.Equal(["off", "heat"], mode.Options);
        Assert.Equal((mode.Value == "heat" ? 0 : 1, 0, "run"), (step.Rule, step.ChoiceIndex, step.To));
        Assert.Contains(view.Owed, owed => owed.Contains("t >= 30", StringComparison.Ordinal));
        Assert.Equal(("1/3", "≈0.3333"), (step.Inputs[0].Value, step.Inputs[0].Display));
        Assert.Equal("20", view.StartValues[0].Value);
    }

    [Fact]
    public void A_blank_input_keeps_its_last_value_in_play_and_in_a_controller()
    {
        var solved = Solved.Of(Heater);
        var session = solved.Session();
        Assert.InRange(session.Apply(new("start")).Inputs[0].Number, 0.25, 1);
        session.Apply(Give("inputs", ("loss", "0.5"), ("open", "true")));
        var inputs = session.Apply(Give("inputs", ("loss", " "))).Trace[^1].Inputs;
        Assert.Equal(["0.5", "true"], inputs.Select(input => input.Display));

        var run = new SystemController(solved.Specification, solved.Solution).Start(new(0, solved.Values(20)))!;
        Assert.Contains("needs a value", Assert.Throws<ArgumentException>(() => run.Step(Valuation.Empty)).Message);
        run.Step(solved.Inputs(new Rational(1, 2), 1));
        Assert.Equal(new Rational(1, 2), run.Step(Valuation.Empty).Inputs[solved.Game.Inputs[0]]);
        Assert.Equal(
            "loss = 2 is outside the domain.",
            Assert.Throws<ArgumentException>(() => run.Step(solved.Inputs(2))).Message);
    }

    [Fact]
    public void Values_outside_a_domain_are_refused_with_the_condition()
    {
        var session = Solved.Of(Heater).Session();
        session.Apply(new("start"));
        var view = session.Apply(Give("inputs", ("loss", "2")));
        Assert.Equal(("loss = 2 is outside the domain: loss <= 1 must hold.", 0), (view.Error, view.Trace.Count));
        view = session.Apply(new("run", Steps: 50));
        Assert.Equal((null, 50), (view.Error, view.Trace.Count));
        Assert.InRange(view.Trace.Select(step => step.Inputs[0].Value).Distinct().Count(), 2, 50);
    }

    [Fact]
    public void The_user_gives_the_controls_and_sees_the_loop_that_loses()
    {
        var solved = Solved.Of(Hopeless);
        var session = new PlaySession(solved.Specification, solved.Solution, term => term.ToString())
        {
            QuoteChoice = (_, rule, choice) => $"source {rule}.{choice}",
        };
        var view = session.Apply(new("start"));
        Assert.Equal(
            ("system", "controls", "true", "1"),
            (view.User, view.Turn, view.Inputs[0].Value, view.Controls[0].Value));
        Assert.StartsWith("push = 4 is outside the domain", session.Apply(Give("controls", ("push", "4"))).Error);

        view = session.Apply(Give("controls", ("push", "3")));
        Assert.Equal(("choice", 0), (view.Turn, view.Rule));
        Assert.Equal(["source 0.0", "source 0.1"], view.Choices.Select(choice => choice.Text));
        Assert.Equal("controls", session.Apply(new("undo")).Turn);

        Assert.Null(session.Apply(Give("controls", ("push", "2"))).LoopStart);
        session.Apply(Give("controls", ("push", "1")));
        view = session.Apply(Give("controls", ("push", "2")));
        Assert.Equal((3, 2), (view.Trace.Count, view.LoopStart));
    }

    [Fact]
    public void A_system_that_resists_lasts_as_long_as_it_can()
    {
        var session = Solved.Of("""
            control burn: int in 1..4
            var fuel: int
            start run where fuel == 6
            guarantee always fuel > 0
            location run { -> run { fuel := 0 } | run { fuel := fuel - 5 + burn } }
            """).Session();
        session.Apply(new("start"));
        var view = session.Apply(new("resist"));
        Assert.Equal(["5", "4", "3", "2", "1", "0"], view.Trace.Select(step => step.Variables[0].Value));
        Assert.Equal("The environment has won: no round from this state keeps the guarantees.", view.Outcome);
    }

    [Fact]
    public void A_system_that_must_break_a_bound_breaks_it_by_as_little_as_it_can()
    {
        var session = Solved.Of(File.ReadAllText(Repository.PathOf("tests/cases/why/two-of-four.stela"))).Session();
        session.Apply(new("start"));
        var step = Assert.Single(session.Apply(new("resist")).Trace);
        Assert.Equal(("2", "-1"), (step.Controls[0].Value, step.Variables[0].Value));
    }

    [Theory]
    [InlineData("assume always eventually windy", 3)]
    [InlineData("assume always (windy => next !windy)", 4)]
    public void A_play_ends_at_a_broken_guarantee_although_an_assumption_is_open(string assumption, int mostRounds)
    {
        var session = Solved.Of($$"""
            input windy: bool
            var fuel: int
            start run where fuel == 3
            {{assumption}}
            guarantee always fuel > 0
            location run { -> run { fuel := 0 } | run { fuel := fuel - 1 } }
            """).Session();
        session.Apply(new("start"));
        var view = session.Apply(new("resist"));
        Assert.InRange(view.Trace.Count, 3, mostRounds);
        Assert.StartsWith("The environment has won", view.Outcome);
    }

    [Fact]
    public void A_guarantee_that_negates_an_assumption_is_not_broken_from_the_start()
    {
        var session = Solved.Of("""
            input busy: bool
            start run
            assume always eventually busy
            guarantee eventually always !busy
            location run { -> run }
            """).Session();
        Assert.Null(session.Apply(new("start")).Outcome);
    }

    [Fact]
    public void Resisting_stops_at_the_loop()
    {
        var session = Solved.Of(Hopeless).Session();
        session.Apply(new("start"));
        var view = session.Apply(new("resist"));
        Assert.InRange(view.Trace.Count, view.LoopStart!.Value, 5);
    }

    [Theory]
    [InlineData("arbiter")]
    [InlineData("arbiter-in-a-hurry")]
    [InlineData("junction-unfair")]
    [InlineData("small-steps-of-theirs")]
    [InlineData("take-away")]
    public void A_run_goes_on_until_its_end_or_the_solver_has_won(string name)
    {
        var solved = Solved.Of(File.ReadAllText(Repository.PathOf($"tests/cases/specs/{name}.stela")));
        var session = solved.Session();
        var view = session.Apply(new("start"));
        Assert.Equal(solved.Solution.Verdict == Solver.Verdict.Realizable ? "environment" : "system", view.User);
        view = session.Apply(new("run"));
        Assert.True(view.Trace.Count == PlaySession.DefaultSteps || view.Outcome is not null, view.Error);
    }

    [Theory]
    [InlineData("896031/667280", "≈1.3428")]
    [InlineData("-5/2", "-2.5")]
    [InlineData("1/300000", "≈0.000003333")]
    [InlineData("1/128", "≈0.007813")]
    [InlineData("29999999/30000000", "≈1")]
    public void A_real_is_shown_as_a_short_decimal(string exact, string shown)
    {
        var game = TestGames.Parse("var r: real start a win always a location a { -> a }");
        var value = PlayValues.Of(
            game,
            game.Variables,
            Valuation.Empty.With(game.Variables[0], Rational.Parse(exact))
        )[0];
        Assert.Equal((exact, shown), (value.Value, value.Display));
    }

    private static PlayRequest Give(string action, params (string Name, string Value)[] values) =>
        new(action, Values: values.ToDictionary());
}
