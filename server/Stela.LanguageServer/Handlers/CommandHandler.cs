using MediatR;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;

namespace Stela.LanguageServer;

internal sealed class CommandHandler(Workspace workspace) : ExecuteCommandHandlerBase
{
    public override Task<Unit> Handle(ExecuteCommandParams request, CancellationToken cancellationToken)
    {
        new Commands(workspace).Execute(request.Command, request.Arguments);
        return Unit.Task;
    }

    protected override ExecuteCommandRegistrationOptions CreateRegistrationOptions(
        ExecuteCommandCapability capability,
        ClientCapabilities clientCapabilities) => new() { Commands = new(Commands.OfServer) };
}
