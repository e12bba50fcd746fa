using Stela.Logic;

namespace Stela.Solver;

/// <summary>What attractors may use, and how deep inside ranking arguments they are.</summary>
/// <param name="Turn">How many turns with smaller budgets have failed. Later turns try costlier loops sooner.</param>
/// <param name="GhostPrefix">
/// Keeps the ghosts of a cache entry apart from those of the loops that it is used in.
/// </param>
internal sealed record SearchContext(
    IAttractorCache? Cache,
    bool Accelerates,
    WorkLog WorkLog,
    int Turn = 0,
    string GhostPrefix = "rank",
    int Depth = 0)
{
    private const int DepthLimit = 3;

    public Schedule Schedule { get; init; } = Schedule.Default;

    /// <summary>It may be set only where the states that its player gains are thrown away afterwards.</summary>
    public Widening? Widening { get; init; }

    /// <summary>
    /// What the other player has won. No guess can be proved for these states, so they are cut out of each.
    /// </summary>
    public UnderApproximation? Lost { get; init; }

    /// <summary>In a sub-game, the whole game's index of each location, for the trace.</summary>
    public int[]? WholeGameLocations { get; init; }

    public bool MayAccelerate => Accelerates && Depth < DepthLimit;

    public AccelerationBudget NewAccelerationBudget(Budget budget) =>
        new(budget, Depth == 0 ? 1000L << Turn : 200L << (Turn / 2));

    public SearchContext InsideLoop() => this with { Depth = Depth + 1, Widening = null };

    /// <summary>The variable that holds the rank at the start of a loop's body.</summary>
    public Variable Ghost(Sort sort) => Variable.Fresh($"{GhostPrefix} {Depth + 1}", sort);

    public Formula WithoutLost(int location, Formula states)
    {
        if (Lost is not { Arena: var arena } lost || lost[location].IsFalse)
        {
            return states;
        }

        var table = arena.Reasoner.Table;
        bool overlaps =
            arena.Reasoner.Prover.IsSatisfiable(table.And(arena.Invariants[location], states, lost[location]));
        return overlaps ? table.And(states, table.Given(states, table.Not(lost.RegionAt(location).Formula))) : states;
    }

    public int InWholeGame(int location) => WholeGameLocations?[location] ?? location;
}

/// <summary>The paper's cache, as an attractor uses it.</summary>
internal interface IAttractorCache
{
    /// <summary>Applies the entries that involve a location which has just grown.</summary>
    /// <param name="growths">How often the location has grown in this attractor.</param>
    /// <param name="wholeOnly">
    /// Leaves out unfinished entries, which would only blur the attractor's own guesses.
    /// </param>
    /// <param name="grew">Is told of each location that gains states.</param>
    void Apply(UnderApproximation won, int location, bool[] open, int growths, bool wholeOnly, Action<int> grew);
}
