namespace Stela.Language;

/// <summary>How names are written in conditions, which are shown in the same notation for every format.</summary>
internal static class Names
{
    /// <summary>Whether the name needs no backticks.</summary>
    public static bool IsPlain(string name) =>
        name is not ("" or "when" or "otherwise" or "if" or "then" or "else")
        && name is not ("true" or "false" or "always" or "eventually")
        && !char.IsAsciiDigit(name[0])
        && AllFolded(name, c => char.IsAsciiLetterOrDigit(c) || c == '_');

    public static string Quote(string name) => IsPlain(name) ? name : $"`{name}`";

    public static string Written(string name, FormatSyntax format) => format.WriteName(name);

    public static bool IsValid(string name, FormatSyntax format) =>
        name.Length > 0 && !name.Contains('\0') && format.IsValidName(name);

    /// <summary>Tests each character as a lexer sees it.</summary>
    public static bool AllFolded(string name, Func<char, bool> isAllowed)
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
