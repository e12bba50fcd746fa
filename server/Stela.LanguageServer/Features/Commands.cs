using Newtonsoft.Json.Linq;
using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>The commands behind the lenses. Each returns at once, and works in the background.</summary>
internal sealed class Commands(Workspace workspace)
{
    public const string Solve = "stela.solve";
    public const string Cancel = "stela.cancel";
    public const string ExportController = "stela.exportController";
    public const string Continue = "stela.continue";
    public const string Why = "stela.why";
    public const string SolveFor = "stela.solveFor";

    // The client runs these two itself.
    public const string ShowGraph = "stela.showGraph";
    public const string Play = "stela.play";

    public static IReadOnlyList<string> OfServer { get; } = [Solve, Cancel, ExportController, Continue, Why, SolveFor];

    private Editor Editor => workspace.Editor;

    public static Lsp.Command For(Snapshot snapshot, string title, string name, string? constant = null) => new()
    {
        Title = PlainText.Message(title),
        Name = name,
        Arguments = constant is null ? new(snapshot.Uri) : new(snapshot.Uri, constant),
    };

    public void Execute(string command, JArray? arguments)
    {
        string Argument(int index, string meaning) =>
            arguments?.ElementAtOrDefault(index) is JValue { Value: string text }
                ? text
                : throw RequestFailedException.BadParameters($"Argument {index + 1} must be {meaning}.");

        if (!OfServer.Contains(command))
        {
            throw RequestFailedException.BadParameters($"There is no command '{command}'.");
        }

        var document = workspace.Find(Argument(0, "a document's URI"))
            ?? throw new RequestFailedException("That game is not open in the editor.");
        if (command == Cancel)
        {
            document.Stop();
            return;
        }

        workspace.TryAgain();
        var work = command switch
        {
            Solve => SolveAsync(document, goesOn: false),
            Continue => SolveAsync(document, goesOn: true),
            Why => ExplainAsync(document),
            SolveFor => SolveForAsync(document, Argument(1, "the name of a constant")),
            _ => new ControllerExport(workspace, document).SaveAsync(),
        };
        workspace.Loop.Start(() => work);
    }

    private async Task SolveAsync(Document document, bool goesOn)
    {
        await document.Solving.SolveAsync(goesOn);

        // An editor that cannot be told to redraw its lenses, if it has any, would not show the verdict.
        var snapshot = await document.AnalysedAsync();
        if (!Editor.Profile.RefreshesLenses && document.Solving.ReportFor(snapshot) is not null)
        {
            ShowStatus(document, snapshot);
        }
    }

    private async Task ExplainAsync(Document document)
    {
        var snapshot = await document.AnalysedAsync();
        if (document.Solving.StateOf(snapshot) is SolveState.Unsolved or SolveState.Solving)
        {
            await document.Solving.SolveAsync();
            snapshot = await document.AnalysedAsync();
        }

        if (document.Solving.ReportFor(snapshot) is null or { Verdict: Realizability.Unknown })
        {
            ShowStatus(document, snapshot);
            return;
        }

        var (_, report) = await document.Why.ExplainAsync(CancellationToken.None);
        string reasons = string.Join(' ', WhyWording.Sentences(report));
        string play = report.Rounds.Count > 0 ? " The warning in the text lists a losing play." : "";
        Editor.Show(Lsp.MessageType.Info, $"{report.Verdict}. {reasons}{play}");
    }

    private async Task SolveForAsync(Document document, string name)
    {
        var report = await document.Parameters.SolveAsync(name, CancellationToken.None);
        if (!Editor.Profile.RefreshesLenses || report.Text.Length > Lenses.LongestTitle)
        {
            Editor.Show(Lsp.MessageType.Info, $"{document.Current.FileName}: {report.Text}");
        }
    }

    private void ShowStatus(Document document, Snapshot snapshot)
    {
        var status = Status.Of(document, snapshot);
        string cause = status.Cause is null ? "" : ". " + status.Cause;
        Editor.Show(Lsp.MessageType.Info, $"{snapshot.FileName}: {status.Text}{cause}");
    }
}
