using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The words that several reports share. Scripts rely on them, so they do not follow the names in the code.</summary>
internal static class Words
{
    private const int MaxTermLength = 80;

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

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

    public static string Of(Player player) => player == Player.System ? "system" : "environment";

    /// <summary>The verdict as the table and JSON give it, also for a file that was never solved.</summary>
    public static string Outcome(CheckedFile source, Solution? solution) =>
        source.Code is ExitCode.Failed or ExitCode.Usage ? "Invalid" : Of(solution?.Verdict ?? Verdict.Unknown);

    public static string Guard(Analysis analysis, int location, int rule) => analysis.Model.Locations[location].Rules[rule].IsOtherwise
        ? "otherwise"
        : ExprPrinter.Print(analysis.Game!.Locations[location].Rules[rule].Guard, MaxTermLength);

    public static string Update(Choice choice) =>
        string.Join(", ", choice.Update.Select(change => $"{ExprPrinter.Name(change.Key.Name)} := {ExprPrinter.Print(change.Value, MaxTermLength)}"));
}
