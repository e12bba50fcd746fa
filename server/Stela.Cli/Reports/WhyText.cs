using Stela.Diagnosis;
using Stela.Jobs;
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
        bool assumes = file.Specification.Contracts.Any(contract => contract.Assumptions.Count > 0);
        if (solution.Verdict == Verdict.Realizable && !assumes)
        {
            output.WriteLine("The system wins without any assumption. 'stela explain' shows how.");
            return;
        }

        foreach (string sentence in WhyWording.Sentences(report))
        {
            output.WriteLine(sentence);
        }

        var source = file.Analysis.Source;
        foreach (int line in report.Conflict.Union(report.Falsifiable).Union(report.Unneeded).Order())
        {
            output.Write($"  {file.Name}:{line + 1}: ", Style.Bold);
            output.WriteLine(Ellipsis.Cut(source[source.LineSpan(line)].Trim(), LongestLine));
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
}
