namespace Stela.Language.Navigation;

/// <summary>A piece of one line, and what it is.</summary>
internal readonly record struct ClassifiedWord(TextSpan Span, WordKind Kind, bool IsDeclaration = false);

/// <summary>
/// Semantic highlighting. Keywords and comments are included, for editors that have no grammar for games.
/// </summary>
internal static class Classification
{
    /// <summary>The words that touch the range, in order.</summary>
    public static IEnumerable<ClassifiedWord> In(Analysis analysis, TextSpan range)
    {
        var tree = analysis.Tree;
        var comments = new Queue<TextSpan>(tree.Comments
            .Where(comment => comment.End >= range.Start && comment.Start <= range.End)
            .SelectMany(comment => Lines(tree.Source, comment)));
        int last = tree.TokenIndexAt(range.End);
        for (int token = Math.Max(0, tree.TokenIndexAt(range.Start)); token <= last; token++)
        {
            var span = tree.TokenAt(token).Span;
            while (comments.Count > 0 && comments.Peek().Start < span.Start)
            {
                yield return new(comments.Dequeue(), WordKind.Comment);
            }

            if (span.End >= range.Start && Classify(analysis, token) is { } word)
            {
                yield return word;
            }
        }

        foreach (var comment in comments)
        {
            yield return new(comment, WordKind.Comment);
        }
    }

    public static WordKind KindOf(Symbol symbol) => WordKinds.Of(symbol);

    private static ClassifiedWord? Classify(Analysis analysis, int index)
    {
        var (kind, span) = analysis.Tree.TokenAt(index);
        if (kind is TokenKind.Punctuation or TokenKind.Invalid)
        {
            return null;
        }

        if (analysis.Model.SymbolOfToken(index) is { } symbol)
        {
            return new(span, WordKinds.Of(symbol), symbol.NameSpan == span);
        }

        var word = kind == TokenKind.Number ? WordKind.Number : analysis.Format.Classify(analysis.Tree, index);
        word ??= kind == TokenKind.Keyword ? WordKind.Keyword : null;
        return word is null ? null : new(span, word.Value);
    }

    private static IEnumerable<TextSpan> Lines(SourceText source, TextSpan span)
    {
        int first = source.PositionAt(span.Start).Line;
        return Enumerable.Range(first, source.PositionAt(span.End).Line - first + 1)
            .Select(source.LineSpan)
            .Select(line => new TextSpan(Math.Max(line.Start, span.Start), Math.Min(line.End, span.End)))
            .Where(piece => piece.Length > 0);
    }
}
