namespace Stela.Language;

/// <summary>Words the errors of both parsers.</summary>
internal static class SyntaxErrors
{
    /// <summary>"Expected … after '…', but found '…'.", for the parser's current token.</summary>
    public static Diagnostic Expected(GameParser parser, string what)
    {
        var tokens = parser.Tokens;
        int at = parser.Cursor.Index;
        string after = at > 0 ? $" after {Quote(tokens, at - 1)}" : "";

        // Where a declaration is merely unfinished, the next one is not to blame.
        return parser.Recovery.IsAtFence
            ? new(
                DiagnosticCodes.Syntax,
                tokens.Span(at - 1),
                $"Expected {what}{after}, but {(at < tokens.Count ? "the next declaration begins" : "the file ends")}.")
            : new(DiagnosticCodes.Syntax, tokens.Span(at), $"Expected {what}{after}, but found {Quote(tokens, at)}.");
    }

    /// <summary>For a token that should be one of some words, and may be a slip for one.</summary>
    public static Diagnostic ExpectedWord(TokenList tokens, int token, string what, IReadOnlyList<string> words)
    {
        string found = tokens.Text(token).ToString();
        string? meant = Spelling.Closest(found, words);
        if (found.Equals(meant, StringComparison.OrdinalIgnoreCase))
        {
            return WrongCase(tokens, token, meant);
        }

        string list = Wording.Alternatives([.. words.Select(Wording.Quote)]);
        return new(
            DiagnosticCodes.Syntax,
            tokens.Span(token),
            $"Expected {what} ({list}), but found {Wording.Quote(found)}.{Wording.DidYouMean(meant)}")
        {
            Fixes = meant is null ? [] : [QuickFix.Replace(tokens.Span(token), meant)],
        };
    }

    public static Diagnostic WrongCase(TokenList tokens, int token, string keyword) =>
        Replace(
            tokens.Span(token),
            keyword,
            $"Upper and lower case differ: write '{keyword}', not {Quote(tokens, token)}.");

    public static Diagnostic Replace(TextSpan span, string replacement, string message) =>
        new(DiagnosticCodes.Syntax, span, message) { Fixes = [QuickFix.Replace(span, replacement)] };

    /// <summary>Offers to add a token after the one before the cursor.</summary>
    public static Diagnostic OfferInsertion(this Diagnostic error, GameParser parser, string text) => error with
    {
        Fixes =
        [
            new($"Insert '{text.Trim()}'", [TextEdit.Insert(parser.Tokens.Span(parser.Cursor.Index - 1).End, text)]),
        ],
    };

    public static string Quote(TokenList tokens, int token) => Wording.Quote(tokens.Text(token).ToString());
}
