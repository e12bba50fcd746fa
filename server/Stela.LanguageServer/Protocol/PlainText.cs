namespace Stela.LanguageServer;

/// <summary>Makes the user's text inert where the editor shows it without Markdown.</summary>
internal static class PlainText
{
    /// <summary>One line, free of terminal escapes and of marks that turn the direction of the text around.</summary>
    public static string Line(string text) => string.Concat(text.Select(c => c switch
    {
        '\t' or '\n' or '\r' or '\u2028' or '\u2029' => ' ',
        (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => '\uFFFD',
        _ => char.IsControl(c) ? '\uFFFD' : c,
    }));

    /// <summary>VS Code makes a link, even to a command, of <c>[label](target)</c> in a notification, and an icon of <c>$(name)</c>.</summary>
    public static string Message(string text) => Line(text).Replace("](", "] (").Replace("$(", "$ (");
}
