using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

internal static class PlayHandler
{
    public static void Register(Router router) => router.OnDocument<PlayRequest>("stela/play", async (document, snapshot, request, cancellation) =>
    {
        if (request.Action is null)
        {
            throw Json.BadParameters("The action is missing.");
        }

        if (request.Action == "start")
        {
            router.Workspace.TryAgain();
            return (await document.Solving.WithSolutionAsync<PlayAnswer>(game => new PlayJob(document.Id, game, request), cancellation)).View;
        }

        document.Checks.RequireNoErrors(snapshot);
        var answer = await router.Workspace.Solver.RunAsync<Answer>(new PlayJob(document.Id, snapshot.Game!.Value, request), cancellation);
        return (answer as PlayAnswer)?.View ?? throw new RequestFailedException("No play is under way. Start a new play.");
    });
}
