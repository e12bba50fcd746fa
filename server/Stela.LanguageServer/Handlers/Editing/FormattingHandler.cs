using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A file with syntax errors gets no edits and no complaint, because formatting often runs on every save.</summary>
internal static class FormattingHandler
{
    private const int WidestIndentation = 16;

    public static void Register(Router router)
    {
        router.Capabilities["documentFormattingProvider"] = true;
        router.OnDocument<Lsp.DocumentFormattingParams>("textDocument/formatting", (document, request) => Edits(document, request.Options, new(0, document.Text.Length)));

        router.Capabilities["documentRangeFormattingProvider"] = true;
        router.OnDocument<Lsp.DocumentRangeFormattingParams>("textDocument/rangeFormatting", (document, request) => Edits(document, request.Options, document.Span(request.Range)));
    }

    // An edit counts as inside by its end, since the space before a line's first token starts on the line above.
    private static IEnumerable<Lsp.TextEdit>? Edits(Snapshot document, Lsp.FormattingOptions? options, TextSpan range) =>
        Formatter.Edits(document.Analysis, Indentation(options))?.Where(edit => range.Contains(edit.Span.End)).Select(edit => document.Edit(edit.Span, edit.NewText));

    private static string Indentation(Lsp.FormattingOptions? options) => options switch
    {
        { InsertSpaces: true, TabSize: > 0 and <= WidestIndentation } => new(' ', options.TabSize),
        { InsertSpaces: false, TabSize: > 0 } => "\t",
        _ => Formatter.DefaultIndentation,
    };
}
