using Stela.Language;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The words that several reports share. Scripts rely on them, so they do not follow the names in the code.</summary>
internal static class Words
{
    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => "Realizable",
        Verdict.Unrealizable => "Unrealizable",
        _ => "Unknown",
    };

    public static string Of(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        Severity.Information => "information",
        _ => "hint",
    };

    /// <summary>The verdict as the table and JSON give it, also for a file that was never solved.</summary>
    public static string Outcome(CheckedFile source, Solution? solution) =>
        source.Code is ExitCode.Failed or ExitCode.Usage ? "Invalid" : Of(solution?.Verdict ?? Verdict.Unknown);
}
