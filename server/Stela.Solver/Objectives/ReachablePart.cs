using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Solves the game inside a forward invariant. That decides the verdict, and often ends where the whole game does not.</summary>
internal sealed class ReachablePart(LoweredGame game, Standing won)
{
    private Formula[]? _invariant;

    public bool Solve(Zielonka zielonka)
    {
        var invariant = _invariant ??= ForwardInvariants.Find(game);
        if (Array.TrueForAll(invariant, states => states.IsTrue))
        {
            return false;
        }

        var arena = game.Arena.Within(invariant);
        return zielonka.Solve(new(Mirror(won.System, arena, invariant), Mirror(won.Environment, arena, invariant)));
    }

    /// <summary>A claim in the smaller arena whose gains, cut to the invariant, go straight to the whole game's claim.</summary>
    private static Claim Mirror(Claim whole, Arena arena, Formula[] invariant)
    {
        var part = new Claim(arena, whole.Player);
        for (int location = 0; location < arena.Count; location++)
        {
            part.Include(location, whole[location]);
        }

        var reason = new BorrowedReason(LayerOrigin.Invariant, part.Reasons, location => location, null, location => invariant[location]);
        part.Grew = location =>
        {
            if (!ReferenceEquals(whole.Reasons.LastOrDefault(), reason))
            {
                whole.Reasons.Add(reason);
            }

            whole.Include(location, arena.Reasoner.Table.And(part[location], invariant[location]));
        };
        return part;
    }
}
