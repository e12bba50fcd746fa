namespace Stela.Solver;

/// <param name="StartsAt">The urgency from which it is tried: about how often the location has grown.</param>
/// <param name="Weight">
/// Times the loop's weight, this is the percentage of the budget that its failures may use.
/// </param>
/// <param name="NeededBy">The game in <c>AccelerationTests</c> that takes over twice the work without it.</param>
internal sealed record ScheduledHeuristic(Heuristic Heuristic, int StartsAt, int Weight, string NeededBy);

/// <param name="StartsAt">
/// The urgency from which it is tried. For an outer loop, that is the round of the recursion.
/// </param>
/// <param name="IsCostly">Its body computes a fixpoint, so one attempt may cost far more than its share.</param>
/// <param name="NeededBy">The game in <c>AccelerationTests</c> that takes over twice the work without it.</param>
internal sealed record ScheduledLoop(LoopKind Kind, int StartsAt, int Weight, bool IsCostly, string NeededBy);

/// <summary>
/// What acceleration tries, and when. Each heuristic is tried in each kind of loop, until one gains states.
/// </summary>
internal sealed record Schedule(IReadOnlyList<ScheduledHeuristic> Heuristics, IReadOnlyList<ScheduledLoop> Loops)
{
    public static Schedule Default { get; } = new(
        [
            new(Heuristic.DepthFirst, StartsAt: 2, Weight: 20, "a descent"),
            new(Heuristic.Ray, StartsAt: 2, Weight: 6, "a ray with gaps"),
            new(Heuristic.Slack, StartsAt: 3, Weight: 1, "a sum of variables"),
            new(Heuristic.Distance, StartsAt: 3, Weight: 1, "a distance"),
            new(Heuristic.MovedBound, StartsAt: 2, Weight: 3, "a ring of rooms"),
            new(Heuristic.Refinement, StartsAt: 2, Weight: 4, "a refined set"),
            new(Heuristic.Trend, StartsAt: 4, Weight: 1, "a trend"),
            new(Heuristic.FixedStep, StartsAt: 4, Weight: 2, "a step that is a parameter"),
        ],
        [
            new(LoopKind.SelfLoop, StartsAt: 2, Weight: 3, IsCostly: false, "one term after another"),
            new(LoopKind.EveryLocation, StartsAt: 3, Weight: 2, IsCostly: false, "a ring of rooms"),
            new(LoopKind.ShortCycle, StartsAt: 2, Weight: 3, IsCostly: false, "a long way round"),
            new(LoopKind.Cycle, StartsAt: 2, Weight: 2, IsCostly: true, "a way round an inner loop"),
            new(LoopKind.Nested, StartsAt: 4, Weight: 1, IsCostly: true, "a lexicographic rank"),
            new(LoopKind.OuterEveryLocation, StartsAt: 3, Weight: 4, IsCostly: false, "each of several shops costs"),
            new(LoopKind.Outer, StartsAt: 3, Weight: 4, IsCostly: false, "progress under fairness"),
            new(LoopKind.OuterNested, StartsAt: 5, Weight: 2, IsCostly: false, "long recoveries"),
        ]);

    public static Schedule Of(SolveOptions options) => options is { DisabledHeuristic: null, DisabledLoop: null }
        ? Default
        : new(
            [.. Default.Heuristics.Where(row => row.Heuristic != options.DisabledHeuristic)],
            [.. Default.Loops.Where(row => row.Kind != options.DisabledLoop)]);

    /// <summary>The row for a kind of loop, or null if it is not to be tried at this urgency.</summary>
    public ScheduledLoop? Due(LoopKind kind, int urgency) =>
        Loops.FirstOrDefault(row => row.Kind == kind && row.StartsAt <= urgency);
}
