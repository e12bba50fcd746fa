namespace Stela.Language.Navigation;

/// <summary>What is known of the place where a word is being typed.</summary>
internal sealed class CompletionSite
{
    public CompletionSite(Analysis analysis, TextSpan word, int previousToken)
    {
        Analysis = analysis;
        Word = word;
        Declaration = analysis.Tree.Root.Children
            .Where(node => node.Kind != SyntaxKind.Skipped && node.FirstToken <= previousToken)
            .Select(node => (SyntaxNode?)node)
            .LastOrDefault();
        int first = Declaration?.FirstToken ?? previousToken + 1;
        Before = [.. Enumerable.Range(first, previousToken + 1 - first).Select(analysis.Tree.TextOf)];
        StartsLine = previousToken < 0
            || analysis.Source.PositionAt(
                analysis.Tree.TokenAt(previousToken).Span.End).Line < analysis.Source.PositionAt(word.Start).Line;
    }

    public Analysis Analysis { get; }

    public TextSpan Word { get; }

    /// <summary>The last declaration that starts before the word.</summary>
    public SyntaxNode? Declaration { get; }

    /// <summary>The tokens from the start of that declaration up to the word.</summary>
    public string[] Before { get; }

    public bool StartsLine { get; }

    /// <summary>Whether nothing follows on the line. If something does, a snippet would repeat it.</summary>
    public bool EndsLine =>
        Analysis.Source.Text.AsSpan(Word.End).TrimStart(" \t") is [] or ['\n' or '\r' or '}' or ')', ..];

    public bool IsInEmptyFile => Analysis.Tree.TokenCount == (Word.Length > 0 ? 1 : 0);

    /// <summary>Whether the file has such a declaration, other than the one being typed.</summary>
    public bool Has(SyntaxKind kind) =>
        Analysis.Tree.Root.Children.Any(node => node.Kind == kind && node.Span.Start != Word.Start);

    public IEnumerable<Suggestion> Symbols(params SymbolKind[] kinds) => Symbols(_ => true, kinds);

    public IEnumerable<Suggestion> Symbols(Func<Symbol, bool> fits, params SymbolKind[] kinds) =>
        Offer(kinds.SelectMany(kind => Analysis.Model.Symbols.Where(symbol => symbol.Kind == kind && fits(symbol))));

    public IEnumerable<Suggestion> Offer(IEnumerable<Symbol> symbols) => symbols
        .DistinctBy(symbol => symbol.Name)
        .Select(symbol => new Suggestion(
            symbol.Name, WordKinds.Of(symbol), Names.Written(
                symbol.Name,
                Analysis.Format), SymbolWords.Detail(symbol), symbol.Documentation));

    public IEnumerable<Suggestion> Snippets(params IEnumerable<Suggestion> suggestions) =>
        EndsLine
            ? suggestions
            : suggestions.Select(suggestion => suggestion with { Text = suggestion.Label, Snippet = null });
}
