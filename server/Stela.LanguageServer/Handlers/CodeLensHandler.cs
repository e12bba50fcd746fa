using Newtonsoft.Json.Linq;
using Stela.Language;
using Stela.Solver;

namespace Stela.LanguageServer;

internal static class CodeLensHandler
{
    public static void Register(Router router)
    {
        router.Capabilities["codeLensProvider"] = new JObject { ["resolveProvider"] = false };
        bool hasPanel = router.Workspace.Editor.Profile.HasPanel;
        router.OnDocument<JToken>("textDocument/codeLens", (document, snapshot, _) => Lenses(document, snapshot, hasPanel).ToList());
    }

    private static IEnumerable<Lsp.CodeLens> Lenses(Document document, Snapshot snapshot, bool hasPanel)
    {
        var (model, status) = (snapshot.Analysis.Model, Status.Of(document, snapshot));
        var state = status.Errors > 0 ? SolveState.Invalid : document.Solving.StateOf(snapshot);
        var action = state switch
        {
            SolveState.Invalid => (status.Text, CommandHandler.Solve),
            SolveState.Solving => ("Stop", CommandHandler.Cancel),
            _ => ("Solve", CommandHandler.Solve),
        };
        Lsp.CodeLens Lens(TextSpan span, (string Title, string Name) command) =>
            new() { Range = snapshot.Range(new(span.Start, span.Start)), Command = CommandHandler.For(snapshot, command.Title, command.Name) };

        var verdict = document.Solving.ReportFor(snapshot)?.Verdict ?? Verdict.Unknown;
        var aboveObjective = ObjectiveCommands(state, verdict, status.Text, action, hasPanel).Select(command => Lens(model.ObjectiveSpan ?? default, command));

        // Every location keeps a lens in every state, or the lines would jump while the user types. One per line is enough.
        var aboveLocations = model.Locations.Select(location => Lens(location.Symbol.Declaration.Span, action)).DistinctBy(lens => lens.Range.Start.Line);
        int objectiveLine = snapshot.Position(model.ObjectiveSpan?.Start ?? 0).Line;
        return aboveObjective.Concat(aboveLocations.Where(lens => lens.Range.Start.Line != objectiveLine));
    }

    private static IEnumerable<(string Title, string Name)> ObjectiveCommands(SolveState state, Verdict verdict, string summary, (string, string) action, bool hasPanel)
    {
        bool hasEnded = state is not (SolveState.Invalid or SolveState.Solving or SolveState.Unsolved);
        if (!hasEnded)
        {
            yield return action;
        }

        if (hasEnded || (state == SolveState.Solving && verdict != Verdict.Unknown))
        {
            yield return (summary, verdict == Verdict.Unrealizable && hasPanel ? CommandHandler.Play : CommandHandler.Solve);
        }

        if (hasPanel)
        {
            yield return ("Graph", CommandHandler.ShowGraph);
        }

        if (hasEnded)
        {
            if (hasPanel && verdict != Verdict.Unknown)
            {
                yield return ("Play", CommandHandler.Play);
            }

            if (verdict == Verdict.Realizable)
            {
                yield return ("Export controller", CommandHandler.ExportController);
            }

            yield return action;
        }
    }
}
