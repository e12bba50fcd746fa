using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class RenameHandler(Workspace workspace) : RenameHandlerBase
{
    public override Task<WorkspaceEdit?> Handle(RenameParams request, CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken);

    protected override RenameRegistrationOptions CreateRegistrationOptions(
        RenameCapability capability,
        ClientCapabilities clientCapabilities) => new() { PrepareProvider = true };

    private static WorkspaceEdit Answer(RenameParams request, Snapshot snapshot)
    {
        string name = request.NewName ?? throw RequestFailedException.BadParameters("newName is missing.");
        var (edits, refusal) = Rename.To(snapshot.Analysis, snapshot.Offset(request.Position), name);
        return refusal is null ? snapshot.WorkspaceEdit(edits) : throw new RequestFailedException(refusal);
    }
}
