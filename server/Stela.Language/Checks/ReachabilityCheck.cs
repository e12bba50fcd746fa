using Stela.Games;

namespace Stela.Language;

/// <summary>Finds locations that no play visits, by the graph or by the data. Where it cannot be sure, it is silent.</summary>
internal static class ReachabilityCheck
{
    public static void Run(CheckContext context, bool usesData)
    {
        var analysis = context.Analysis;
        if (analysis.HasSyntaxErrors || analysis.Model.Start?.Location is not { } start || Connected(analysis, start) is not { } connected)
        {
            return;
        }

        var excluded = usesData && connected.Count > 1 && analysis.Game is { } game ? Reachability.ProvenUnreachable(game, context.Cancellation) : new HashSet<int>();
        foreach (var location in analysis.Model.Locations)
        {
            string name = Wording.Quote(location.Name);
            string? message = !connected.Contains(location.Index) ? $"No path of choices leads from the start to {name}. Add a choice that does, or remove it."
                : excluded.Contains(location.Index) ? $"Choices lead to {name}, but the values of the variables never let a play take them. Correct the guards on the way, or remove it."
                : null;
            if (message is not null)
            {
                context.Diagnostics.Add(DiagnosticCodes.UnreachableLocation, location.Symbol.NameSpan, message);
            }
        }
    }

    // Null if an error hides where some choice leads. A second declaration of a name may hold such a choice.
    private static HashSet<int>? Connected(Analysis analysis, int start)
    {
        if (analysis.Diagnostics.Any(diagnostic => diagnostic.Code == DiagnosticCodes.DuplicateName))
        {
            return null;
        }

        HashSet<int> reached = [start];
        List<int> pending = [start];
        for (int next = 0; next < pending.Count; next++)
        {
            var location = analysis.Model.Locations[pending[next]];
            var choices = location.Rules.SelectMany(rule => rule.Choices);
            if (location.Body is null || choices.Any(choice => choice.Choice is null))
            {
                return null;
            }

            pending.AddRange(choices.Select(choice => choice.Choice!.Target).Where(reached.Add));
        }

        return reached;
    }
}
