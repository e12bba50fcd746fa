namespace Stela.Language;

internal static class StartFixes
{
    /// <summary>Adds a condition to that of <c>start</c>. Null if the file cannot state it.</summary>
    /// <param name="condition">In <c>.stela</c> syntax.</param>
    public static TextEdit? Narrow(Analysis analysis, string condition)
    {
        if (analysis.Format.Rules != RuleStyle.Guarded
            || analysis.Tree.Root.Child(SyntaxKind.Start) is not { HasError: false } start)
        {
            return null;
        }

        var plain = TextEdit.Insert(start.Span.End, $" where {condition}");
        if (start.Children.ToArray() is not [_, var old])
        {
            return Reread(analysis, plain) is null ? null : plain;
        }

        // Reading the new condition in the place of the old one shows whether it needs parentheses.
        if (Reread(analysis, new(old.Span, condition)) is not { } added)
        {
            return null;
        }

        return new(old.Span, old.Text == "true" ? condition : $"{Edits.AsConjunct(old)} && {Edits.AsConjunct(added)}");
    }

    private static SyntaxNode? Reread(Analysis analysis, TextEdit edit) =>
        Analysis.Of(analysis.Source.Apply([edit]), analysis.Format) is { HasErrors: false } after
            ? after.Tree.Root.Child(SyntaxKind.Start)!.Value.Children.Last()
            : null;
}
