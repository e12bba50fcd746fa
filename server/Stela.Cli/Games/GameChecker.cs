using Stela.Language;

namespace Stela.Cli;

internal enum CheckScope
{
    Errors,
    All,
}

/// <summary>Only the reader's own diagnostics, until Stela.Language has the checks that need Z3.</summary>
internal static class GameChecker
{
    public static IReadOnlyList<Diagnostic> Diagnose(Analysis analysis, CheckScope scope, CancellationToken cancellation = default) => analysis.Diagnostics;
}
