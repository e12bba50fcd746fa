using System.Globalization;
using System.Text;

namespace Stela.Strategies;

/// <summary>Lays out C code, and keeps the user's text inert in it.</summary>
internal static class CText
{
    private const int CommentWidth = 114;

    /// <summary>
    /// Text for the inside of a comment. It cannot end the comment, splice lines, form a trigraph or reorder the
    /// display.
    /// </summary>
    public static string Comment(string text)
    {
        StringBuilder safe = new();
        foreach (var rune in text.EnumerateRunes())
        {
            bool hidden =
                rune.Value == '\\'
                || Rune.GetUnicodeCategory(rune)
                    is UnicodeCategory.Control
                        or UnicodeCategory.Format
                        or UnicodeCategory.LineSeparator
                        or UnicodeCategory.ParagraphSeparator;
            bool pairs = safe.Length > 0 && ((int)safe[^1], rune.Value) is ('*', '/') or ('/', '*') or ('?', '?');
            safe.Append(pairs ? " " : "").Append(hidden ? $"<U+{rune.Value:X4}>" : rune.ToString());
        }

        return safe.ToString();
    }

    /// <summary>A block comment of wrapped paragraphs.</summary>
    public static string BlockComment(IEnumerable<string> paragraphs) =>
        "/*\n"
        + string.Join(" *\n", paragraphs.Select(paragraph => string.Concat(paragraph.Split('\n').Select(Wrap))))
        + " */";

    /// <summary>A short name for a text, which is the same in every run: its 32-bit FNV-1a hash.</summary>
    public static string Digest(string text) =>
        text.Aggregate(2166136261, (hash, c) => (hash ^ c) * 16777619).ToString("X8", CultureInfo.InvariantCulture);

    public static string Cut(string text, int length) => text.Length <= length ? text : text[..length] + "...";

    public static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => "    " + line);

    public static string Block(string head, IEnumerable<string> lines, string tail) =>
        string.Join('\n', [head, .. Indented(lines), tail]);

    public static string Function(string? comment, string signature, params IEnumerable<string> lines) =>
        Block((comment is null ? "" : $"/* {comment} */\n") + $"static {signature}\n{{", lines, "}");

    public static (string Label, IEnumerable<string> Lines) Case(string label, params IEnumerable<string> lines) =>
        (label, lines);

    public static IEnumerable<string> Switch(
        string subject,
        IEnumerable<(string Label, IEnumerable<string> Lines)> cases)
    {
        List<string> code = [$"switch ({subject}) {{"];
        foreach (var (label, lines) in cases)
        {
            code.Add($"case {label}:");
            code.AddRange(Indented(lines));
            if (!code[^1].StartsWith("    return ", StringComparison.Ordinal))
            {
                code.Add("    break;");
            }
        }

        return [.. code, "default:", "    break;", "}"];
    }

    private static string Wrap(string text)
    {
        StringBuilder wrapped = new(" *");
        string margin = text.StartsWith(' ') ? "\n *       " : "\n * ";
        int column = 0;
        foreach (string word in Comment(text).Split(' '))
        {
            bool isFull = column > 0 && column + word.Length > CommentWidth;
            wrapped.Append(isFull ? margin : " ").Append(word);
            column = (isFull ? 0 : column) + word.Length + 1;
        }

        return wrapped + "\n";
    }
}
