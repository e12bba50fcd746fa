using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Moves diagnostics with the text, so that they stay on the screen until their successors are in.</summary>
internal static class DiagnosticShift
{
    public static IReadOnlyList<Diagnostic> Apply(IReadOnlyList<Diagnostic> diagnostics, TextEdit edit)
    {
        bool IsDeleted(Diagnostic diagnostic) => edit.NewText.Length == 0 && edit.Span.Contains(diagnostic.Span);

        var kept = diagnostics.Where(diagnostic => !IsDeleted(diagnostic));
        return [.. kept.Select(diagnostic => Move(diagnostic, edit))];
    }

    private static Diagnostic Move(Diagnostic diagnostic, TextEdit edit) => diagnostic with
    {
        Span = Move(diagnostic.Span, edit),
        Related = [.. diagnostic.Related.Select(related => related with { Span = Move(related.Span, edit) })],
        Fixes = [],
    };

    private static TextSpan Move(TextSpan span, TextEdit edit)
    {
        int growth = edit.NewText.Length - edit.Span.Length;
        int start = span.Start >= edit.Span.End ? span.Start + growth : Math.Min(span.Start, edit.Span.Start);
        int end = span.End <= edit.Span.Start ? span.End : Math.Max(span.End, edit.Span.End) + growth;
        return new(start, Math.Max(start, end));
    }
}
