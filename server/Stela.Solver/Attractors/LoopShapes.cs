using Stela.Games;

namespace Stela.Solver;

/// <summary>The loops that an attractor tries through a location: the longer it keeps growing, the costlier.</summary>
internal static class LoopShapes
{
    private const int LongestShortCycle = 6;

    // A self-loop is the likeliest reason for growth, so longer loops wait for this urgency.
    private const int UrgencyPastSelfLoop = 3;

    // The best head of a cycle may have stopped growing, so from this urgency on each head is tried.
    private const int UrgencyForEveryHead = 10;

    public static IEnumerable<LoopShape> Through(
        SearchContext search,
        UnderApproximation won,
        int head,
        bool[] open,
        int urgency)
    {
        var arena = won.Arena;
        ScheduledLoop? Due(LoopKind kind) => search.Schedule.Due(kind, urgency);

        bool hasSelfLoop = arena.Successors[head].Contains(head);
        if (hasSelfLoop && Due(LoopKind.SelfLoop) is { } selfLoop)
        {
            yield return new(selfLoop, [head], arena, other => other == head, OneStep);
        }

        if (hasSelfLoop && urgency < UrgencyPastSelfLoop)
        {
            yield break;
        }

        bool[] cycle = arena.CycleThrough(head, other => open[other] && !won[other].IsTrue);
        int[] others = [.. Enumerable.Range(0, arena.Count).Where(other => cycle[other] && other != head)];
        bool IsOnCycle(int location) => cycle[location];
        LoopBody AttractorOver(bool[] between, int growthLimit) => (hypothesis, hasEnough) =>
            new Attractor(search.InsideLoop(), hypothesis, between, growthLimit, hasEnough)
                .AttractorAccCache(arena.Predecessors[head]);

        // Where the play can circle without this location, the rank is compared everywhere, at each step.
        bool Forks(int location) => arena.Successors[location].Count(IsOnCycle) > 1;
        if (Due(LoopKind.EveryLocation) is { } everyLocation && others.Any(Forks))
        {
            yield return new(everyLocation, [head, .. others], arena, IsOnCycle, OneStep);
        }

        // A short cycle needs no fixpoint and no cubes: each location is stepped once, the nearest to the head first.
        var (order, isAcyclic) = others.Length <= LongestShortCycle ? BackwardOrder(arena, head, others) : ([], false);
        if (Due(LoopKind.ShortCycle) is { } shortCycle && order.Count > 0 && (isAcyclic || !hasSelfLoop))
        {
            yield return new(
                shortCycle,
                [head],
                arena,
                IsOnCycle,
                (hypothesis, _) => order.ForEach(hypothesis.StepLazily));
        }

        // One head serves a whole cycle, and the guesses are best where the region has the fewest cubes.
        bool IsBetterHead(int other) =>
            !won[other].IsFalse && won.RegionAt(other).Cubes.Length < won.RegionAt(head).Cubes.Length;
        if (Due(LoopKind.Cycle) is { } longCycle
            && others.Length > 0
            && !isAcyclic
            && (urgency >= UrgencyForEveryHead || !others.Any(IsBetterHead)))
        {
            bool[] between = [.. cycle.Select((isOn, other) => isOn && other != head)];
            yield return new(longCycle, [head], arena, IsOnCycle, AttractorOver(between, 3 + (urgency / 8)));
        }

        // The body may pass the head, and loop there with a rank of its own: a lexicographic argument.
        if (Due(LoopKind.Nested) is { } nested && cycle[head])
        {
            yield return new(nested, [head], arena, IsOnCycle, AttractorOver(cycle, 4 + (urgency / 8)));
        }
    }

    /// <summary>The last step is always taken, so a loop of one step has nothing more to do.</summary>
    private static void OneStep(UnderApproximation hypothesis, Func<bool> hasEnough)
    {
    }

    /// <summary>The other locations, each after its successors as far as cycles among them allow.</summary>
    private static (List<int> Order, bool IsAcyclic) BackwardOrder(Arena arena, int head, int[] others)
    {
        List<int> order = [];
        List<int> left = [.. others];
        bool isAcyclic = true;
        while (left.Count > 0)
        {
            int next = left.FindIndex(location => !arena.Successors[location].Exists(left.Contains));
            if (next < 0)
            {
                isAcyclic = false;
                next = left.FindIndex(location =>
                    arena.Successors[location].Exists(target => target == head || order.Contains(target)));
            }

            order.Add(left[next]);
            left.RemoveAt(next);
        }

        return (order, isAcyclic);
    }
}
