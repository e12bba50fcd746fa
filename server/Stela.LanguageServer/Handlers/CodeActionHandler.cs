using Stela.Language;
using Stela.Solver;

namespace Stela.LanguageServer;

/// <summary>Quick fixes, and the lenses' commands for editors that have no lenses.</summary>
internal static class CodeActionHandler
{
    private const string QuickFix = "quickfix";
    private const string Source = "source.stela";
    private const int MostDiagnostics = 20;

    private static readonly TimeSpan CheckPatience = TimeSpan.FromSeconds(1);

    public static void Register(Router router)
    {
        var client = router.Workspace.Editor.Profile;
        bool hasLiterals = client.Supports("textDocument.codeAction.codeActionLiteralSupport");
        router.Capabilities["codeActionProvider"] = Json.From(hasLiterals ? new { codeActionKinds = new[] { QuickFix, Source } } : true);
        router.OnDocument<Lsp.CodeActionParams>("textDocument/codeAction", async (document, snapshot, request, cancellation) =>
        {
            bool Wants(string kind) => request.Context?.Only?.Select(only => only.ToString()).Any(only => only == "" || only == kind || kind.StartsWith(only + ".", StringComparison.Ordinal)) ?? true;

            var span = snapshot.Span(request.Range);
            List<object> actions = [];
            if (hasLiterals && Wants(QuickFix))
            {
                var diagnostics = await document.Checks.ExactAsync(snapshot, CheckPatience, cancellation);
                var touched = diagnostics.Where(diagnostic => diagnostic.Span.Start <= span.End && span.Start <= diagnostic.Span.End).Take(MostDiagnostics);
                actions.AddRange(await LargeStack.RunAsync(() => touched.SelectMany(diagnostic => Fixes(diagnostic, snapshot, client)).ToList()));
            }

            if (Wants(Source))
            {
                actions.AddRange(Commands(document, snapshot).Select(command => hasLiterals ? new { title = command.Title, kind = Source, command } : (object)command));
            }

            return actions;
        });
    }

    private static IEnumerable<object> Fixes(Diagnostic diagnostic, Snapshot snapshot, ClientProfile client) =>
        QuickFixes.For(snapshot.Analysis, diagnostic).Select((fix, rank) => new
        {
            title = PlainText.Message(fix.Title),
            kind = QuickFix,
            diagnostics = new[] { LspDiagnostic.From(diagnostic, snapshot, client) },
            isPreferred = rank == 0 && client.Supports("textDocument.codeAction.isPreferredSupport") ? true : (bool?)null,
            edit = snapshot.WorkspaceEdit(fix.Edits),
        });

    private static IEnumerable<Lsp.Command> Commands(Document document, Snapshot snapshot)
    {
        if (document.Solving.StateOf(snapshot) == SolveState.Solving)
        {
            yield return CommandHandler.For(snapshot, "Stop solving", CommandHandler.Cancel);
        }
        else if (document.Checks.ErrorCount(snapshot) == 0)
        {
            yield return CommandHandler.For(snapshot, "Solve the game", CommandHandler.Solve);
        }

        if (document.Solving.ReportFor(snapshot)?.Verdict == Verdict.Realizable)
        {
            yield return CommandHandler.For(snapshot, "Export controller", CommandHandler.ExportController);
        }
    }
}
