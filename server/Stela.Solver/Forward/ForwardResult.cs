using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// A verdict, with a region of the winner around the start and its proof, which the checker has accepted.
/// </summary>
/// <param name="LosingStart">If the environment wins, a start state in its region.</param>
internal sealed record ForwardResult(
    Player Winner,
    IReadOnlyList<Expr> Region,
    IReadOnlyList<Layer> Layers,
    Valuation? LosingStart)
{
    public Certificate ToCertificate()
    {
        Expr[] nothing = [.. Region.Select(_ => Expr.False)];
        return Winner == Player.System
            ? new(Winner, false, Region, nothing, new(Layers, []))
            : new(Winner, false, nothing, Region, new([], Layers));
    }
}
