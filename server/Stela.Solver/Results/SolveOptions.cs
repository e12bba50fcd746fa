namespace Stela.Solver;

internal enum AccelerationScope
{
    Everywhere,
    Subgames,
    Never,
}

internal enum AbstractionDomain
{
    /// <summary>Each location is split by the atoms of its own guards.</summary>
    Local,

    /// <summary>The paper's domain: each location is split by the atoms of all guards.</summary>
    Global,
}

/// <summary>The defaults are the full pipeline. A time limit is the caller's cancellation token.</summary>
internal sealed record SolveOptions
{
    /// <summary>
    /// A value for <see cref="WorkAfterVerdict"/> within which nearly all regions that converge do so.
    /// </summary>
    public const long BriefWork = 150_000;

    /// <summary>Stop as soon as the verdict is known.</summary>
    public bool VerdictOnly { get; init; }

    /// <summary>The most threads that solve at once. With one, regions and proofs are the same in every run.</summary>
    public int Jobs { get; init; } = 2;

    /// <summary>Run the forward engine beside the exact one.</summary>
    public bool UseForward { get; init; } = true;

    public bool UseCache { get; init; } = true;

    public bool Prune { get; init; } = true;

    public AccelerationScope Accelerate { get; init; }

    public AbstractionDomain Abstraction { get; init; }

    /// <summary>The most edges on a path whose locations make up a sub-game.</summary>
    public int PathBound { get; init; } = 2;

    /// <summary>Fill in <see cref="Solution.Proof"/>. Reasons are recorded in any case; this writes them out.</summary>
    public bool WantProof { get; init; }

    /// <summary>Leaves one heuristic out of the acceleration schedule, to show what it is needed for.</summary>
    public Heuristic? DisabledHeuristic { get; init; }

    /// <summary>Leaves one kind of loop out of the acceleration schedule.</summary>
    public LoopKind? DisabledLoop { get; init; }

    /// <summary>Sends every query to Z3, to measure and cross-check the built-in case search.</summary>
    public bool Z3Only { get; init; }

    /// <summary>
    /// Stop after this much work, in small satisfiability queries: a limit that, unlike time, cuts each run at the same
    /// place.
    /// </summary>
    public long QueryLimit { get; init; } = long.MaxValue;

    /// <summary>
    /// Stop completing the regions after about this much work past the verdict, counted in the same way.
    /// </summary>
    public long WorkAfterVerdict { get; init; } = long.MaxValue;
}
