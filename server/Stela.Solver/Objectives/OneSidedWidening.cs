using Stela.Games;

namespace Stela.Solver;

/// <summary>
/// Solves the reachable part for one player alone, where the exact regions are out of reach. The opponent's region is
/// widened and then thrown away. What the player wins even so has a proof, since no reason of its own rests on the
/// opponent's.
/// </summary>
internal sealed class OneSidedWidening(LoweredGame game, ReachablePart reachable)
{
    /// <summary>
    /// Keeps the player's gains only if they give the verdict: otherwise their odd faces would only blur later guesses.
    /// </summary>
    public bool Decide(SearchContext search, Player player, int delay, int growthLimit)
    {
        var prover = game.Arena.Reasoner.Prover;
        var won = Solve(search, player, delay, growthLimit);
        var atStart = won[game.Game.Start];
        bool decides = player == Player.System
            ? prover.Implies(game.Start, atStart)
            : prover.Intersects(game.Start, atStart);
        if (decides)
        {
            reachable.Adopt(won);
        }

        return decides;
    }

    /// <summary>
    /// Of what is won it keeps only the sets of loops, as the regions of a solve that does not end are large and slow.
    /// </summary>
    public UnderApproximation Solve(SearchContext search, Player player, int delay, int growthLimit = int.MaxValue)
    {
        var regions = WinningRegions.AtOutset(reachable.Arena, game.Game.Objective);
        foreach (var loop in reachable.Whole[player].Reasons.OfType<LoopReason>())
        {
            foreach (var (head, states) in loop.Heads.Zip(loop.States))
            {
                regions[player].Include(head, states);
            }
        }

        var widening = new Widening(player.Opponent(), game.Vocabulary, delay, growthLimit);
        var budget = game.Arena.Reasoner.Budget;
        budget.Try(
            budget.Most,
            () => new Zielonka(search with { Widening = widening }, game.Game.Objective).Solve(regions));
        return regions[player];
    }
}
