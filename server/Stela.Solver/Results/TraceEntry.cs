using Stela.Games;

namespace Stela.Solver;

/// <summary>The ways to guess a set of states and a ranking function, and the other short cuts to a fixpoint.</summary>
internal enum Heuristic
{
    /// <summary>Follows one cube backwards, where many tasks can be done in any order.</summary>
    DepthFirst,

    /// <summary>Extrapolates two cubes that differ only in their constants.</summary>
    Ray,

    /// <summary>Takes all states, ranked by their distance to the bounds that the undecided states keep.</summary>
    Slack,

    /// <summary>Drops all bounds on what the loop changes from a cube, ranked by the distance to that cube.</summary>
    Distance,

    /// <summary>Drops a bound that has just moved from a cube.</summary>
    MovedBound,

    /// <summary>Cuts a failed guess down to the states that did return.</summary>
    Refinement,

    /// <summary>Drops a bound from a cube where the bound's term falls for good.</summary>
    Trend,

    /// <summary>Extrapolates cubes in which a variable that sets the loop's step is given one value.</summary>
    FixedStep,
}

/// <summary>The ways in which a play comes back to where its ranking function is compared.</summary>
internal enum LoopKind
{
    /// <summary>One step at one location.</summary>
    SelfLoop,

    /// <summary>One step, with the ranking function compared at each location of a cycle.</summary>
    EveryLocation,

    /// <summary>One step at each location of a short cycle.</summary>
    ShortCycle,

    /// <summary>An attractor over the other locations of a cycle.</summary>
    Cycle,

    /// <summary>An attractor that may pass the head, and loop there under a ranking function of its own.</summary>
    Nested,

    /// <summary>One round of the parity recursion, compared at several locations of the highest colour.</summary>
    OuterEveryLocation,

    /// <summary>One round of the parity recursion.</summary>
    Outer,

    /// <summary>Several rounds of the parity recursion, under a ranking function of their own.</summary>
    OuterNested,
}

internal enum TraceOutcome
{
    Proved,

    /// <summary>The guessed states were won already.</summary>
    AlreadyWon,

    /// <summary>From some guessed state the player could not force a return with a lower rank.</summary>
    RankDoesNotFall,

    /// <summary>The attempt found no more than plain steps do.</summary>
    NothingGained,

    OutOfBudget,

    /// <summary>A query or projection could not be decided.</summary>
    Undecided,
}

/// <summary>All attempts of one heuristic, in one kind of loop at one location, that ended in one way.</summary>
/// <param name="Loop">Null for a heuristic that needs no loop.</param>
/// <param name="Cost">In weighted queries, with the attempts nested inside these.</param>
internal sealed record TraceEntry(
    Heuristic Heuristic,
    LoopKind? Loop,
    Player Player,
    int Location,
    TraceOutcome Outcome,
    int Attempts,
    long Cost);
