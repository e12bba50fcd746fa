using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class FormattingHandler(Workspace workspace) : DocumentFormattingHandlerBase
{
    public override Task<TextEditContainer?> Handle(
        DocumentFormattingParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(
            request,
            snapshot => FormattingEdits.In(snapshot, snapshot.Whole, request.Options),
            cancellationToken);

    protected override DocumentFormattingRegistrationOptions CreateRegistrationOptions(
        DocumentFormattingCapability capability,
        ClientCapabilities clientCapabilities) => new();
}
