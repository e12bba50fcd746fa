using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>Says who wins a location at the end of its declaration's line, where it cuts into nothing.</summary>
internal sealed class Hints(Document document, Snapshot snapshot, Settings settings, ClientProfile client)
{
    public IEnumerable<Lsp.InlayHint> In(TextSpan range)
    {
        foreach (var line in snapshot.Analysis.SourceMap.Places.GroupBy(place => snapshot.LineOf(place.Span.End)))
        {
            var span = snapshot.Source.LineSpan(line.Key);
            if (span.End < range.Start || range.End < span.Start)
            {
                continue;
            }

            bool needsNames = line.Skip(1).Any();
            foreach (var place in line)
            {
                string name = snapshot.Analysis.Model.Locations[place.Location].Name;
                if (document.Solving.Result?.Report.Locations.GetValueOrDefault(name) is { } report)
                {
                    // Where several games run together, the hint is of one combination of their locations.
                    bool isPart = place.Name != name;
                    yield return Hint(span.End, needsNames || isPart ? $"{name}: " : "", report);
                }
            }
        }
    }

    // The graph has the same marks.
    private static string Mark(LocationWinner winner) => winner switch
    {
        LocationWinner.System => "✓",
        LocationWinner.Environment => "✗",
        LocationWinner.Mixed => "◐",
        _ => "?",
    };

    private Lsp.InlayHint Hint(int offset, string name, LocationReport report)
    {
        string whole = PlainText.Line(report.Hint);
        bool isBrief = whole.Length > settings.HintLength && report.BriefHint?.Length <= settings.HintLength;
        string shown = isBrief ? PlainText.Line(report.BriefHint!) : Ellipsis.Cut(whole, settings.HintLength);
        string outdated = document.Solving.ReportFor(snapshot) is null ? Status.OutdatedMark : "";
        var tooltip = HoverText.For(client).Paragraph($"{new CodeText(whole)}");
        return new()
        {
            Position = snapshot.Position(offset),
            Label = new($"{PlainText.Line(name)}{outdated}{Mark(report.Winner)} {shown}"),
            Tooltip = shown == whole ? null : new Lsp.StringOrMarkupContent(tooltip.ToContent()),
            PaddingLeft = true,
        };
    }
}
