using Stela.Language;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

/// <summary>The outline and folding.</summary>
internal static class StructureHandler
{
    public static void Register(Router router)
    {
        bool isNested = router.ClientSupports("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
        router.Capabilities["documentSymbolProvider"] = true;
        router.OnDocument<Lsp.DocumentSymbolParams>("textDocument/documentSymbol", (document, _) =>
            Outline.Of(document.Analysis).Select(entry => isNested ? Nested(document, entry) : Flat(document, entry)));

        router.Capabilities["foldingRangeProvider"] = true;
        router.OnDocument<Lsp.FoldingRangeRequestParam>("textDocument/foldingRange", (document, _) =>
            Folding.Of(document.Analysis).Select(fold => new { startLine = fold.FirstLine, endLine = fold.LastLine, kind = fold.IsComment ? "comment" : null }));
    }

    private static object Nested(Snapshot document, OutlineEntry entry) => new
    {
        name = PlainText.Message(entry.Name),
        detail = entry.Detail is null ? null : PlainText.Message(entry.Detail),
        kind = Kind(entry.Kind),
        range = document.Range(entry.Span),
        selectionRange = document.Range(entry.NameSpan),
        children = entry.Children.Select(child => Nested(document, child)),
    };

    private static object Flat(Snapshot document, OutlineEntry entry) =>
        new { name = PlainText.Message(entry.Name), kind = Kind(entry.Kind), location = new { uri = document.Uri, range = document.Range(entry.Span) } };

    // Only kinds of the protocol's first version, which every client knows.
    private static Lsp.SymbolKind Kind(SymbolKind? kind) => kind switch
    {
        SymbolKind.Input => Lsp.SymbolKind.Field,
        SymbolKind.Variable => Lsp.SymbolKind.Variable,
        SymbolKind.Constant => Lsp.SymbolKind.Constant,
        SymbolKind.Definition => Lsp.SymbolKind.Function,
        SymbolKind.Moves => Lsp.SymbolKind.Method,
        SymbolKind.Location => Lsp.SymbolKind.Class,
        _ => Lsp.SymbolKind.Property,
    };
}
