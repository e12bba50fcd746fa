using Stela.Language.Navigation;

namespace Stela.LanguageServer;

/// <summary>Definition, references, highlights and rename.</summary>
internal static class NameHandler
{
    public static void Register(Router router)
    {
        router.Capabilities["definitionProvider"] = true;
        router.OnDocument<Lsp.DefinitionParams>("textDocument/definition", (document, request) =>
            Occurrences.Definition(document.Analysis, document.Offset(request.Position)) is { } span ? new { uri = document.Uri, range = document.Range(span) } : null);

        router.Capabilities["referencesProvider"] = true;
        router.OnDocument<Lsp.ReferenceParams>("textDocument/references", (document, request) => Occurrences.At(document.Analysis, document.Offset(request.Position))
            .Where(occurrence => occurrence.Kind != OccurrenceKind.Declaration || request.Context?.IncludeDeclaration == true)
            .Select(occurrence => new { uri = document.Uri, range = document.Range(occurrence.Span) }));

        router.Capabilities["documentHighlightProvider"] = true;
        router.OnDocument<Lsp.DocumentHighlightParams>("textDocument/documentHighlight", (document, request) => Occurrences.At(document.Analysis, document.Offset(request.Position))
            .Select(occurrence => new { range = document.Range(occurrence.Span), kind = Kind(occurrence.Kind) }));

        // The specification allows the options only towards a client that prepares.
        router.Capabilities["renameProvider"] = Json.From(router.ClientSupports("textDocument.rename.prepareSupport") ? new { prepareProvider = true } : true);
        router.OnDocument<Lsp.PrepareRenameParams>("textDocument/prepareRename", (document, request) =>
            Rename.Prepare(document.Analysis, document.Offset(request.Position)) is { } span ? document.Range(span) : null);
        router.OnDocument<Lsp.RenameParams>("textDocument/rename", (document, request) =>
        {
            var (edits, refusal) = Rename.To(document.Analysis, document.Offset(request.Position), request.NewName ?? throw Json.BadParameters("newName is missing."));
            return refusal is null ? document.WorkspaceEdit(edits) : throw new RequestFailedException(PlainText.Message(refusal));
        });
    }

    private static Lsp.DocumentHighlightKind Kind(OccurrenceKind kind) => kind switch
    {
        OccurrenceKind.Read => Lsp.DocumentHighlightKind.Read,
        OccurrenceKind.Write => Lsp.DocumentHighlightKind.Write,
        _ => Lsp.DocumentHighlightKind.Text,
    };
}
