namespace Stela.Solver.Forward;

/// <summary>Tarjan's algorithm, without recursion.</summary>
internal static class StrongComponents
{
    /// <summary>
    /// Each component comes after those that it leads to. Successors outside the given items are ignored.
    /// </summary>
    public static List<List<T>> Of<T>(IReadOnlyList<T> items, Func<T, IEnumerable<T>> successors)
        where T : class
    {
        const int Unseen = -1;
        const int Done = int.MaxValue;
        Dictionary<T, int> lowest = new(items.Count, ReferenceEqualityComparer.Instance);
        foreach (var item in items)
        {
            lowest[item] = Unseen;
        }

        List<List<T>> components = [];
        List<T> open = [];
        Stack<(T Item, int Depth, IEnumerator<T> Successors)> path = [];
        void Enter(T item)
        {
            lowest[item] = open.Count;
            path.Push((item, open.Count, successors(item).GetEnumerator()));
            open.Add(item);
        }

        foreach (var root in items.Where(item => lowest[item] == Unseen))
        {
            Enter(root);
            while (path.TryPeek(out var top))
            {
                if (top.Successors.MoveNext())
                {
                    int reached = lowest.GetValueOrDefault(top.Successors.Current, Done);
                    if (reached == Unseen)
                    {
                        Enter(top.Successors.Current);
                    }
                    else
                    {
                        lowest[top.Item] = Math.Min(lowest[top.Item], reached);
                    }

                    continue;
                }

                path.Pop();
                if (lowest[top.Item] == top.Depth)
                {
                    components.Add(open[top.Depth..]);
                    open.RemoveRange(top.Depth, open.Count - top.Depth);
                    components[^1].ForEach(member => lowest[member] = Done);
                }
                else
                {
                    var parent = path.Peek().Item;
                    lowest[parent] = Math.Min(lowest[parent], lowest[top.Item]);
                }
            }
        }

        return components;
    }
}
