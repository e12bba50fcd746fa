using System.Globalization;
using Newtonsoft.Json;
using Stela.Jobs;
using Stela.Language;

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

/// <summary>The notification <c>stela/status</c>. The verdict and whether it is fresh are separate fields.</summary>
[JsonObject(ItemNullValueHandling = NullValueHandling.Ignore)]
internal sealed record Status
{
    public const string Method = "stela/status";
    public const string OutdatedMark = "outdated: ";

    public required string Uri { get; init; }

    public required int Version { get; init; }

    [JsonIgnore]
    public SolveState Phase { get; init; }

    public string State => Phase.InCamelCase();

    public required string? Verdict { get; init; }

    public required bool Outdated { get; init; }

    public required bool Complete { get; init; }

    /// <summary>The run has a verdict, and was ended before it had completed the regions.</summary>
    public required bool CanContinue { get; init; }

    public required string? Cause { get; init; }

    public required int Errors { get; init; }

    public required bool Checking { get; init; }

    public required long? Milliseconds { get; init; }

    public required string Text { get; init; }

    public static Status Of(Document document, Snapshot snapshot)
    {
        int errors = document.Checks.ErrorCount(snapshot);
        var state = errors > 0 ? SolveState.Invalid : document.Solving.StateOf(snapshot);
        var latest = document.Solving.Result?.Report;
        var current = document.Solving.ReportFor(snapshot);
        bool lacksRegions = current is { Verdict: not Realizability.Unknown, IsComplete: false };
        bool hasSettled = state == SolveState.Solved && current is { HasSettled: true };
        return new()
        {
            Uri = snapshot.Uri,
            Version = snapshot.Version,
            Phase = state,
            Verdict = latest?.Verdict.InCamelCase(),
            Outdated = latest is not null && current is null,
            Complete = latest?.IsComplete ?? false,
            CanContinue = lacksRegions && (state == SolveState.Stopped || hasSettled),
            Cause = CauseOf(state, current),
            Errors = errors,
            Checking = document.Checks.IsPending(snapshot),
            Milliseconds = latest?.Milliseconds,
            Text = state switch
            {
                SolveState.Invalid => $"Fix {Wording.Count(errors, "error")} to solve",
                SolveState.Solving when lacksRegions => $"{current!.Verdict}, completing the regions",
                SolveState.Solving => "Solving: " + document.Solving.Stage,
                SolveState.Unsolved => latest is null ? "Not solved" : OutdatedMark + latest.Verdict,
                _ => Summary(state, current),
            },
        };
    }

    /// <summary>Gives the verdict, and how the run ended.</summary>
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
        return $"{report?.Verdict ?? Realizability.Unknown} ({detail})";
    }

    private static string? CauseOf(SolveState state, SolveReport? report) => state switch
    {
        _ when report is { IsComplete: true } => null,
        SolveState.TimedOut => $"The time limit, stela.solve.timeout, was reached. {report?.Cause}".TrimEnd(),
        SolveState.Stopped => $"Solving was stopped. {report?.Cause}".TrimEnd(),
        SolveState.Solved => report?.Cause,
        _ => null,
    };

    private static string Duration(long milliseconds) => milliseconds < 1000
        ? $"{milliseconds} ms"
        : (milliseconds / 1000.0).ToString("0.0 s", CultureInfo.InvariantCulture);
}
