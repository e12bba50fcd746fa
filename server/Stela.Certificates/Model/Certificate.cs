using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Claims about a specification, and their proof.</summary>
/// <param name="Winner">
/// The verdict: the system wins every start state, or the environment wins one. Null claims neither.
/// </param>
/// <param name="IsComplete">Claims that the two regions cover every state.</param>
/// <param name="System">The claimed region at each location of the user's game.</param>
internal sealed record Certificate(
    Player? Winner,
    bool IsComplete,
    IReadOnlyList<Expr> System,
    IReadOnlyList<Expr> Environment,
    Proof Proof)
{
    /// <summary>With formulas, the game that the proof speaks of.</summary>
    public Product? Product { get; init; }

    /// <summary>
    /// No verdict, no region and no layer, as after a run that was stopped before its product was built.
    /// </summary>
    public bool IsEmpty => this is { Winner: null, IsComplete: false, Proof: { System.Count: 0, Environment.Count: 0 } }
        && System.Concat(Environment).All(region => region.IsFalse);

    public WitnessTable Witnesses { get; init; } = new();

    public IReadOnlyList<Expr> RegionOf(Player player) => player == Player.System ? System : Environment;
}
