namespace Stela.Testing;

/// <summary>The textbook form of Zielonka's algorithm. Player 0 wins if the highest priority seen infinitely often is even.</summary>
internal sealed class FiniteParityGame
{
    private readonly List<(int Owner, int Priority, List<int> Next, List<int> Previous)> _vertices = [];

    public int Add(int owner, int priority)
    {
        _vertices.Add((owner, priority, [], []));
        return _vertices.Count - 1;
    }

    public void Connect(int from, int to)
    {
        _vertices[from].Next.Add(to);
        _vertices[to].Previous.Add(from);
    }

    /// <summary>The vertices that player 0 wins. Every vertex needs a successor.</summary>
    public HashSet<int> Solve() => Solve([.. Enumerable.Range(0, _vertices.Count)])[0];

    private HashSet<int>[] Solve(HashSet<int> arena)
    {
        HashSet<int>[] won = [[], []];
        while (arena.Count > 0)
        {
            int top = arena.Max(v => _vertices[v].Priority);
            int player = top % 2;
            var attracted = Attract(player, arena.Where(v => _vertices[v].Priority == top), arena);
            var escapes = Solve([.. arena.Except(attracted)])[1 - player];
            if (escapes.Count == 0)
            {
                won[player].UnionWith(arena);
                break;
            }

            var lost = Attract(1 - player, escapes, arena);
            won[1 - player].UnionWith(lost);
            arena.ExceptWith(lost);
        }

        return won;
    }

    private HashSet<int> Attract(int player, IEnumerable<int> target, HashSet<int> arena)
    {
        HashSet<int> attracted = [.. target];
        Queue<int> fresh = new(attracted);
        Dictionary<int, int> waysOut = [];
        while (fresh.TryDequeue(out int vertex))
        {
            foreach (int before in _vertices[vertex].Previous.Where(v => arena.Contains(v) && !attracted.Contains(v)))
            {
                waysOut[before] = (waysOut.TryGetValue(before, out int count) ? count : _vertices[before].Next.Count(arena.Contains)) - 1;
                if (_vertices[before].Owner == player || waysOut[before] == 0)
                {
                    attracted.Add(before);
                    fresh.Enqueue(before);
                }
            }
        }

        return attracted;
    }
}
