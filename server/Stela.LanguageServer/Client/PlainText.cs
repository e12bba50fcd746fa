namespace Stela.LanguageServer;

/// <summary>Makes the user's text inert where the editor shows it without Markdown.</summary>
internal static class PlainText
{
    /// <summary>Makes one line, free of terminal escapes and of marks that reverse the direction of the text.</summary>
    public static string Line(string text) => string.Concat(text.Select(c => c switch
    {
        '\t' or '\n' or '\r' or '\u2028' or '\u2029' => ' ',
        (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => '\uFFFD',
        _ => char.IsControl(c) ? '\uFFFD' : c,
    }));

    /// <summary>
    /// In a notification, VS Code makes a link of <c>[label](target)</c>, even to a command, and an icon of
    /// <c>$(name)</c>.
    /// </summary>
    public static string Message(string text) => Line(text).Replace("](", "] (").Replace("$(", "$ (");
}
