using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class DefinitionHandler(Workspace workspace) : DefinitionHandlerBase
{
    public override Task<LocationOrLocationLinks?> Handle(
        DefinitionParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken);

    protected override DefinitionRegistrationOptions CreateRegistrationOptions(
        DefinitionCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private static LocationOrLocationLinks? Answer(DefinitionParams request, Snapshot snapshot) =>
        Occurrences.Definition(snapshot.Analysis, snapshot.Offset(request.Position)) is { } span
            ? new(snapshot.Location(span))
            : null;
}
