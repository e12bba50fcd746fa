using MediatR;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;

namespace Stela.LanguageServer;

internal sealed class ConfigurationHandler(Workspace workspace) : DidChangeConfigurationHandlerBase
{
    public override async Task<Unit> Handle(DidChangeConfigurationParams request, CancellationToken cancellationToken)
    {
        await workspace.ConfigureAsync((request.Settings as JObject)?[Settings.Section]);
        return Unit.Value;
    }
}
