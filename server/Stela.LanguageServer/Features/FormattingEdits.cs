using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A file with syntax errors gets no edits and no complaint, because formatting often runs on save.</summary>
internal static class FormattingEdits
{
    private const int WidestIndentation = 16;

    public static Lsp.TextEditContainer? In(Snapshot snapshot, TextSpan range, Lsp.FormattingOptions? options)
    {
        // An edit counts as inside by its end, since the space before a line's first token starts on the line above.
        var edits = Formatter.Edits(snapshot.Analysis, Indentation(options))
            ?.Where(edit => range.Contains(edit.Span.End));
        return edits is null ? null : new(edits.Select(snapshot.Edit).ToList());
    }

    private static string Indentation(Lsp.FormattingOptions? options) => options switch
    {
        { InsertSpaces: true, TabSize: > 0 and <= WidestIndentation } => new(' ', options.TabSize),
        { InsertSpaces: false, TabSize: > 0 } => "\t",
        _ => Formatter.DefaultIndentation,
    };
}
