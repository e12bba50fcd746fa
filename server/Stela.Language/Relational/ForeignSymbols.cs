namespace Stela.Language;

/// <summary>
/// Finds operators that are written as in a paper or in another language. Each gets one error with a fix, and is then
/// parsed as what was meant.
/// </summary>
internal static class ForeignSymbols
{
    /// <param name="typeOf">The format's token type for a text, or null if the format has no such token.</param>
    public static List<Diagnostic> Mend(TokenList tokens, Func<string, int?> typeOf)
    {
        List<Diagnostic> errors = [];
        for (int i = 0; i < tokens.Count && errors.Count < GameLimits.DiagnosticsPerCode; i++)
        {
            if (tokens.Kind(i) == TokenKind.Invalid && Meant(tokens.Text(i)) is { } meant && typeOf(meant) is { } type)
            {
                string written = char.IsAsciiLetter(meant[0]) ? $" {meant} " : meant;
                string message = $"Write {Wording.Quote(meant)}, not {SyntaxErrors.Quote(tokens, i)}.";
                errors.Add(SyntaxErrors.Replace(tokens.Span(i), written, message));
                tokens.Retype(i, type);
            }
        }

        if (tokens.EndsInOpenComment && tokens.FinalComment is { Start: var start })
        {
            errors.Add(
                new(DiagnosticCodes.Syntax, new(start, start + 2), "This comment is never closed. End it with '*/'."));
        }

        return errors;
    }

    /// <summary>The type of the token that a vocabulary spells so.</summary>
    public static int? TypeOf(string text, Antlr4.Runtime.IVocabulary vocabulary, int lastType)
    {
        string literal = $"'{text}'";
        for (int type = 1; type <= lastType; type++)
        {
            if (vocabulary.GetLiteralName(type) == literal)
            {
                return type;
            }
        }

        return null;
    }

    private static string? Meant(ReadOnlySpan<char> text) => text switch
    {
        "≤" or "⩽" => "<=",
        "≥" or "⩾" => ">=",
        "==" => "=",
        "∧" or "&" => "&&",
        "∨" or "|" => "||",
        "¬" or "~" => "!",
        "→" or "⇒" or "=>" => "->",
        "↔" or "⇔" or "<=>" => "<->",
        "←" or "↢" or ":=" => "<-",
        "×" or "·" or "⋅" or "∗" => "*",
        "÷" => "/",
        "%" => "mod",
        "’" or "‘" or "′" or "´" or "`" => "'",
        "□" or "◻" => "G",
        "◇" or "◊" or "♢" => "F",
        "○" or "◯" => "X",
        _ => null,
    };
}
