using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer;

internal sealed class SemanticTokensHandler(Workspace workspace)
    : ISemanticTokensFullHandler, ISemanticTokensRangeHandler
{
    public Task<SemanticTokens?> Handle(SemanticTokensParams request, CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => TokenEncoding.In(snapshot, snapshot.Whole), cancellationToken);

    public Task<SemanticTokens?> Handle(SemanticTokensRangeParams request, CancellationToken cancellationToken) =>
        workspace.ComputeAsync(
            request,
            snapshot => TokenEncoding.In(snapshot, snapshot.Span(request.Range)),
            cancellationToken);

    public SemanticTokensRegistrationOptions GetRegistrationOptions(
        SemanticTokensCapability capability,
        ClientCapabilities clientCapabilities) => new() { Legend = TokenEncoding.Legend, Full = true, Range = true };
}
