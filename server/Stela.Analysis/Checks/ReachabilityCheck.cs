using Stela.Games;

namespace Stela.Language;

/// <summary>
/// Finds locations that no play visits, by the graph or by the data. Where it cannot be sure, it is silent. The search
/// by data takes about as long as all other checks, so it starts at once and runs beside them.
/// </summary>
internal sealed class ReachabilityCheck : IDisposable
{
    private readonly CheckContext _context;
    private readonly HashSet<int>? _connected;
    private readonly Task<IReadOnlySet<int>>? _search;

    public ReachabilityCheck(CheckContext context, bool usesData)
    {
        _context = context;
        var analysis = context.Analysis;
        _connected =
            !analysis.HasSyntaxErrors && analysis.Model.Start?.Location is { } start
                ? Connected(analysis, start)
                : null;
        if (usesData && _connected?.Count > 1 && analysis.Game is { } game)
        {
            _search = LargeStack.RunAsync(() => Reachability.ProvenUnreachable(game, context.Cancellation));
        }
    }

    public void Dispose() => _search?.EndsWithin(Timeout.InfiniteTimeSpan);

    public void Report()
    {
        if (_connected is null)
        {
            return;
        }

        var excluded = _search?.GetAwaiter().GetResult() ?? new HashSet<int>();
        foreach (var location in _context.Analysis.Model.Locations)
        {
            string name = Wording.Quote(location.Name);
            string? message =
                !_connected.Contains(location.Index)
                    ? $"No path of choices leads from the start to {name}. Add a choice that does, or remove it."
                : excluded.Contains(location.Index)
                    ? $"Choices lead to {name}, but the values of the variables never let a play take them. "
                        + "Correct the guards on the way, or remove it."
                : null;
            if (message is not null)
            {
                _context.Diagnostics.Add(DiagnosticCodes.UnreachableLocation, location.Symbol.NameSpan, message);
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
            if (location is { Body: null, Rules: [] } || choices.Any(choice => choice.Choice is null))
            {
                return null;
            }

            pending.AddRange(choices.Select(choice => choice.Choice!.Target).Where(reached.Add));
        }

        return reached;
    }
}
