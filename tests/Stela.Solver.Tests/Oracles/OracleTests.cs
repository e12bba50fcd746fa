using Stela.Games;
using Stela.Logic;
using Stela.Testing;
using static Stela.Logic.Expr;

namespace Stela.Solver.Tests.Oracles;

/// <summary>The oracle itself: it must be right, it must object to a wrong region, and its games must be worth solving.</summary>
public class OracleTests
{
    private static readonly Variable X = new("x", Sort.Int);

    // From 0..10 the system counts down in twos, and only zero leads to the goal.
    private static readonly Game Countdown = new(
        [],
        [X],
        [
            new("run", True, [new(Equal(Of(X), Number(0)), [Go(1, Of(X))]), new(Within(1, 10), [Go(0, Subtract(Of(X), Number(2)))])]),
            new("goal", True, [new(True, [Go(1, Of(X))])]),
        ],
        0,
        Equal(Of(X), Number(4)),
        new(ObjectiveKind.Reachability, [0, 1]));

    [Theory]
    [InlineData(0, 10, null)]
    [InlineData(0, 12, "at run with x = 12 the winner is Environment")]
    [InlineData(2, 10, "at run with x = 0 the winner is System")]
    public void Only_the_true_region_passes(int low, int high, string? objection)
    {
        var region = And(Within(low, high), Equal(Mod(Of(X), 2), Number(0)));
        var truth = ExplicitSolver.Solve(Countdown);
        Assert.Equal(Verdict.Realizable, truth.Verdict);
        Assert.Equal(objection, truth.Contradict([new(region, Not(region), true), new(True, False, true)])?.Split(',')[0]);
    }

    [Fact]
    public void A_gap_is_allowed_only_in_an_incomplete_region()
    {
        var truth = ExplicitSolver.Solve(Countdown);
        Assert.Null(truth.Contradict([new(False, False, false), new(True, False, true)]));
        Assert.NotNull(truth.Contradict([new(False, False, true), new(True, False, true)]));
    }

    [Fact]
    public void Inputs_beyond_their_windows_change_no_winner()
    {
        foreach (var game in TestBudget.Seeds(15).Select(RandomGames.Finite))
        {
            Assert.Equal(ExplicitSolver.Solve(game).Grid.Select(s => s.Winner), ExplicitSolver.Solve(game, extraInputs: 9).Grid.Select(s => s.Winner));
        }
    }

    [Fact]
    public void In_many_games_the_winner_depends_on_values_inside_the_box()
    {
        static bool Inside(Valuation state) => state.Values.All(pair =>
            pair.Key.Sort == Sort.Bool || (RandomGames.Window(pair.Key).Low <= pair.Value && pair.Value <= RandomGames.Window(pair.Key).High));

        var truths = Enumerable.Range(0, 40).Select(seed => ExplicitSolver.Solve(RandomGames.Finite(seed))).ToList();
        int mixed = truths.Count(truth => truth.States.Where(s => Inside(s.Values)).GroupBy(s => s.Location).Any(states => states.DistinctBy(s => s.Winner).Count() == 2));
        Assert.InRange(mixed, 20, 40);
        Assert.InRange(truths.Count(truth => truth.Verdict == Verdict.Realizable), 8, 32);
    }

    private static Expr Within(int low, int high) => And(LessOrEqual(Number(low), Of(X)), LessOrEqual(Of(X), Number(high)));

    private static Choice Go(int target, Expr value) => new(target, new Dictionary<Variable, Expr> { [X] = value });
}
