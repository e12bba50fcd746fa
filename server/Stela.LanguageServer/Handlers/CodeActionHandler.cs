using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class CodeActionHandler(Workspace workspace) : ICodeActionHandler
{
    public Task<CommandOrCodeActionContainer?> Handle(CodeActionParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync<CommandOrCodeActionContainer>(
            request,
            async (document, snapshot) => await new CodeActions(document, snapshot, workspace.Editor.Profile)
                .InAsync(snapshot.Span(request.Range), request.Context?.Only, cancellationToken),
            cancellationToken);

    public CodeActionRegistrationOptions GetRegistrationOptions(
        CodeActionCapability capability,
        ClientCapabilities clientCapabilities) =>
        new() { CodeActionKinds = new(CodeActionKind.QuickFix, CodeActions.Source) };
}
