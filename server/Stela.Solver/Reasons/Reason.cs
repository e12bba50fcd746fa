using Stela.Certificates;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Why states were added to a player's region. These are cheap to record; <see cref="ProofWriter"/> turns them into a
/// proof's layers.
/// </summary>
internal abstract record Reason;

internal sealed record StepReason(int Location, Formula States) : Reason;

internal sealed record LoopReason(
    int[] Heads,
    Formula[] States,
    Rank Rank,
    Var Ghost,
    Rational Decrease,
    IReadOnlyList<Reason> Body) : Reason;

internal sealed record StayReason(int Colour, int[] Locations, Formula[] States, IReadOnlyList<Reason> Body) : Reason;

/// <summary>Marks states that widening granted without a proof. A region that holds one is thrown away.</summary>
internal sealed record GrantedReason : Reason;

/// <summary>Reasons found in another arena, and how to read them in this one.</summary>
/// <param name="Location">This arena's index for a location of the other.</param>
/// <param name="Condition">
/// By this arena's index: what is conjoined to each formula. The borrowed play must preserve it.
/// </param>
internal sealed record BorrowedReason(
    LayerOrigin Origin,
    IReadOnlyList<Reason> Reasons,
    Func<int, int> Location,
    Substitution? Renaming,
    Func<int, Formula> Condition) : Reason;
