using Stela.Logic;

namespace Stela.Solver;

/// <summary>What attractors may use, and how deep inside ranking arguments they are.</summary>
/// <param name="Turn">How many turns with smaller budgets have failed. Later turns try costlier loops sooner.</param>
/// <param name="GhostPrefix">Keeps the ghosts of a cache entry apart from those of the loops that it is used in.</param>
internal sealed record SearchContext(AttractorCache? Cache, bool Accelerates, Tally Tally, int Turn = 0, string GhostPrefix = "rank", int Depth = 0)
{
    private const int DepthLimit = 3;

    /// <summary>Only where the claim of its player is thrown away afterwards.</summary>
    public Widening? Widening { get; init; }

    public bool MayAccelerate => Accelerates && Depth < DepthLimit;

    public AccelerationBudget NewPurse(Budget budget) => new(budget, Depth == 0 ? 1000L << Turn : 200L << (Turn / 2));

    public SearchContext InsideLoop() => this with { Depth = Depth + 1, Widening = null };

    public Variable Ghost(Sort sort) => Variable.Fresh($"{GhostPrefix} {Depth + 1}", sort);
}

internal sealed class Tally
{
    public int Accelerations { get; set; }
}
