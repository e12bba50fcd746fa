using MediatR;
using OmniSharp.Extensions.JsonRpc;
using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

[Method("stela/convert", Direction.ClientToServer)]
internal sealed record ConvertParams(Lsp.TextDocumentIdentifier TextDocument, string? To)
    : Lsp.ITextDocumentIdentifierParams, IRequest<ConvertResult?>;

internal sealed record ConvertResult(string Text, string LanguageId);

internal sealed class ConvertHandler(Workspace workspace) : IJsonRpcRequestHandler<ConvertParams, ConvertResult?>
{
    public Task<ConvertResult?> Handle(ConvertParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, snapshot) => AnswerAsync(request, document, snapshot, cancellationToken),
            cancellationToken);

    private static GameFormat Target(string? name, GameFormat source)
    {
        var target = name is null ? GameFormats.DefaultTarget(source) : GameFormats.Named(name);
        string[] writable = [.. GameFormats.All.Where(format => format.CanBeWritten).Select(format => format.Name)];
        return target is { CanBeWritten: true }
            ? target
            : throw RequestFailedException.BadParameters($"to must be {Wording.Alternatives(writable)}.");
    }

    private async Task<ConvertResult?> AnswerAsync(
        ConvertParams request,
        Document document,
        Snapshot snapshot,
        CancellationToken cancellation)
    {
        var target = Target(request.To, snapshot.Format);
        workspace.TryAgain();
        await document.Checks.ExactAsync(snapshot, Timeout.InfiniteTimeSpan, cancellation);
        document.Checks.RequireNoErrors(snapshot);
        var job = new ConvertJob(document.Id, snapshot.GameText, target);
        var converted = (TextAnswer)await workspace.Checker.RunLimitedAsync(job, cancellation);
        return new(converted.Text, target.LanguageId);
    }
}
