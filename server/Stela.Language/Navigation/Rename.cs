namespace Stela.Language.Navigation;

/// <summary>Either the edits, or why there are none.</summary>
internal sealed record RenameResult(IReadOnlyList<TextEdit> Edits, string? Refusal = null);

internal static class Rename
{
    /// <summary>The name under the cursor, if it can be renamed.</summary>
    public static TextSpan? Prepare(Analysis analysis, int offset) =>
        Occurrences.At(analysis, offset)
            .Select(occurrence => (TextSpan?)occurrence.Span)
            .FirstOrDefault(span => span!.Value.Contains(offset));

    public static RenameResult To(Analysis analysis, int offset, string newName)
    {
        if (analysis.Model.SymbolAt(offset) is not { } symbol)
        {
            return new([], "There is no declared name here to rename.");
        }

        string name = analysis.Format.ReadName(newName.Trim()).ToString();
        if (!Names.IsValid(name, analysis.Format))
        {
            return new([], $"'{name}' cannot be a name. {analysis.Format.NameRule}");
        }

        var namesakes = analysis.Model.Symbols.Where(other => other != symbol && other.Name == name);
        if (namesakes.FirstOrDefault(other => ShareNamespace(other, symbol)) is { } taken)
        {
            int line = analysis.Source.PositionAt(taken.NameSpan.Start).Line + 1;
            return new([], $"'{name}' is already the name of the {SymbolWords.Kind(taken)} on line {line}.");
        }

        string written = Names.Written(name, analysis.Format);
        TextEdit[] edits =
            [.. Occurrences.Of(analysis, symbol).Select(occurrence => new TextEdit(occurrence.Span, written))];
        return KeepsMeaning(analysis, Analysis.Of(analysis.Source.Apply(edits), analysis.Format))
            ? new(edits)
            : new([], $"Renaming '{symbol.Name}' to '{name}' would change what another name in the game refers to.");
    }

    private static bool ShareNamespace(Symbol a, Symbol b) =>
        a.Kind != SymbolKind.Local && b.Kind != SymbolKind.Local && a.Namespace == b.Namespace
        && a.Declaration.AncestorOrSelf(SyntaxKind.Game) == b.Declaration.AncestorOrSelf(SyntaxKind.Game);

    // This catches capture by a `let`, and a name that would be read as a keyword. An unknown name may become known.
    private static bool KeepsMeaning(Analysis before, Analysis after)
    {
        static int? Declaration(Analysis analysis, int token) => analysis.Model.SymbolOfToken(token)?.NameToken;

        return before.Tree.TokenCount == after.Tree.TokenCount && (before.HasErrors || !after.HasErrors)
            && Enumerable.Range(0, before.Tree.TokenCount)
            .All(token => Declaration(before, token) is not { } declared || declared == Declaration(after, token));
    }
}
