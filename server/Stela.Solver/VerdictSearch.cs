using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>The ways to a verdict that need no complete regions, the cheapest first.</summary>
internal sealed class VerdictSearch(LoweredGame game, WinningRegions won, SearchContext search, SolutionTracker tracker)
{
    private const int FirstGrowthLimit = 3;

    private readonly Budget _budget = game.Arena.Reasoner.Budget;
    private readonly Objective _objective = game.Game.Objective;
    private readonly ReachablePart _reachable = new(game, won);
    private readonly ControlledInvariant _controlled = new(game, won);

    /// <param name="allowance">What the whole game had in this turn. Each way gets a part of it.</param>
    public void TakeTurn(int turn, long allowance)
    {
        Try(allowance / 8, () => _controlled.Decide(search));
        Try(allowance / 8, () => new Zielonka(search, _objective).Spread(won, Player.Environment));
        Try(allowance / 8, () => new Zielonka(search, _objective).Spread(won, Player.System));
        Try(allowance, () =>
        {
            tracker.Enter(SolveStage.SolvingReachablePart);
            return _reachable.Solve(new(search with { Turn = turn + 1 }, _objective));
        });
        if (search.Accelerates)
        {
            // Widening at once ends soon, and widening late loses little, so the two take turns.
            int delay = turn % 2 == 0 ? 1 : 1 << turn;
            var widening = new OneSidedWidening(game, _reachable);
            Try(allowance / 4, () => widening.Decide(search, Player.Environment, delay, FirstGrowthLimit << turn));
            Try(allowance / 4, () => widening.Decide(search, Player.System, delay, FirstGrowthLimit << turn));
        }
    }

    private void Try(long allowance, Func<bool> way)
    {
        if (!tracker.HasVerdict && !_budget.IsSpent)
        {
            _budget.Try(allowance, way);
        }
    }
}
