using Newtonsoft.Json.Linq;
using Stela.Language;

namespace Stela.LanguageServer;

internal static class ConvertHandler
{
    public static void Register(Router router) => router.OnDocument<JToken>("stela/convert", async (document, snapshot, request, cancellation) =>
    {
        var to = request.Text("to") switch
        {
            "stela" => GameFormat.Stela,
            "rpg" => GameFormat.Rpg,
            null => snapshot.Format == GameFormat.Stela ? GameFormat.Rpg : GameFormat.Stela,
            _ => throw Json.BadParameters("to must be \"stela\" or \"rpg\"."),
        };
        router.Workspace.TryAgain();
        await document.Checks.ExactAsync(snapshot, Timeout.InfiniteTimeSpan, cancellation);
        document.Checks.RequireNoErrors(snapshot);
        var answer = await router.Workspace.Checker.RunAsync<TextAnswer>(new ConvertJob(document.Id, GameText.Of(snapshot), to), cancellation);
        return new { text = answer.Text, languageId = to.LanguageId };
    });
}
