using MediatR;
using OmniSharp.Extensions.JsonRpc;

namespace Stela.LanguageServer;

[Method("stela/solveFor", Direction.ClientToServer)]
internal sealed record SolveForParams(Lsp.TextDocumentIdentifier TextDocument, string? Name)
    : Lsp.ITextDocumentIdentifierParams, IRequest<SolveForResult?>;

internal sealed record SolveForResult(string Name, string Text, bool Complete);

internal sealed class SolveForHandler(Workspace workspace) : IJsonRpcRequestHandler<SolveForParams, SolveForResult?>
{
    public Task<SolveForResult?> Handle(SolveForParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, _) => AnswerAsync(request, document, cancellationToken),
            cancellationToken);

    private async Task<SolveForResult?> AnswerAsync(
        SolveForParams request,
        Document document,
        CancellationToken cancellation)
    {
        string name = request.Name ?? throw RequestFailedException.BadParameters("The name is missing.");
        workspace.TryAgain();
        var report = await document.Parameters.SolveAsync(name, cancellation);
        return new(name, report.Text, report.IsComplete);
    }
}
