using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

internal enum Verdict
{
    Unknown,
    Realizable,
    Unrealizable,
}

internal enum SolveStage
{
    Abstracting,
    Solving,
    SolvingReachablePart,
    Finished,
}

/// <summary>The states of one location that each player is proved to win, inside its invariant.</summary>
internal sealed record LocationRegions(Expr System, Expr Environment, bool IsComplete);

/// <param name="Queries">Satisfiability questions that no memo answered. Budgets count these.</param>
/// <param name="Z3Calls">Those of them that went to Z3.</param>
/// <param name="CacheHits">Applications of a cache entry that added states.</param>
/// <param name="SkippedStages">Stages that ran out of budget, and that the solver went on without.</param>
internal sealed record SolveStatistics(
    long Milliseconds,
    long Queries,
    long Z3Calls,
    int AbstractStates,
    int CacheEntries,
    int CacheHits,
    int Accelerations,
    IReadOnlyList<string> SkippedStages);

/// <summary>
/// A loop at a location ends because the rank, which is bounded below, falls by the decrease in each turn.
/// </summary>
internal sealed record RankingArgument(int Location, Expr States, Expr Rank, Rational Decrease);

/// <summary>
/// Inside the sub-game, the player forces the play from the source to the target and changes no independent variable.
/// </summary>
internal sealed record SubgameResult(
    Player Player,
    IReadOnlyList<int> Locations,
    IReadOnlyDictionary<int, Expr> Source,
    IReadOnlyDictionary<int, Expr> Target,
    IReadOnlyList<Variable> Independent,
    IReadOnlyList<RankingArgument> Rankings,
    int Hits);

/// <summary>What is proved so far. Progress reports are solutions too, and as sound as the last one.</summary>
/// <param name="Locations">In the order of the game's locations.</param>
/// <param name="LosingStart">
/// For an unrealizable game, values of all variables at the start from which the environment wins.
/// </param>
/// <param name="Subgames">The cache entries of this run; in the final solution only.</param>
/// <param name="Proof">Of these regions, complete or not; in the final solution only, if it was asked for.</param>
internal sealed record Solution(
    Verdict Verdict,
    SolveStage Stage,
    IReadOnlyList<LocationRegions> Locations,
    Valuation? LosingStart,
    SolveStatistics Statistics,
    IReadOnlyList<SubgameResult> Subgames,
    Proof? Proof)
{
    /// <summary>Why the regions are incomplete; in the final solution only.</summary>
    public Obstacle? Obstacle { get; init; }

    /// <summary>The accelerations that were tried, the costliest first; in the final solution only.</summary>
    public IReadOnlyList<TraceEntry> Trace { get; init; } = [];

    /// <summary>The game of which <see cref="Proof"/> speaks, if the specification has formulas.</summary>
    public Product? Product { get; init; }

    public bool IsComplete => Locations.All(location => location.IsComplete);
}
