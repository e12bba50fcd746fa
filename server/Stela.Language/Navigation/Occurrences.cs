namespace Stela.Language.Navigation;

internal enum OccurrenceKind
{
    Declaration,
    Read,
    Write,
}

internal readonly record struct Occurrence(TextSpan Span, OccurrenceKind Kind);

/// <summary>Where the name under the cursor is declared and used.</summary>
internal static class Occurrences
{
    /// <summary>The declaration. In <c>.rpg</c> a location is defined by its <c>trans</c>, and from there one gets to its <c>loc</c>.</summary>
    public static TextSpan? Definition(Analysis analysis, int offset) => analysis.Model.SymbolAt(offset) switch
    {
        null => null,
        { Kind: SymbolKind.Location } location when analysis.Model.Locations.FirstOrDefault(bound => bound.Symbol == location)?.Body?.Child(SyntaxKind.Name) is { } name
            && !name.Span.Contains(offset) => name.Span,
        var symbol => symbol.NameSpan,
    };

    /// <summary>The declaration and the uses, in the order of the text.</summary>
    public static IReadOnlyList<Occurrence> At(Analysis analysis, int offset) => analysis.Model.SymbolAt(offset) is { } symbol ? Of(analysis, symbol) : [];

    public static IReadOnlyList<Occurrence> Of(Analysis analysis, Symbol symbol) => [.. analysis.Model.References(symbol)
        .Select(span => new Occurrence(span, symbol.Kind == SymbolKind.Variable && IsAssigned(analysis.Tree, span) ? OccurrenceKind.Write : OccurrenceKind.Read))
        .Append(new(symbol.NameSpan, OccurrenceKind.Declaration))
        .OrderBy(occurrence => occurrence.Span.Start)];

    // In .rpg, only an assignment has a variable between a bracket and another term.
    private static bool IsAssigned(SyntaxTree tree, TextSpan name)
    {
        int token = tree.TokenIndexAt(name.Start);
        return token > 0 && token + 1 < tree.TokenCount
            && (tree.Format == GameFormat.Stela ? tree.TextOf(token + 1) == ":=" : tree.TextOf(token - 1) == "(" && tree.TextOf(token + 1) != ")");
    }
}
