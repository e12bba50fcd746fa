using System.Text.RegularExpressions;

namespace Stela.Language.Navigation;

/// <param name="Text">What to insert in an editor without snippets.</param>
/// <param name="Snippet">What to insert otherwise, in LSP's snippet syntax.</param>
internal sealed partial record Suggestion(
    string Label,
    WordKind Kind,
    string Text,
    string? Detail = null,
    string? Documentation = null,
    string? Snippet = null)
{
    public static Suggestion Word(string word, WordKind kind = WordKind.Keyword, string? detail = null) =>
        new(word, kind, word, detail);

    public static Suggestion Keyword(string word, string snippet, string detail) =>
        new(word, WordKind.Keyword, word, detail, Snippet: snippet);

    /// <summary>A snippet that is of use without its tab stops too.</summary>
    public static Suggestion Template(string label, string snippet, string detail)
    {
        string text = TabStop().Replace(snippet, "${text}").Replace("\t", Layout.DefaultIndentation);
        return new(label, WordKind.Keyword, text, detail, Snippet: snippet);
    }

    public static string Escape(string text) => text.Replace("\\", "\\\\").Replace("$", "\\$").Replace("}", "\\}");

    [GeneratedRegex(@"\\(?<text>.)|\$\{\d+:(?<text>[^}]*)\}|\$\d+")]
    private static partial Regex TabStop();
}
