namespace Stela.Solver;

/// <summary>The loops that an attractor tries through a location: the longer it keeps growing, the costlier.</summary>
internal static class LoopShapes
{
    public static IEnumerable<LoopShape> Through(Search search, Claim claim, int location, bool[] open, int urgency)
    {
        var arena = claim.Arena;
        bool hasSelfLoop = arena.Successors[location].Contains(location);
        if (hasSelfLoop)
        {
            yield return new("self", [location], arena, other => other == location, (_, _) => { });
        }

        if (hasSelfLoop && urgency < 3)
        {
            yield break;
        }

        bool[] cycle = arena.CycleThrough(location, other => open[other] && !claim[other].IsTrue);
        int[] others = [.. Enumerable.Range(0, arena.Count).Where(other => cycle[other] && other != location)];
        LoopShape Shape(string name, int[] heads, bool[] between, int growthLimit) => new(name, heads, arena, other => cycle[other], (hypothesis, hasEnough) =>
            new Attractor(search.InsideLoop(), hypothesis, between, growthLimit, hasEnough).AttractorAccCache(heads.SelectMany(head => arena.Predecessors[head])));

        // Where the play can circle without this location, the rank is compared everywhere, at each step.
        if (urgency >= 3 && others.Any(other => arena.Successors[other].Count(next => cycle[next]) > 1))
        {
            yield return new("all heads", [location, .. others], arena, other => cycle[other], (_, _) => { });
        }

        if (others.Length > 0)
        {
            yield return Shape("round", [location], [.. cycle.Select((isOn, other) => isOn && other != location)], 3 + (urgency / 8));
        }

        // The body may pass the head, and loop there with a rank of its own: a lexicographic argument.
        if (urgency >= 4 && cycle[location])
        {
            yield return Shape("several rounds", [location], cycle, 4 + (urgency / 8));
        }
    }
}
