namespace Stela.Games;

internal static class Components
{
    /// <summary>
    /// The strongly connected components among some locations, each after those that it leads to (Kosaraju).
    /// </summary>
    public static List<int[]> BottomUp(Arena arena, IReadOnlyList<int> locations)
    {
        bool[] isLeft = new bool[arena.Count];
        List<int> FinishOrder(int root, List<int>[] edges)
        {
            List<int> finished = [], path = [root], nextEdge = [0];
            isLeft[root] = false;
            while (path is [.., int location])
            {
                if (nextEdge[^1] == edges[location].Count)
                {
                    finished.Add(location);
                    path.RemoveAt(path.Count - 1);
                    nextEdge.RemoveAt(path.Count);
                }
                else if (edges[location][nextEdge[^1]++] is var next && isLeft[next])
                {
                    isLeft[next] = false;
                    path.Add(next);
                    nextEdge.Add(0);
                }
            }

            return finished;
        }

        List<List<int>> Sweep(IReadOnlyList<int> roots, List<int>[] edges)
        {
            foreach (int location in locations)
            {
                isLeft[location] = true;
            }

            return [.. roots.Where(root => isLeft[root]).Select(root => FinishOrder(root, edges))];
        }

        List<int> sinksFirst = [.. Sweep(locations, arena.Predecessors).SelectMany(tree => tree).Reverse()];
        return Sweep(sinksFirst, arena.Successors).ConvertAll(component => component.Order().ToArray());
    }
}
