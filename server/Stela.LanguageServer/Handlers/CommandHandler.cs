using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>The commands behind the lenses. Each returns at once, and works in the background.</summary>
internal static class CommandHandler
{
    public const string Solve = "stela.solve";
    public const string Cancel = "stela.cancel";
    public const string ExportController = "stela.exportController";

    // The client runs these two itself.
    public const string ShowGraph = "stela.showGraph";
    public const string Play = "stela.play";

    public static void Register(Router router)
    {
        var workspace = router.Workspace;
        router.Capabilities["executeCommandProvider"] = new JObject { ["commands"] = new JArray(Solve, Cancel, ExportController) };
        router.OnRequest("workspace/executeCommand", (parameters, _) =>
        {
            Execute(workspace, parameters);
            return Task.FromResult<object?>(null);
        });
        router.OnNotification("window/workDoneProgress/cancel", parameters =>
            workspace.Documents.FirstOrDefault(document => document.Solving.ProgressToken is { } token && token == parameters.Text("token"))?.Solving.Stop());
    }

    public static Lsp.Command For(Snapshot snapshot, string title, string name) => new() { Title = title, Name = name, Arguments = new(snapshot.Uri) };

    private static void Execute(Workspace workspace, JToken parameters)
    {
        Func<Document, Task> command = parameters.Text("command") switch
        {
            Solve => document => SolveAsync(workspace, document),
            Cancel => StopAsync,
            ExportController => document => ControllerHandler.ExportAsync(workspace, document),
            var other => throw Json.BadParameters($"There is no command '{other}'."),
        };
        string uri = parameters.At("arguments") is JArray { First: JValue { Value: string first } } ? first : throw Json.BadParameters("The first argument must be a document's URI.");
        var document = workspace.Find(uri) ?? throw new RequestFailedException("That game is not open in the editor.");
        workspace.Loop.Start(() => command(document));
    }

    private static async Task SolveAsync(Workspace workspace, Document document)
    {
        workspace.TryAgain();
        await document.Solving.SolveAsync();

        // This editor cannot be told to redraw its lenses, if it has any, so the verdict would go unseen.
        var snapshot = await document.AnalysedAsync();
        if (!workspace.Editor.Profile.Supports("workspace.codeLens.refreshSupport") && document.Solving.ReportFor(snapshot) is not null)
        {
            workspace.Editor.Show(Lsp.MessageType.Info, $"{snapshot.FileName}: {Status.Of(document, snapshot).Text}");
        }
    }

    private static Task StopAsync(Document document)
    {
        document.Solving.Stop();
        return Task.CompletedTask;
    }
}
