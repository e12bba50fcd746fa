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
    /// <summary>
    /// The declaration. In <c>.rpg</c> a location is defined by its <c>trans</c>, and from there one gets to its
    /// <c>loc</c>.
    /// </summary>
    public static TextSpan? Definition(Analysis analysis, int offset) => analysis.Model.SymbolAt(offset) switch
    {
        null => null,
        { Kind: SymbolKind.Location } location when analysis.Model.Locations.FirstOrDefault(
            bound => bound.Symbol == location)?.Body?.Child(SyntaxKind.Name) is { } name
            && !name.Span.Contains(offset) => name.Span,
        var symbol => symbol.NameSpan,
    };

    /// <summary>The declaration and the uses, in the order of the text.</summary>
    public static IReadOnlyList<Occurrence> At(Analysis analysis, int offset) =>
        analysis.Model.SymbolAt(offset) is { } symbol ? Of(analysis, symbol) : [];

    public static IReadOnlyList<Occurrence> Of(Analysis analysis, Symbol symbol)
    {
        List<Occurrence> occurrences = [new(symbol.NameSpan, OccurrenceKind.Declaration)];
        foreach (var span in analysis.Model.References(symbol))
        {
            int token = analysis.Tree.TokenIndexAt(span.Start);
            bool isWrite = symbol.Kind == SymbolKind.Variable && analysis.Format.IsAssigned(analysis.Tree, token);
            occurrences.Add(new(span, isWrite ? OccurrenceKind.Write : OccurrenceKind.Read));
        }

        return [.. occurrences.OrderBy(occurrence => occurrence.Span.Start)];
    }
}
