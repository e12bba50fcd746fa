namespace Stela.Language;

/// <summary>The quick fixes for a diagnostic of either kind, best first. It needs no Z3.</summary>
internal static class QuickFixes
{
    // Trying a fix means reading the file again, which a request cannot wait for in a larger one.
    private const int LargestTried = 200_000;

    public static IReadOnlyList<QuickFix> For(Analysis analysis, Diagnostic diagnostic) =>
        LargeStack.Run<IReadOnlyList<QuickFix>>(() =>
        {
            var candidates = diagnostic.Fixes.Concat(
                diagnostic.Code switch
                {
                    DiagnosticCodes.UnusedName => RemovalFixes.ForUnusedName(analysis, diagnostic.Span),
                    DiagnosticCodes.DeadGuard => RemovalFixes.ForDeadGuard(analysis, diagnostic.Span),
                    DiagnosticCodes.UnreachableLocation when analysis.Format.Rules != RuleStyle.Relational =>
                        RemovalFixes.ForLocation(analysis, diagnostic.Span),
                    _ => analysis.Format.FixesFor(analysis, diagnostic),
                });
            return
            [
                .. candidates.Where(fix => analysis.Source.Length > LargestTried || Helps(analysis, diagnostic, fix)),
            ];
        });

    // A fix must remove its error and bring no other. Mending syntax may uncover errors that were there all along.
    private static bool Helps(Analysis before, Diagnostic diagnostic, QuickFix fix)
    {
        var after = Analysis.Of(before.Source.Apply(fix.Edits), before.Format);
        int Change(string code) =>
            after.Diagnostics.Count(d => d.Code == code) - before.Diagnostics.Count(d => d.Code == code);

        bool isFoundWithoutZ3 =
            diagnostic.IsError && before.Diagnostics.Any(d => d.Code == diagnostic.Code && d.Span == diagnostic.Span);
        bool isCapped = before.Diagnostics.Count(d => d.Code == diagnostic.Code) >= GameLimits.DiagnosticsPerCode;
        return (!isFoundWithoutZ3 || isCapped || Change(diagnostic.Code) < 0)
            && (
                diagnostic.Code == DiagnosticCodes.Syntax
                || after.Diagnostics.Where(d => d.IsError).Select(d => d.Code).Distinct().All(code => Change(code) <= 0)
            );
    }
}
