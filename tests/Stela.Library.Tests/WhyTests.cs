using Stela.Testing;

namespace Stela.Library.Tests;

public class WhyTests
{
    [Fact]
    public void The_conflict_comes_with_its_lines()
    {
        var explanation = Load("two-of-four").Why();
        Assert.Equal((Verdict.Unrealizable, true), (explanation.Verdict, explanation.IsMinimal));
        Assert.Equal([6, 8], explanation.Conflict.Select(requirement => requirement.Line));
        Assert.StartsWith("guarantee always stock >= 0", explanation.Conflict[0].Text);
        Assert.NotEmpty(explanation.LosingPlay);
    }

    [Fact]
    public void A_needless_assumption_and_a_hollow_win_are_found()
    {
        var needless = Load("one-assumption-too-many").Why();
        Assert.Contains("!rainy", Assert.Single(needless.Unneeded).Text);
        Assert.False(needless.IsVacuous);
        Assert.True(Load("wins-by-cheating").Why().IsVacuous);
    }

    [Fact]
    public void A_constant_is_solved_for()
    {
        var game = Load("tank-size");
        var capacity = game.SolveFor("capacity");
        Assert.Equal(("realizable iff capacity >= 5", true), (capacity.ToString(), capacity.IsComplete));
        Assert.Equal((Verdict.Unrealizable, Verdict.Realizable), (capacity.VerdictFor(4), capacity.VerdictFor(5)));
        Assert.Throws<ArgumentException>(() => game.SolveFor("level"));
    }

    [Fact]
    public void A_real_constant_with_a_whole_value_ranges_over_the_reals()
    {
        var game = new GameBuilder()
            .RealConstant("limit", 2)
            .Input("load", Domain.RealNumbers(0, 2.5m))
            .Start("run")
            .Guarantee("always load <= limit")
            .Rule("run", "true", new Choice("run"))
            .Build();
        Assert.Equal("realizable iff limit >= 2.5", game.SolveFor("limit").ToString());
    }

    [Fact]
    public void A_run_that_is_stopped_before_its_automata_are_built_has_a_certificate()
    {
        var game = Load("two-of-four");
        var verification = game.Verify(game.Solve(cancellation: new(canceled: true)).ToCertificate());
        Assert.Equal((true, Verdict.Unknown), (verification.IsValid, verification.Verdict));
    }

    private static Game Load(string name) => Game.Load(Repository.PathOf($"tests/cases/why/{name}.stela"));
}
