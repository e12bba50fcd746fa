using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>A mark on a line that has a part in the verdict. It is published with the diagnostics.</summary>
internal sealed record WhyMark(Diagnostic Diagnostic, Severity Severity, bool IsFaded = false)
{
    public const string Conflict = "conflict";
    public const string Unneeded = "unneeded-assumption";
    public const string Vacuous = "vacuous";

    private const int MostRelated = 12;

    public static IEnumerable<WhyMark> Of(WhyReport report, Snapshot snapshot)
    {
        Diagnostic On(int line, string code, string message) => new(code, CodeOnLine(snapshot, line), message);

        foreach (int line in report.Verdict == Realizability.Unrealizable ? Blamed(report, snapshot) : [])
        {
            var others = report.Conflict.Where(other => other != line).Take(MostRelated)
                .Select(other => new RelatedSpan(CodeOnLine(snapshot, other), "It conflicts with this."));
            var mark = On(line, Conflict, string.Join(' ', WhyWording.Sentences(report)));
            yield return new(mark with { Related = [.. others, .. Rounds(report, snapshot)] }, Severity.Warning);
        }

        foreach (int line in report.Falsifiable)
        {
            yield return new(On(line, Vacuous, WhyWording.Vacuous(report)), Severity.Warning);
        }

        foreach (int line in report.Unneeded)
        {
            yield return new(On(line, Unneeded, WhyWording.Unneeded(report)), Severity.Information, IsFaded: true);
        }
    }

    /// <summary>Links each round of the losing play to the rule that it takes.</summary>
    private static IEnumerable<RelatedSpan> Rounds(WhyReport report, Snapshot snapshot)
    {
        foreach (var round in report.Rounds)
        {
            var location = snapshot.Analysis.Model.Locations.First(location => location.Name == round.Location);
            yield return new(location.Rules[round.Rule].Span, round.Text);
        }
    }

    // With no guarantee to blame, the system runs out of choices, and the mark goes where the verdict stands.
    private static IReadOnlyList<int> Blamed(WhyReport report, Snapshot snapshot) =>
        report.Conflict.Count > 0 ? report.Conflict : [snapshot.Analysis.Specification!.ObjectiveLine];

    /// <summary>Gives the line without its indentation and a comment at its end.</summary>
    private static TextSpan CodeOnLine(Snapshot snapshot, int line)
    {
        var whole = snapshot.Source.LineSpan(Math.Min(line, snapshot.Source.LineCount - 1));
        int start = whole.End - snapshot.Source[whole].TrimStart().Length;
        var tree = snapshot.Analysis.Tree;
        int last = tree.TokenIndexAt(whole.End - 1);
        int end = last < 0 ? whole.End : tree.TokenAt(last).Span.End;
        return new(start, Math.Clamp(end, start, whole.End));
    }
}
