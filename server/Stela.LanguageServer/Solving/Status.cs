using System.Globalization;
using Stela.Language;
using Stela.Solver;

namespace Stela.LanguageServer;

internal enum SolveState
{
    Unsolved,
    Invalid,
    Solving,
    Solved,
    Stopped,
    TimedOut,
    Failed,
}

/// <summary>The notification <c>stela/status</c>. What the verdict is and whether it is fresh are separate fields.</summary>
internal sealed record Status(string Uri, int Version, string State, string? Verdict, bool Outdated, bool Complete, int Errors, bool Checking, long? Milliseconds, string Text)
{
    public const string OutdatedMark = "outdated: ";

    public static Status Of(Document document, Snapshot snapshot)
    {
        int errors = document.Checks.ErrorCount(snapshot);
        var state = errors > 0 ? SolveState.Invalid : document.Solving.StateOf(snapshot);
        var report = document.Solving.Result?.Report;
        var current = document.Solving.ReportFor(snapshot);
        string text = state switch
        {
            SolveState.Invalid => $"Fix {Wording.Count(errors, "error")} to solve",
            SolveState.Solving when current is { Verdict: not Solver.Verdict.Unknown, IsComplete: false } => $"{current.Verdict}, completing the regions",
            SolveState.Solving => "Solving: " + document.Solving.Stage,
            SolveState.Unsolved => report is null ? "Not solved" : OutdatedMark + report.Verdict,
            _ => Summary(state, current),
        };
        bool outdated = report is not null && current is null;
        return new(
            snapshot.Uri, snapshot.Version, state.Word(), report?.Verdict.Word(), outdated, report?.IsComplete ?? false, errors, document.Checks.IsPending(snapshot), report?.Milliseconds, text);
    }

    /// <summary>The verdict, and how the run ended.</summary>
    public static string Summary(SolveState ending, SolveReport? report)
    {
        string detail = (ending, report) switch
        {
            (_, { IsComplete: true }) => Duration(report.Milliseconds),
            (SolveState.Solved, not null) => Duration(report.Milliseconds) + ", regions incomplete",
            (SolveState.TimedOut, _) => "timed out",
            (SolveState.Failed, _) => "solving failed",
            _ => "stopped",
        };
        return $"{report?.Verdict ?? Solver.Verdict.Unknown} ({detail})";
    }

    public static string Describe(SolveStage stage) => stage switch
    {
        SolveStage.Abstracting => "abstracting the game",
        SolveStage.Solving => "computing the winning regions",
        SolveStage.SolvingReachablePart => "deciding the reachable states first",
        _ => "wording the conditions",
    };

    private static string Duration(long milliseconds) =>
        milliseconds < 1000 ? $"{milliseconds} ms" : (milliseconds / 1000.0).ToString("0.0 s", CultureInfo.InvariantCulture);
}
