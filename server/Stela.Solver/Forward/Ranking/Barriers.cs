namespace Stela.Solver.Forward;

/// <summary>
/// Finds barrier functions: no transition raises one, and it is higher on a losing path than at the start. That is a
/// ranking function for a graph in which the loss leads back to the start. Its weights make a direction for the
/// template.
/// </summary>
internal static class Barriers
{
    private const int MostLosses = 6;

    /// <summary>
    /// Directions for abstract states, for all losing paths together or else for a few of them singly.
    /// </summary>
    public static List<(BoundedCell State, Direction Direction)> Find(
        CompiledGame game,
        AbstractGraph graph,
        WorkMeter meter)
    {
        List<BoundedCell> states = [.. graph.States, graph.Loss];
        Transition restart = new(graph.Loss, graph.Entry, [], []);
        var transitions = graph.States.SelectMany(state => state.Transitions).ToList();
        bool hasCells = graph.States.DistinctBy(state => state.Location).Count() < graph.States.Count;
        List<(BoundedCell, Direction)> found = [];
        bool Separate(IEnumerable<Transition> losses, bool sharesWeights)
        {
            var synthesis =
                new RankingSynthesis(game, graph, states, [restart], [.. transitions, .. losses], sharesWeights, meter);
            var barrier = synthesis.FindWeights();
            foreach (var (state, weights) in barrier ?? [])
            {
                if (Direction.Of(weights) is { } direction)
                {
                    found.Add((state, direction));
                }
            }

            return barrier is not null;
        }

        bool Exclude(IEnumerable<Transition> losses) =>
            Separate(losses, sharesWeights: true) || (hasCells && Separate(losses, sharesWeights: false));
        if (graph.CanLose && !Exclude(graph.Losses) && graph.Losses.Count > 1)
        {
            // A policy that is not safe is the usual cause, so the second failure ends the search.
            int failures = 0;
            int stride = 1 + (graph.Losses.Count / MostLosses);
            for (int index = 0; index < graph.Losses.Count && failures < 2; index += stride)
            {
                failures += Exclude([graph.Losses[index]]) ? 0 : 1;
            }
        }

        return found;
    }
}
