namespace Stela.Language.Navigation;

/// <param name="Replaced">The word that is being typed, which may be empty.</param>
/// <param name="Suggestions">The likeliest first.</param>
internal sealed record Completions(TextSpan Replaced, IReadOnlyList<Suggestion> Suggestions);

/// <summary>
/// Suggests what may come next. It goes by the tokens before the cursor, as the tree is mostly broken while one types.
/// </summary>
internal static class Completion
{
    public static Completions At(Analysis analysis, int offset)
    {
        var tree = analysis.Tree;
        var word = new TextSpan(offset, offset);
        int previous = tree.TokenIndexAt(offset - 1);
        if (tree.Comments.Any(comment => IsInside(tree.Source, comment, offset)))
        {
            return new(word, []);
        }

        if (OpenQuote(tree, offset) is { } quote)
        {
            word = new(tree.TokenAt(quote).Span.Start, offset);
            previous = quote - 1;
        }
        else if (previous >= 0 && tree.TokenAt(previous) is var (kind, span) && span.End >= offset)
        {
            if (kind is TokenKind.Name or TokenKind.Keyword)
            {
                word = span;
                previous--;
            }
            else if (kind != TokenKind.Punctuation || span.End > offset)
            {
                return new(word, []);
            }
        }

        var site = new CompletionSite(analysis, word, previous);
        return new(word, [.. analysis.Format.Suggest(site)]);
    }

    /// <summary>The token of a backtick that is not closed, earlier in the line.</summary>
    private static int? OpenQuote(SyntaxTree tree, int offset)
    {
        var before = tree.Source.Text.AsSpan(0, offset);
        int tick = before.LastIndexOfAny('`', '\n', '\r');
        int token = tree.TokenIndexAt(tick);
        bool isOpen = token >= 0 && tree.TokenAt(token) == new Token(TokenKind.Invalid, new(tick, tick + 1));
        return isOpen && tree.TextOf(token) == "`" ? token : null;
    }

    private static bool IsInside(SourceText source, TextSpan comment, int offset) => comment.Start < offset
        && (offset < comment.End || (offset == comment.End && source[comment] is not ['/', '*', .., '*', '/']));
}
