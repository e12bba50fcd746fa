using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class HighlightHandler(Workspace workspace) : DocumentHighlightHandlerBase
{
    public override Task<DocumentHighlightContainer?> Handle(
        DocumentHighlightParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken);

    protected override DocumentHighlightRegistrationOptions CreateRegistrationOptions(
        DocumentHighlightCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private static DocumentHighlightContainer Answer(DocumentHighlightParams request, Snapshot snapshot)
    {
        var highlights = Occurrences.At(snapshot.Analysis, snapshot.Offset(request.Position))
            .Select(use => new DocumentHighlight { Range = snapshot.Range(use.Span), Kind = Kind(use.Kind) });
        return new(highlights.ToList());
    }

    private static DocumentHighlightKind Kind(OccurrenceKind kind) => kind switch
    {
        OccurrenceKind.Read => DocumentHighlightKind.Read,
        OccurrenceKind.Write => DocumentHighlightKind.Write,
        _ => DocumentHighlightKind.Text,
    };
}
