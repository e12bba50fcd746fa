using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class CodeLensHandler(Workspace workspace) : ICodeLensHandler
{
    public Task<CodeLensContainer?> Handle(CodeLensParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(request, AnswerAsync, cancellationToken);

    public CodeLensRegistrationOptions GetRegistrationOptions(
        CodeLensCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private Task<CodeLensContainer?> AnswerAsync(Document document, Snapshot snapshot)
    {
        var lenses = new Lenses(document, snapshot, workspace.Editor.Profile.HasPanel);
        return Task.FromResult<CodeLensContainer?>(new(lenses.All().ToList()));
    }
}
