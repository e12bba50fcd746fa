namespace Stela.Language;

/// <summary>Which texts are names, by the same rules as the grammars.</summary>
internal static class Names
{
    /// <summary>Whether the name needs no backticks in <c>.stela</c>.</summary>
    public static bool IsPlain(string name) =>
        name is not ("" or "when" or "otherwise" or "if" or "then" or "else" or "true" or "false" or "always" or "eventually")
        && !char.IsAsciiDigit(name[0])
        && AllFolded(name, c => char.IsAsciiLetterOrDigit(c) || c == '_');

    /// <summary>The name as it is written in <c>.stela</c>.</summary>
    public static string Quote(string name) => IsPlain(name) ? name : $"`{name}`";

    public static string Written(string name, GameFormat format) => format == GameFormat.Stela ? Quote(name) : name;

    /// <summary>Whether a file of this format can declare the name.</summary>
    public static bool IsValid(string name, GameFormat format) => name.Length > 0 && !name.Contains('\0') && (format == GameFormat.Stela
        ? !name.AsSpan().ContainsAny('`', '\r', '\n')
        : name is not ("if" or "then" or "else" or "sys" or "let" or "true" or "false")
            && AllFolded(name, c => c is not (' ' or '\r' or '\n' or '(' or ')' or ';'))
            && FoldedText.WithPlainMinus(name).SequenceEqual(name)
            && !IsNumber(name));

    private static bool IsNumber(string text) => text[(text[0] == '-' ? 1 : 0)..].Split('.').All(part => part.Length > 0 && part.All(char.IsAsciiDigit));

    private static bool AllFolded(string name, Func<char, bool> isAllowed)
    {
        for (int i = 0; i < name.Length; i++)
        {
            if (!isAllowed(FoldedText.Fold(name, i)))
            {
                return false;
            }
        }

        return true;
    }
}
