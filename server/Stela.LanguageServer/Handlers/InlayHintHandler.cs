using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class InlayHintHandler(Workspace workspace) : IInlayHintsHandler
{
    public Task<InlayHintContainer?> Handle(InlayHintParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, snapshot) => AnswerAsync(request, document, snapshot),
            cancellationToken);

    public InlayHintRegistrationOptions GetRegistrationOptions(
        InlayHintClientCapabilities capability,
        ClientCapabilities clientCapabilities) => new();

    private Task<InlayHintContainer?> AnswerAsync(InlayHintParams request, Document document, Snapshot snapshot)
    {
        var hints = new Hints(document, snapshot, workspace.Settings, workspace.Editor.Profile);
        return Task.FromResult<InlayHintContainer?>(new(hints.In(snapshot.Span(request.Range)).ToList()));
    }
}
