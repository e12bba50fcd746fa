using MediatR;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using Stela.Jobs;

namespace Stela.LanguageServer;

[Method("stela/play", Direction.ClientToServer)]
internal sealed record PlayParams(
    Lsp.TextDocumentIdentifier TextDocument,
    string? Action,
    string? Location,
    Dictionary<string, string>? Values,
    int? Choice,
    int? Steps)
    : Lsp.ITextDocumentIdentifierParams, IRequest<JObject?>;

internal sealed class PlayHandler(Workspace workspace) : IJsonRpcRequestHandler<PlayParams, JObject?>
{
    public Task<JObject?> Handle(PlayParams request, CancellationToken cancellationToken) =>
        workspace.AnswerAsync(
            request,
            (document, snapshot) => AnswerAsync(request, document, snapshot, cancellationToken),
            cancellationToken);

    private async Task<JObject?> AnswerAsync(
        PlayParams request,
        Document document,
        Snapshot snapshot,
        CancellationToken cancellation)
    {
        string action = request.Action ?? throw RequestFailedException.BadParameters("The action is missing.");
        PlayJob Job(GameId game) =>
            new(document.Id, game, action, request.Location, request.Values, request.Choice, request.Steps);

        document.Checks.RequireNoErrors(snapshot);
        PlayAnswer play;
        if (action == PlayJob.Start)
        {
            workspace.TryAgain();
            play = await document.Solving.WithSolutionAsync<PlayAnswer>(Job, cancellation);
        }
        else
        {
            play = await workspace.Solver.RunLimitedAsync(Job(snapshot.Game!.Value), cancellation) as PlayAnswer
                ?? throw new RequestFailedException("No play is under way. Start a new play.");
        }

        return await Task.Run(() => new PlayPlaces(snapshot).AddTo(play), cancellation);
    }
}
