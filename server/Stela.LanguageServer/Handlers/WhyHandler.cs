using MediatR;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using Stela.Jobs;

namespace Stela.LanguageServer;

[Method("stela/why", Direction.ClientToServer)]
internal sealed record WhyParams(Lsp.TextDocumentIdentifier TextDocument)
    : Lsp.ITextDocumentIdentifierParams, IRequest<WhyResult?>;

[JsonObject(ItemNullValueHandling = NullValueHandling.Ignore)]
internal sealed record WhyResult(
    string Verdict,
    IReadOnlyList<int> Conflict,
    IReadOnlyList<int> Unneeded,
    bool Vacuous,
    bool Minimal,
    string Text,
    JObject? Play);

internal sealed class WhyHandler(Workspace workspace) : IJsonRpcRequestHandler<WhyParams, WhyResult?>
{
    public Task<WhyResult?> Handle(WhyParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(request, (document, _) => AnswerAsync(document, cancellationToken), cancellationToken);

    private async Task<WhyResult?> AnswerAsync(Document document, CancellationToken cancellation)
    {
        workspace.TryAgain();
        var (snapshot, report) = await document.Why.ExplainAsync(cancellation);
        return new(
            report.Verdict.InCamelCase(),
            report.Conflict,
            report.Unneeded,
            Vacuous: report.Falsifiable.Count > 0,
            report.IsMinimal,
            string.Join(' ', WhyWording.Sentences(report)),
            report.Play is { } play ? new PlayPlaces(snapshot).AddTo(play) : null);
    }
}
