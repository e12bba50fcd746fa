namespace Stela.Library;

/// <summary>How to solve. The defaults are those of <c>stela solve</c>.</summary>
public sealed class SolveOptions
{
    /// <summary>
    /// Solving is undecidable, so there is a limit: 60 seconds, unless this is set.
    /// <see cref="System.Threading.Timeout.InfiniteTimeSpan"/> lifts it.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Stop as soon as the verdict is known, which may leave the regions incomplete.</summary>
    public bool VerdictOnly { get; init; }

    /// <summary>Solve small sub-games once and reuse the results. It changes the time, never the winner.</summary>
    public bool UseCache { get; init; } = true;

    /// <summary>
    /// Start from the states that a finite abstraction decides. It changes the time, never the winner.
    /// </summary>
    public bool Prune { get; init; } = true;

    /// <summary>
    /// The most threads that solve at once. With 1, regions and certificates are the same in every run.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set to less than 1.</exception>
    public int Jobs
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Jobs));
            field = value;
        }
    } = new Solver.SolveOptions().Jobs;

    internal Solver.SolveOptions ToInternal() =>
        new() { VerdictOnly = VerdictOnly, UseCache = UseCache, Prune = Prune, Jobs = Jobs };
}
