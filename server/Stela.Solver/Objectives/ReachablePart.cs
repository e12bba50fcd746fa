using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Solves the game inside a forward invariant. That decides the verdict, and often ends where the whole game does not.</summary>
internal sealed class ReachablePart(LoweredGame game, WinningRegions won)
{
    public Arena Arena => field ??= game.Arena.Within(Invariant);

    private Formula[] Invariant => field ??= ForwardInvariants.Find(game);

    public bool Solve(Zielonka zielonka) =>
        !Array.TrueForAll(Invariant, states => states.IsTrue) && zielonka.Solve(new(Mirror(won.System), Mirror(won.Environment)));

    /// <summary>Passes a finished claim of the smaller arena on to the whole game's.</summary>
    public void Adopt(UnderApproximation part)
    {
        var passOn = PassOn(part);
        for (int location = 0; location < Arena.Count; location++)
        {
            passOn(location);
        }
    }

    /// <summary>A claim in the smaller arena whose gains go straight to the whole game's claim.</summary>
    private UnderApproximation Mirror(UnderApproximation whole)
    {
        var part = new UnderApproximation(Arena, whole.Player);
        for (int location = 0; location < Arena.Count; location++)
        {
            part.Include(location, whole[location]);
        }

        part.Grew = PassOn(part);
        return part;
    }

    /// <summary>Adds a location's states, cut to the invariant, to the whole game's claim.</summary>
    private Action<int> PassOn(UnderApproximation part)
    {
        var whole = won[part.Player];
        var reason = new BorrowedReason(LayerOrigin.Invariant, part.Reasons, location => location, null, location => Invariant[location]);
        return location =>
        {
            if (!ReferenceEquals(whole.Reasons.LastOrDefault(), reason))
            {
                whole.Reasons.Add(reason);
            }

            whole.Include(location, Arena.Reasoner.Table.And(part[location], Invariant[location]));
        };
    }
}
