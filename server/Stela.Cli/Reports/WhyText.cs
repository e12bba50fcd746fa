using Stela.Diagnosis;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The reasons for a verdict, and the same with their formulas printed.</summary>
internal sealed record WhyResult(WhyAnswer Answer, WhyReport Report);

/// <summary>What <c>stela why</c> prints for people, after the verdict.</summary>
internal static class WhyText
{
    private const int LongestLine = 200;

    public static void Write(
        GameFile file,
        Solution solution,
        WhyResult? result,
        Supervisor supervisor,
        Terminal terminal)
    {
        if (result is not { Report: var report })
        {
            if (solution.Verdict != Verdict.Unknown)
            {
                terminal.Complain($"No reasons were found. {supervisor.StopMessage}");
            }

            return;
        }

        var output = terminal.Out;
        bool assumes = file.Specification.AsStated().Contracts.Any(contract => contract.Assumptions.Count > 0);
        if (solution.Verdict == Verdict.Realizable && !assumes)
        {
            output.WriteLine("The system wins without any assumption. 'stela explain' shows how.");
            return;
        }

        foreach (string sentence in WhyWording.Sentences(report))
        {
            output.WriteLine(sentence);
        }

        foreach (int line in report.Conflict.Union(report.Falsifiable).Union(report.Unneeded).Order())
        {
            output.Write($"  {file.Name}:{line + 1}: ", Style.Bold);
            output.WriteLine(Quote(file.Analysis, line));
        }

        if (report.Rounds.Count > 0)
        {
            output.WriteLine("A play that the system loses:");
            foreach (var round in report.Rounds)
            {
                output.WriteLine("  " + round.Text);
            }
        }

        if (supervisor.Stopped is not null && !(report.IsMinimal && report.IsVacuityDecided))
        {
            terminal.Complain(supervisor.StopMessage);
        }
    }

    // A formula that goes on in later lines is quoted to its end.
    private static string Quote(Analysis analysis, int line)
    {
        var span = analysis.Source.LineSpan(line);
        var last = analysis.Model.Requirements.LastOrDefault(requirement => requirement.Span.Start < span.End);
        return last is not null && last.Span.End > span.End
            ? new GameWording(analysis).Source(span with { End = last.Span.End }, LongestLine)
            : Ellipsis.Cut(analysis.Source[span].Trim(), LongestLine);
    }
}
