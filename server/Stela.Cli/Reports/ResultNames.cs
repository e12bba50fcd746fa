using Stela.Solver;

namespace Stela.Cli;

/// <summary>
/// The words that several reports share. Scripts rely on them, so they do not follow the names in the code.
/// </summary>
internal static class ResultNames
{
    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => "Realizable",
        Verdict.Unrealizable => "Unrealizable",
        _ => "Unknown",
    };

    public static string Of(StopReason reason) => reason switch
    {
        StopReason.Timeout => "timeout",
        StopReason.Memory => "memory",
        _ => "interrupt",
    };

    /// <summary>The verdict as the table and JSON give it, also for a file that was never solved.</summary>
    public static string Outcome(CheckedFile source, Solution? solution) =>
        source.Code is ExitCode.Failed or ExitCode.Usage ? "Invalid" : Of(solution?.Verdict ?? Verdict.Unknown);

    public static Style StyleOf(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => Style.Green,
        Verdict.Unrealizable => Style.Red,
        _ => Style.Yellow,
    };
}
