using System.Globalization;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A name, a formula or other text to be set as code.</summary>
internal sealed record CodeText(string Text);

/// <summary>Our own words with their parts filled in, which are not escaped again.</summary>
internal sealed record Phrase(string Markup);

/// <summary>
/// Builds a hover, in Markdown or, for a client without it, in plain text. Every hole of an interpolated string is made inert,
/// so the user's text cannot become markup by an oversight.
/// </summary>
internal sealed class HoverText(bool isMarkdown, bool isCell = false)
{
    private const int CodeLength = 2000;

    private readonly List<string> _blocks = [];

    public bool IsEmpty => _blocks.Count == 0;

    /// <summary>For the phrases of a table's cells.</summary>
    public HoverText Cell => new(isMarkdown, isCell: true);

    public static HoverText For(ClientProfile client) => new(client.Lists("textDocument.hover.contentFormat", "markdown"));

    public static HoverText Plain() => new(isMarkdown: false);

    public Phrase Phrase(FormattableString text) => new(string.Format(CultureInfo.InvariantCulture, text.Format, [.. text.GetArguments().Select(Inert)]));

    /// <summary>Joins the first few, and counts the rest.</summary>
    public Phrase Join<T>(string separator, IEnumerable<T> items, int most = 6)
    {
        var all = items.ToList();
        return new(string.Join(separator, all.Take(most).Select(item => Inert(item))) + (all.Count > most ? $" and {all.Count - most} more" : ""));
    }

    public HoverText Paragraph(FormattableString text) => Add(Phrase(text).Markup);

    public HoverText Heading(FormattableString text) => Add(isMarkdown ? $"**{Phrase(text).Markup}**" : Phrase(text).Markup);

    public HoverText Source(string line, string language) => Add(isMarkdown ? Markdown.Block(line, language) : PlainText.Line(line));

    public HoverText List(IEnumerable<Phrase> items) => Add(string.Join('\n', items.Select(item => "- " + item.Markup)));

    public HoverText Table(string[] headings, IEnumerable<Phrase[]> rows)
    {
        var lines = rows.Select(row => row.Select(cell => cell.Markup));
        return Add(string.Join('\n', isMarkdown
            ? lines.Prepend(headings.Select(_ => ":--")).Prepend(headings).Select(cells => $"| {string.Join(" | ", cells)} |")
            : lines.Select(cells => "- " + string.Join("; ", cells.Zip(headings).Where(pair => pair.First != "").Select(pair => $"{pair.Second}: {pair.First}")))));
    }

    /// <summary>Sets what follows apart from what came before.</summary>
    public HoverText Rule() => IsEmpty ? this : Add("---");

    public Lsp.MarkupContent ToContent() => new() { Kind = isMarkdown ? Lsp.MarkupKind.Markdown : Lsp.MarkupKind.PlainText, Value = string.Join("\n\n", _blocks) };

    private HoverText Add(string block)
    {
        _blocks.Add(block);
        return this;
    }

    private string Inert(object? part) => part switch
    {
        Phrase phrase => phrase.Markup,
        CodeText code when !isMarkdown => PlainText.Line(Ellipsis.Cut(code.Text, CodeLength)),
        CodeText code => isCell ? Markdown.CodeInCell(Ellipsis.Cut(code.Text, CodeLength / 10)) : Markdown.Code(Ellipsis.Cut(code.Text, CodeLength)),
        _ => isMarkdown ? Markdown.Escape($"{part}") : PlainText.Line($"{part}"),
    };
}
