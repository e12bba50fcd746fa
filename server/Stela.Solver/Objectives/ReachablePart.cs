using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Solves the game inside a forward invariant. That decides the verdict, and often ends where the whole game does not.
/// </summary>
internal sealed class ReachablePart(LoweredGame game, WinningRegions won)
{
    public Arena Arena => Part.Arena;

    /// <summary>What is won in the game that this is a part of.</summary>
    public WinningRegions Whole { get; } = won;

    private Formula[] Invariant => field ??= FindInvariant();

    private ArenaPart Part =>
        field ??= new(ModeSplitting.Split(game.Arena.Within(Invariant)), Invariant, Whole, LayerOrigin.Invariant);

    public bool Solve(Zielonka zielonka) =>
        !Array.TrueForAll(Invariant, states => states.IsTrue) && zielonka.Solve(Part.Mirror());

    /// <summary>Passes a finished set of the smaller arena on to the whole game's.</summary>
    public void Adopt(UnderApproximation part) => Part.Adopt(part);

    private Formula[] FindInvariant()
    {
        var budget = game.Arena.Reasoner.Budget;
        var invariant = ForwardInvariants.Find(game);
        using var limit = budget.Limit(budget.Remaining / 4);
        try
        {
            return ValueSets.Strengthen(game, invariant);
        }
        catch (UndecidedException)
        {
            return invariant;
        }
    }
}
