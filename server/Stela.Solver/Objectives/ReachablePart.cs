using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Solves the game inside a forward invariant. That decides the verdict, and often ends where the whole game does not.</summary>
internal sealed class ReachablePart(LoweredGame game, WinningRegions won)
{
    public Arena Arena => Part.Arena;

    private Formula[] Invariant => field ??= ForwardInvariants.Find(game);

    private ArenaPart Part => field ??= new(ModeSplitting.Split(game.Arena.Within(Invariant)), Invariant, won, LayerOrigin.Invariant);

    public bool Solve(Zielonka zielonka) => !Array.TrueForAll(Invariant, states => states.IsTrue) && zielonka.Solve(Part.Mirror());

    /// <summary>Passes a finished set of the smaller arena on to the whole game's.</summary>
    public void Adopt(UnderApproximation part) => Part.Adopt(part);
}
