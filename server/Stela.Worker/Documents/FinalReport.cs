using Stela.Certificates;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>Words the solution at the end of a run, without keeping the editor waiting.</summary>
internal static class FinalReport
{
    private const int MostItems = 500;

    /// <summary>The time for wording what nobody waits for, or what a run that was stopped has proved.</summary>
    private static readonly TimeSpan Allowance = TimeSpan.FromMilliseconds(250);

    /// <summary>Sends the hints ahead, so that they do not wait for the sub-games and the ranking arguments.</summary>
    public static SolveReport Write(
        Analysis analysis,
        Solution solution,
        bool hasSettled,
        Action<Answer> onProgress,
        CancellationToken cancellation)
    {
        using var wording = new CancellationTokenSource();
        using var hurry = cancellation.Register(() => wording.CancelAfter(Allowance));
        using var printer = ConditionPrinter.For(analysis, wording.Token);
        var writer = new ReportWriter(analysis, printer);
        var report = writer.Regions(solution) with
        {
            Cause = UnknownWording.Of(analysis, solution),
            HasSettled = hasSettled && !solution.IsComplete,
        };
        bool hasLoops = solution.Proof is { } proof && (HasLoop(proof.System) || HasLoop(proof.Environment));
        if (solution.Subgames.Count == 0 && !hasLoops)
        {
            return report;
        }

        onProgress(report);
        if (!cancellation.IsCancellationRequested)
        {
            wording.CancelAfter(Allowance);
        }

        var subgames = solution.Subgames.OrderByDescending(subgame => subgame.Hits).Take(MostItems);
        return report with
        {
            Rankings = [.. writer.Rankings(solution).Take(MostItems)],
            Subgames = [.. subgames.Select(writer.Subgame)],
        };
    }

    private static bool HasLoop(IReadOnlyList<Layer> layers) =>
        layers.Any(layer => layer is LoopLayer || (layer is StayLayer stay && HasLoop(stay.Body)));
}
