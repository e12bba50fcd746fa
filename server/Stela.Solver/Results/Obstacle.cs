namespace Stela.Solver;

/// <summary>Why some states have no winner.</summary>
internal enum UnknownCause
{
    /// <summary>A region kept growing until the limit, and no ranking function was found that ends it.</summary>
    NoConvergence,

    /// <summary>An expression splits into more linear cases than the solver handles.</summary>
    TooManyCases,

    /// <summary>An unbounded integer input or control is compared with a real, which needs <c>floor</c>.</summary>
    IntegerMeetsReal,

    /// <summary>Z3 could not decide a query within its limit.</summary>
    Z3GaveUp,

    /// <summary>The verdict is known, and the work allowed after it is used up.</summary>
    StoppedAfterVerdict,

    /// <summary>The automata of the formulas, or their product with the game, are past a limit.</summary>
    FormulaTooLarge,
}

/// <param name="Location">
/// The index of the location that took most of the work, or of the failing step, if known.
/// </param>
internal sealed record Obstacle(UnknownCause Cause, int? Location);
