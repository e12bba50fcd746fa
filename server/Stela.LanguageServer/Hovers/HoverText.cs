using System.Globalization;
using Stela.Jobs;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>
/// Builds a hover, in Markdown or, for a client without it, in plain text. Every hole of an interpolated string is made
/// inert, so the user's text cannot become markup by an oversight.
/// </summary>
internal sealed class HoverText(bool isMarkdown)
{
    private const int CodeLength = 2000;
    private const int CellCodeLength = 200;

    private readonly List<string> _blocks = [];

    public bool IsEmpty => _blocks.Count == 0;

    public static HoverText For(ClientProfile client) => new(client.HasMarkdown);

    public HoverText Paragraph(FormattableString text) => Add(Render(text));

    public HoverText Heading(FormattableString text) => Add(isMarkdown ? $"**{Render(text)}**" : Render(text));

    public HoverText Source(string line, string language) =>
        Add(isMarkdown ? Markdown.Block(line, language) : PlainText.Line(line));

    public HoverText List(IEnumerable<FormattableString> items) =>
        Add(string.Join('\n', items.Select(item => "- " + Render(item))));

    public HoverText Table(IReadOnlyList<string> headings, IEnumerable<IEnumerable<FormattableString>> rows)
    {
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        string Item(IEnumerable<string> cells)
        {
            var filled = cells.Zip(headings).Where(cell => cell.First != "");
            return "- " + string.Join("; ", filled.Select(cell => $"{cell.Second}: {cell.First}"));
        }

        var body = rows.Select(row => row.Select(cell => Render(cell, isCell: true)));
        var lines = isMarkdown
            ? body.Prepend(headings.Select(_ => ":--")).Prepend(headings).Select(Line)
            : body.Select(Item);
        return Add(string.Join('\n', lines));
    }

    /// <summary>Sets what follows apart from what came before.</summary>
    public HoverText Rule() => IsEmpty ? this : Add("---");

    public Lsp.MarkupContent ToContent() => new()
    {
        Kind = isMarkdown ? Lsp.MarkupKind.Markdown : Lsp.MarkupKind.PlainText,
        Value = string.Join("\n\n", _blocks),
    };

    private HoverText Add(string block)
    {
        _blocks.Add(block);
        return this;
    }

    private string Render(FormattableString text, bool isCell = false)
    {
        object[] holes = [.. text.GetArguments().Select(hole => Inert(hole, isCell))];
        return string.Format(CultureInfo.InvariantCulture, text.Format, holes);
    }

    private string Inert(object? hole, bool isCell) => hole switch
    {
        FormattableString phrase => Render(phrase, isCell),
        CodeText code when !isMarkdown => PlainText.Line(Ellipsis.Cut(code.Text, CodeLength)),
        CodeText code when isCell => Markdown.CodeInCell(Ellipsis.Cut(code.Text, CellCodeLength)),
        CodeText code => Markdown.Code(Ellipsis.Cut(code.Text, CodeLength)),
        _ => isMarkdown ? Markdown.Escape($"{hole}") : PlainText.Line($"{hole}"),
    };
}
