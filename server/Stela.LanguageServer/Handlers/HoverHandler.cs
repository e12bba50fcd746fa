using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class HoverHandler(Workspace workspace) : HoverHandlerBase
{
    public override Task<Hover?> Handle(HoverParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, snapshot) => new HoverBuilder(workspace, document, snapshot)
                .AtAsync(snapshot.Offset(request.Position), cancellationToken),
            cancellationToken);

    protected override HoverRegistrationOptions CreateRegistrationOptions(
        HoverCapability capability,
        ClientCapabilities clientCapabilities) => new();
}
