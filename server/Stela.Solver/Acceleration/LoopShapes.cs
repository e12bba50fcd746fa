using Stela.Games;

namespace Stela.Solver;

/// <summary>The loops that an attractor tries through a location: the longer it keeps growing, the costlier.</summary>
internal static class LoopShapes
{
    private const int LongestWay = 6;

    public static IEnumerable<LoopShape> Through(SearchContext search, UnderApproximation claim, int location, bool[] open, int urgency)
    {
        var arena = claim.Arena;
        bool hasSelfLoop = arena.Successors[location].Contains(location);
        if (hasSelfLoop)
        {
            yield return new("self", 3, [location], arena, other => other == location, (_, _) => { });
        }

        if (hasSelfLoop && urgency < 3)
        {
            yield break;
        }

        bool[] cycle = arena.CycleThrough(location, other => open[other] && !claim[other].IsTrue);
        int[] others = [.. Enumerable.Range(0, arena.Count).Where(other => cycle[other] && other != location)];
        LoopShape Shape(string name, int weight, bool[] between, int growthLimit) => new(name, weight, [location], arena, other => cycle[other], (hypothesis, hasEnough) =>
            new Attractor(search.InsideLoop(), hypothesis, between, growthLimit, hasEnough).AttractorAccCache(arena.Predecessors[location]))
        { HasFixpoint = true };

        // Where the play can circle without this location, the rank is compared everywhere, at each step.
        if (urgency >= 3 && others.Any(other => arena.Successors[other].Count(next => cycle[next]) > 1))
        {
            yield return new("all heads", 2, [location, .. others], arena, other => cycle[other], (_, _) => { });
        }

        // A short way round needs no fixpoint and no cubes: each location is stepped once, the nearest to the head first.
        var (way, isAcyclic) = others.Length <= LongestWay ? WayBack(arena, location, others) : ([], false);
        if (way.Count > 0 && (isAcyclic || !hasSelfLoop))
        {
            yield return new("way", 3, [location], arena, other => cycle[other], (hypothesis, _) => way.ForEach(hypothesis.StepLazily));
        }

        if (others.Length > 0 && !isAcyclic)
        {
            yield return Shape("round", 2, [.. cycle.Select((isOn, other) => isOn && other != location)], 3 + (urgency / 8));
        }

        // The body may pass the head, and loop there with a rank of its own: a lexicographic argument.
        if (urgency >= 4 && cycle[location])
        {
            yield return Shape("several rounds", 1, cycle, 4 + (urgency / 8));
        }
    }

    /// <summary>The other locations, each after its successors as far as cycles among them allow.</summary>
    private static (List<int> Way, bool IsAcyclic) WayBack(Arena arena, int head, int[] others)
    {
        List<int> way = [], left = [.. others];
        bool isAcyclic = true;
        while (left.Count > 0)
        {
            int next = left.FindIndex(location => !arena.Successors[location].Exists(left.Contains));
            isAcyclic &= next >= 0;
            next = next >= 0 ? next : left.FindIndex(location => arena.Successors[location].Exists(target => target == head || way.Contains(target)));
            way.Add(left[next]);
            left.RemoveAt(next);
        }

        return (way, isAcyclic);
    }
}
