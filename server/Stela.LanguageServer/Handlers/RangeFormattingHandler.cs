using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class RangeFormattingHandler(Workspace workspace) : DocumentRangeFormattingHandlerBase
{
    // LSP allows null for a result, though OmniSharp's signature does not say so.
    public override Task<TextEditContainer> Handle(
        DocumentRangeFormattingParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(
            request,
            snapshot => FormattingEdits.In(snapshot, snapshot.Span(request.Range), request.Options),
            cancellationToken)!;

    protected override DocumentRangeFormattingRegistrationOptions CreateRegistrationOptions(
        DocumentRangeFormattingCapability capability,
        ClientCapabilities clientCapabilities) => new();
}
