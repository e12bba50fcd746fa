namespace Stela.Games;

/// <summary>Tarjan's algorithm, without recursion.</summary>
internal static class StronglyConnected
{
    /// <summary>The number of each node's component. No edge leads to a component with a higher number.</summary>
    public static int[] Components(IReadOnlyList<IReadOnlyList<int>> successors)
    {
        int count = successors.Count;
        int[] component = new int[count];
        int[] order = new int[count];
        int[] lowest = new int[count];
        int[] edgesSeen = new int[count];
        Array.Fill(component, -1);
        Stack<int> open = [];
        Stack<int> path = [];
        int visited = 0;
        int found = 0;
        for (int root = 0; root < count; root++)
        {
            if (order[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out int node))
            {
                if (edgesSeen[node] == successors[node].Count)
                {
                    Leave(node);
                    continue;
                }

                int next = successors[node][edgesSeen[node]];
                if (order[next] == 0)
                {
                    Enter(next);
                    continue;
                }

                edgesSeen[node]++;
                if (component[next] < 0)
                {
                    lowest[node] = Math.Min(lowest[node], lowest[next]);
                }
            }
        }

        return component;

        void Enter(int node)
        {
            order[node] = lowest[node] = ++visited;
            open.Push(node);
            path.Push(node);
        }

        void Leave(int node)
        {
            path.Pop();
            if (lowest[node] < order[node])
            {
                return;
            }

            while (component[node] < 0)
            {
                component[open.Pop()] = found;
            }

            found++;
        }
    }

    public static int[] Components(IEnumerable<Decision> transitions) =>
        Components([.. transitions.Select(decision => decision.Edges().ConvertAll(edge => edge.Target))]);
}
