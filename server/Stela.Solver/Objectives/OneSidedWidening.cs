using Stela.Games;

namespace Stela.Solver;

/// <summary>
/// Solves the reachable part for one player alone, where the exact regions are out of reach. The opponent's claim is widened
/// and then thrown away. What the player wins even so has a proof, since no reason of its own rests on the opponent's.
/// </summary>
internal sealed class OneSidedWidening(LoweredGame game, ReachablePart reachable)
{
    /// <summary>Keeps the player's gains only if they give the verdict: otherwise their odd faces would only blur later guesses.</summary>
    public bool Decide(SearchContext search, Player player, int delay)
    {
        var (claim, prover) = (Solve(search, player, delay), game.Arena.Reasoner.Prover);
        var atStart = claim[game.Game.Start];
        bool decides = player == Player.System ? prover.Implies(game.Start, atStart) : prover.Intersects(game.Start, atStart);
        if (decides)
        {
            reachable.Adopt(claim);
        }

        return decides;
    }

    /// <summary>It begins afresh, as the claims of a solve that does not end are large and slow.</summary>
    public UnderApproximation Solve(SearchContext search, Player player, int delay)
    {
        var standing = WinningRegions.AtOutset(reachable.Arena, game.Game.Objective);
        var zielonka = new Zielonka(search with { Widening = new(player.Opponent(), game.Vocabulary, delay) }, game.Game.Objective);
        var budget = game.Arena.Reasoner.Budget;
        budget.Try(budget.Most, () => zielonka.Solve(standing));
        return standing[player];
    }
}
