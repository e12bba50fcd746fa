using System.Text.RegularExpressions;

namespace Stela.LanguageServer;

/// <summary>Makes the user's text inert in Markdown.</summary>
internal static partial class Markdown
{
    public static string Escape(string text) => Markup().Replace(PlainText.Line(text).Trim(), @"\$0");

    public static string Code(string text)
    {
        text = PlainText.Line(text);
        string fence = Fence(text, 1);
        return text.Contains('`') || text.Length == 0 ? $"{fence} {text} {fence}" : fence + text + fence;
    }

    /// <summary>A bar ends a table cell even inside code, and a backslash could undo its escape.</summary>
    public static string CodeInCell(string text) =>
        text.Contains('\\') ? Escape(text) : Code(text).Replace("|", @"\|");

    public static string Block(string line, string language)
    {
        string fence = Fence(line, 3);
        return $"{fence}{language}\n{PlainText.Line(line)}\n{fence}";
    }

    private static string Fence(string text, int shortest) =>
        new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(shortest).Max());

    // Besides the marks themselves: what starts a list, and what makes a link of a bare address.
    [GeneratedRegex(@"[\\`*_\[\]<>|~&$#@]|^[-+=]|(?<=^[0-9]+)[.)]|:(?=/)|(?<=www)\.", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
