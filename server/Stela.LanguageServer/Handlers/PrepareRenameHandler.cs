using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class PrepareRenameHandler(Workspace workspace) : PrepareRenameHandlerBase
{
    public override Task<RangeOrPlaceholderRange?> Handle(
        PrepareRenameParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken);

    protected override RenameRegistrationOptions CreateRegistrationOptions(
        RenameCapability capability,
        ClientCapabilities clientCapabilities) => new() { PrepareProvider = true };

    private static RangeOrPlaceholderRange? Answer(PrepareRenameParams request, Snapshot snapshot) =>
        Rename.Prepare(snapshot.Analysis, snapshot.Offset(request.Position)) is { } span
            ? new(snapshot.Range(span))
            : null;
}
