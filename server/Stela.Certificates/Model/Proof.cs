using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// Why each player wins its region: the certificate, and the strategy too. Each list is read in order, with a growing
/// set <c>Known</c> that starts as the locations decided for the player; the region is <c>Known</c> at the end. No
/// layer stands at a location decided for the opponent. Every formula is read within its location's invariant.
/// </summary>
internal sealed record Proof(IReadOnlyList<Layer> System, IReadOnlyList<Layer> Environment)
{
    public IReadOnlyList<Layer> Of(Player player) => player == Player.System ? System : Environment;
}

/// <summary>Which part of the solver found a layer. It is for the reader: every layer is checked alike.</summary>
internal enum LayerOrigin
{
    Search,
    Cache,
    Pruning,
    Invariant,
    Forward,
}

/// <summary>States that join <c>Known</c>, and the reason.</summary>
internal abstract record Layer(LayerOrigin Origin);

/// <summary>From these states the player forces the next state into <c>Known</c>, or they are in it already.</summary>
internal sealed record StepLayer(int Location, Expr States, LayerOrigin Origin) : Layer(Origin);

/// <summary>The states of a loop at one location, and their rank, which may use <c>max</c> and the like.</summary>
internal sealed record LoopHead(int Location, Expr States, Expr Rank);

/// <summary>
/// A ranking argument, which adds the heads. The body starts from <c>Known</c> and, at each head,
/// <c>States ∧ Rank ≤ Ghost − Decrease</c>. Each head state outside <c>Known</c> has <c>Rank ≥ 0</c> and lies in what
/// the body ends with, for <c>Ghost := Rank</c>. The decrease is positive, no location has two heads, and the ghost is
/// no variable or input of the game nor an enclosing loop's ghost. The body, and loops inside it, may mention the
/// ghost; the heads may not. An integer ghost needs integer ranks.
/// </summary>
internal sealed record LoopLayer(
    IReadOnlyList<LoopHead> Heads,
    Variable Ghost,
    Rational Decrease,
    IReadOnlyList<Layer> Body,
    LayerOrigin Origin
) : Layer(Origin);

/// <summary>
/// A set won by staying, with <c>Colour</c> the player's own. At locations of that colour, each of its states outside
/// <c>Known</c> steps into the set or <c>Known</c>. The body starts from <c>Known</c> and the set's states of that
/// colour, and ends with all of the set. No layer in the body, at any depth, stands at a higher colour of the
/// opponent's.
/// </summary>
internal sealed record StayLayer(
    int Colour,
    IReadOnlyDictionary<int, Expr> States,
    IReadOnlyList<Layer> Body,
    LayerOrigin Origin
) : Layer(Origin);
