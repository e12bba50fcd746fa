using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>A sub-game's locations, and the post-sets of the helpful edges that led to it.</summary>
internal sealed class CachePlan(Player player, int[] locations)
{
    public Player Player { get; } = player;

    public int[] Locations { get; } = locations;

    public List<List<AbstractState>> PostSets { get; } = [];

    /// <summary>They are made when an attractor first keeps growing at one of the locations.</summary>
    public List<CacheEntry>? Entries { get; set; }

    /// <summary>Each post-set (T1), their union (T2), and all of the locations that they touch (T3).</summary>
    /// <remarks>
    /// A self-loop without post-sets has one target: the states from which the player can force an exit.
    /// </remarks>
    public IEnumerable<Formula[]> ConstructTargets(Arena arena)
    {
        var table = arena.Reasoner.Table;
        if (PostSets.Count == 0 && Locations is [int only])
        {
            var exits = arena.EnforceablePredecessor(Player, only, target => table.Constant(target != only));
            return [[arena.Reasoner.Joiner.Of(exits, arena.Invariants[only]).Formula]];
        }

        Formula[] Target(List<AbstractState> states, Func<AbstractState, Formula> part) =>
            Array.ConvertAll(
                Locations,
                location => table.Or(states.Where(state => state.Location == location).Select(part)));

        List<AbstractState> all = [.. PostSets.SelectMany(post => post)];
        return
        [
            .. PostSets.Select(post => Target(post, state => state.Predicate)),
            Target(all, state => state.Predicate),
            Target(all, _ => table.True),
        ];
    }
}

internal static class CacheGenerator
{
    /// <summary>The paper's Algorithm 3, up to the computing of the entries.</summary>
    public static List<CachePlan> GenerateCache(
        Arena arena,
        SolvedAbstraction abstraction,
        Player player,
        int pathBound,
        bool pruned)
    {
        Dictionary<Sequence<int>, CachePlan> plans = [];
        foreach (var edge in abstraction.Template(player).HelpfulEdges)
        {
            if (PreAndPost(abstraction.Games, edge, player) is not var (pre, post)
                || (pruned && abstraction.Winners[pre.Id] is not null))
            {
                continue;
            }

            int[] locations = [.. post
                .SelectMany(state => OnPaths(arena, pre.Location, state.Location, pathBound))
                .Distinct().Order()];
            var key = new Sequence<int>(locations);
            plans.TryAdd(key, new(player, locations));
            if (!plans[key].PostSets.Exists(post.SequenceEqual))
            {
                plans[key].PostSets.Add(post);
            }
        }

        // Without a cycle, a few plain steps find all that an entry could.
        return [.. plans.Values.Where(plan => HasCycle(arena, plan.Locations))];
    }

    /// <summary>
    /// Where there is no abstraction to point to sub-games, each location that can be left and has a self-loop is one.
    /// </summary>
    public static List<CachePlan> SelfLoops(Arena arena, Player player) =>
    [
        .. Enumerable.Range(0, arena.Count)
            .Where(location => arena.Successors[location].Count > 1 && arena.Successors[location].Contains(location))
            .Select(location => new CachePlan(player, [location])),
    ];

    private static (AbstractState Pre, List<AbstractState> Post)? PreAndPost(
        AbstractGames games,
        Edge edge,
        Player player)
    {
        if (player == Player.System)
        {
            return (games.SituationAt(edge.Source).State, [games.States[edge.Target.Index]]);
        }

        // The environment's other edges pick where a move of the system's ends.
        if (edge.Source.Index >= games.States.Count)
        {
            return null;
        }

        var targets = games.SituationAt(edge.Target).Landings.SelectMany(landing => landing.Targets);
        return (games.States[edge.Source.Index], [.. targets.Distinct()]);
    }

    /// <summary>
    /// The locations on short paths between two neighbours. Any set is sound, so paths are never listed.
    /// </summary>
    private static IEnumerable<int> OnPaths(Arena arena, int from, int to, int bound)
    {
        if (from == to)
        {
            return [from];
        }

        var ahead = Distances(arena.Successors, from, to, bound - 1);
        var behind = Distances(arena.Predecessors, to, from, bound - 1);
        return ahead.Keys
            .Where(middle => behind.TryGetValue(middle, out int rest) && ahead[middle] + rest <= bound)
            .Append(from)
            .Append(to);
    }

    private static Dictionary<int, int> Distances(List<int>[] edges, int from, int avoided, int bound)
    {
        Dictionary<int, int> distances = new() { [from] = 0 };
        List<int> reached = [from];
        for (int i = 0; i < reached.Count && distances[reached[i]] < bound; i++)
        {
            foreach (int next in edges[reached[i]])
            {
                if (next != avoided && distances.TryAdd(next, distances[reached[i]] + 1))
                {
                    reached.Add(next);
                }
            }
        }

        return distances;
    }

    private static bool HasCycle(Arena arena, int[] locations)
    {
        List<int> left = [.. locations];
        while (left.FindIndex(location => !left.Exists(arena.Successors[location].Contains)) is >= 0 and int end)
        {
            left.RemoveAt(end);
        }

        return left.Count > 0;
    }
}
