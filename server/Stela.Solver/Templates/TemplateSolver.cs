using Stela.Games;

namespace Stela.Solver;

/// <summary>
/// Why a finite game's vertices are won: attracted in this order if there is no body, else won by staying at a colour.
/// </summary>
internal sealed record FiniteLayer(List<Vertex> Vertices, int Colour = 0, List<FiniteLayer>? Body = null);

/// <summary>One player's share of a finite game.</summary>
internal sealed class FiniteWin
{
    public HashSet<Vertex> Region { get; } = [];

    public List<FiniteLayer> Layers { get; } = [];

    public StrategyTemplate Template { get; } = new();

    public void Absorb(FiniteWin part)
    {
        Region.UnionWith(part.Region);
        Layers.AddRange(part.Layers);
        Template.CoLive.UnionWith(part.Template.CoLive);
        Template.LiveGroups.AddRange(part.Template.LiveGroups);
    }
}

/// <summary>
/// Zielonka's algorithm on a finite game, giving each player its region, the reasons for it and a winning template.
/// </summary>
internal static class TemplateSolver
{
    /// <summary>Indexed by player.</summary>
    public static FiniteWin[] Solve(FiniteGame game, CancellationToken cancellation = default)
    {
        FiniteWin[] wins = [new(), new()];
        HashSet<Vertex> arena = [.. game.Vertices];
        foreach (var player in new[] { Player.System, Player.Environment })
        {
            List<Vertex> ended =
            [
                .. game.Vertices.Where(v => v.Successors.Count == 0 && (v.DecidedFor ?? v.Owner.Opponent()) == player),
            ];
            wins[(int)player].Layers.Add(new(ended.FindAll(vertex => vertex.DecidedFor is null)));
            arena.ExceptWith(Attract(player, ended, arena, wins[(int)player]));
        }

        var rest = Solve(arena, cancellation);
        for (int player = 0; player < 2; player++)
        {
            wins[player].Absorb(rest[player]);
            wins[player].Template.Unsafe.UnionWith(Leaving((Player)player, wins[player].Region));
        }

        return wins;
    }

    private static FiniteWin[] Solve(HashSet<Vertex> arena, CancellationToken cancellation)
    {
        FiniteWin[] wins = [new(), new()];
        while (arena.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int colour = arena.Max(vertex => vertex.Colour);
            var owner = Objective.Owner(colour);
            var opponent = Objective.Owner(colour).Opponent();
            var returning = new FiniteWin();
            var below = Solve(
                [.. arena.Except(Attract(owner, arena.Where(vertex => vertex.Colour == colour), arena, returning))],
                cancellation);
            var lost = below[(int)opponent];
            if (lost.Region.Count == 0)
            {
                returning.Absorb(below[(int)owner]);
                FiniteLayer stay = new([.. arena], colour, [.. returning.Layers]);
                returning.Layers.Clear();
                returning.Layers.Add(stay);
                wins[(int)owner].Absorb(returning);
                break;
            }

            lost.Template.CoLive.UnionWith(Leaving(opponent, lost.Region).Where(edge => arena.Contains(edge.Target)));
            wins[(int)opponent].Absorb(lost);
            arena.ExceptWith(Attract(opponent, lost.Region, arena, wins[(int)opponent]));
        }

        return wins;
    }

    private static IEnumerable<Edge> Leaving(Player player, HashSet<Vertex> region) => region
        .Where(vertex => vertex.Owner == player)
        .SelectMany(vertex =>
            vertex.Successors.Where(target => !region.Contains(target)).Select(target => new Edge(vertex, target)));

    /// <summary>
    /// Adds the attractor of the target to a win, and returns it. The set is closed under vertices whose every edge
    /// enters it; then the player's edges into it make a live group and their sources join; and so on.
    /// </summary>
    private static HashSet<Vertex> Attract(
        Player player,
        IEnumerable<Vertex> target,
        HashSet<Vertex> arena,
        FiniteWin win)
    {
        List<Vertex> order = [.. target];
        HashSet<Vertex> attracted = [.. order];
        Dictionary<Vertex, int> edgesLeft = [];
        List<Edge> entering = [];
        Func<Vertex, bool> isInArena = arena.Contains;
        int given = order.Count;
        for (int next = 0; next < order.Count; next++)
        {
            foreach (var source in order[next].Predecessors)
            {
                if (!arena.Contains(source) || attracted.Contains(source))
                {
                    continue;
                }

                edgesLeft[source] =
                    (edgesLeft.TryGetValue(source, out int left) ? left : source.Successors.Count(isInArena)) - 1;
                if (edgesLeft[source] == 0 && attracted.Add(source))
                {
                    order.Add(source);
                }
                else if (source.Owner == player)
                {
                    entering.Add(new(source, order[next]));
                }
            }

            if (next == order.Count - 1
                && entering.FindAll(edge => !attracted.Contains(edge.Source)) is { Count: > 0 } group)
            {
                win.Template.LiveGroups.Add(group);
                order.AddRange(group.Select(edge => edge.Source).Where(attracted.Add));
                entering.Clear();
            }
        }

        win.Region.UnionWith(attracted);
        win.Layers.Add(new(order[given..]));
        return attracted;
    }
}
