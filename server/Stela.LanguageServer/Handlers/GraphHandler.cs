using MediatR;
using OmniSharp.Extensions.JsonRpc;
using Stela.Language;

namespace Stela.LanguageServer;

[Method("stela/graph", Direction.ClientToServer)]
internal sealed record GraphParams(Lsp.TextDocumentIdentifier TextDocument)
    : Lsp.ITextDocumentIdentifierParams, IRequest<Graph?>;

internal sealed class GraphHandler(Workspace workspace) : IJsonRpcRequestHandler<GraphParams, Graph?>
{
    public Task<Graph?> Handle(GraphParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(request, AnswerAsync, cancellationToken);

    private static async Task<Graph?> AnswerAsync(Document document, Snapshot snapshot)
    {
        var status = Status.Of(document, snapshot);
        var report = document.Solving.Result?.Report;
        return await LargeStack.RunAsync(() => new GraphBuilder(snapshot, report).Build(status));
    }
}
