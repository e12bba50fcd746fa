using Stela.Games;

namespace Stela.Language;

/// <summary>
/// Finds the locations of relational games that no play visits. Where it cannot be sure, it is silent.
/// </summary>
internal static class RelationalReachability
{
    public static void Report(CheckContext context)
    {
        var analysis = context.Analysis;
        if (analysis.File.Games.Count == 0 || ReportEmptyStart(context))
        {
            return;
        }

        var visited = Visited(context);
        foreach (var (gameIndex, game) in analysis.File.Games.Index())
        {
            var connected = Closure(game.Start, index => game.Locations[index].Edges.Select(edge => edge.Target));
            var seen = visited?.Select(tuple => analysis.File.Tuples[tuple][gameIndex]).ToHashSet() ?? connected;
            foreach (var (index, location) in game.Locations.Index().Where(pair => !seen.Contains(pair.Index)))
            {
                string name = Wording.Quote(location.Symbol.Name);
                string message = connected.Contains(index)
                    ? $"Transitions lead to {name}, but no play can take them. Correct the terms on the way, "
                        + "or remove it."
                    : $"No path of transitions leads from the start to {name}. Add a transition that does, "
                        + "or remove it.";
                context.Diagnostics.Add(DiagnosticCodes.UnreachableLocation, location.Symbol.NameSpan, message);
            }
        }
    }

    // Other tools read such a file, so this is no error.
    private static bool ReportEmptyStart(CheckContext context)
    {
        if (context.Analysis.Game is not { } game
            || context.Ask(game.Locations[game.Start].Invariant).Status != Logic.Satisfiability.Unsatisfiable)
        {
            return false;
        }

        const string Message =
            "No values meet the terms of the start locations, so no play begins and any verdict is vacuous.";
        context.Diagnostics.Add(DiagnosticCodes.UnreachableLocation, context.Analysis.Model.Start!.Span, Message);
        return true;
    }

    // These are the locations of the product that a play may visit. A file with errors has no product.
    private static HashSet<int>? Visited(CheckContext context)
    {
        if (context.Analysis.Game is not { } game)
        {
            return null;
        }

        IEnumerable<int> Targets(int index) =>
            game.Locations[index].Rules.SelectMany(rule => rule.Choices).Select(choice => choice.Target);

        var visited = Closure(game.Start, Targets);
        if (visited.Count > 1)
        {
            visited.ExceptWith(Reachability.ProvenUnreachable(game, context.Cancellation));
        }

        return visited;
    }

    private static HashSet<int> Closure(int start, Func<int, IEnumerable<int>> successors)
    {
        HashSet<int> reached = [start];
        Queue<int> pending = new(reached);
        while (pending.TryDequeue(out int next))
        {
            foreach (int successor in successors(next).Where(reached.Add))
            {
                pending.Enqueue(successor);
            }
        }

        return reached;
    }
}
