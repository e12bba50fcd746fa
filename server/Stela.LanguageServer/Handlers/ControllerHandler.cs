using MediatR;
using OmniSharp.Extensions.JsonRpc;

namespace Stela.LanguageServer;

[Method("stela/controller", Direction.ClientToServer)]
internal sealed record ControllerParams(Lsp.TextDocumentIdentifier TextDocument, string? Reals)
    : Lsp.ITextDocumentIdentifierParams, IRequest<ControllerResult?>;

internal sealed record ControllerResult(string Text, string FileName, IReadOnlyList<string> Warnings);

internal sealed class ControllerHandler(Workspace workspace)
    : IJsonRpcRequestHandler<ControllerParams, ControllerResult?>
{
    public Task<ControllerResult?> Handle(ControllerParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, _) => AnswerAsync(request, document, cancellationToken),
            cancellationToken);

    private async Task<ControllerResult?> AnswerAsync(
        ControllerParams request,
        Document document,
        CancellationToken cancellation)
    {
        bool usesDoubles = request.Reals switch
        {
            null => workspace.Settings.UsesDoubles,
            "exact" => false,
            "double" => true,
            _ => throw RequestFailedException.BadParameters("reals must be exact or double."),
        };
        var export = new ControllerExport(workspace, document);
        var controller = await export.WriteAsync(usesDoubles, cancellation);
        return new(controller.Text, export.FileName, controller.Warnings);
    }
}
