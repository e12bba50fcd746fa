using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Quick fixes, and the lenses' commands for editors that have no lenses.</summary>
internal sealed class CodeActions(Document document, Snapshot snapshot, ClientProfile client)
{
    public static readonly Lsp.CodeActionKind Source = new("source.stela");

    private const int MostDiagnostics = 20;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    /// <param name="only">The kinds of action that the client wants, or null for all.</param>
    public async Task<List<Lsp.CommandOrCodeAction>> InAsync(
        TextSpan span,
        IEnumerable<Lsp.CodeActionKind>? only,
        CancellationToken cancellation)
    {
        bool Wants(Lsp.CodeActionKind kind) => only?.Any(wanted => Includes($"{wanted}", $"{kind}")) ?? true;

        List<Lsp.CodeAction> fixes = [];
        if (client.HasActionLiterals && Wants(Lsp.CodeActionKind.QuickFix))
        {
            var diagnostics = await document.Checks.ExactAsync(snapshot, LongestWait, cancellation);
            var touched = diagnostics.Where(diagnostic => Touches(diagnostic.Span, span)).Take(MostDiagnostics);
            fixes.AddRange(await LargeStack.RunAsync(() => touched.SelectMany(Fixes).ToList()));
            fixes.AddRange(NarrowStart(span));
        }

        var commands = Wants(Source) ? CommandsAt(span) : [];
        return [.. fixes.Select(fix => new Lsp.CommandOrCodeAction(fix)), .. commands.Select(Action)];
    }

    private static bool Includes(string wanted, string kind) =>
        wanted == "" || wanted == kind || kind.StartsWith(wanted + ".", StringComparison.Ordinal);

    private static bool Touches(TextSpan one, TextSpan other) => one.Start <= other.End && other.Start <= one.End;

    private Lsp.CommandOrCodeAction Action(Lsp.Command command) => client.HasActionLiterals
        ? new(new Lsp.CodeAction { Title = command.Title, Kind = Source, Command = command })
        : new(command);

    private IEnumerable<Lsp.CodeAction> Fixes(Diagnostic diagnostic) =>
        QuickFixes.For(snapshot.Analysis, diagnostic).Select((fix, rank) =>
            Action(fix, [LspDiagnostic.From(diagnostic, snapshot, client)], isPreferred: rank == 0));

    private IEnumerable<Lsp.CodeAction> NarrowStart(TextSpan span)
    {
        if (document.Why.KnownFor(snapshot) is not { WinningStart: { } condition })
        {
            yield break;
        }

        var marks = document.Why.Marks(snapshot).Where(mark => Touches(mark.Diagnostic.Span, span)).ToList();
        bool isOnStart = snapshot.Analysis.Model.Start is { } start && Touches(start.Span, span);
        if ((marks.Count > 0 || isOnStart) && StartFixes.Narrow(snapshot.Analysis, condition) is { } edit)
        {
            var fix = new QuickFix($"Start only where the system wins: {Wording.Quote(condition)}", [edit]);
            yield return Action(fix, [.. marks.Select(mark => LspDiagnostic.From(mark, snapshot, client))], false);
        }
    }

    private Lsp.CodeAction Action(QuickFix fix, List<Lsp.Diagnostic> diagnostics, bool isPreferred) => new()
    {
        Title = PlainText.Message(fix.Title),
        Kind = Lsp.CodeActionKind.QuickFix,
        Diagnostics = diagnostics,
        IsPreferred = isPreferred && client.HasPreferredActions,
        Edit = snapshot.WorkspaceEdit(fix.Edits),
    };

    private IEnumerable<Lsp.Command> CommandsAt(TextSpan span)
    {
        var status = Status.Of(document, snapshot);
        if (document.Solving.StateOf(snapshot) == SolveState.Solving)
        {
            yield return Commands.For(snapshot, "Stop solving", Commands.Cancel);
        }
        else if (status.Errors == 0)
        {
            yield return Commands.For(snapshot, "Solve the game", Commands.Solve);
        }

        if (status.CanContinue)
        {
            yield return Commands.For(snapshot, "Go on completing the regions", Commands.Continue);
        }

        if (document.Why.HasReasons(snapshot))
        {
            yield return Commands.For(snapshot, "Explain the verdict", Commands.Why);
        }

        if (document.Solving.ReportFor(snapshot)?.Verdict == Realizability.Realizable)
        {
            yield return Commands.For(snapshot, "Export controller", Commands.ExportController);
        }

        var constants = status.Errors == 0 ? DocumentParameters.Constants(snapshot) : [];
        foreach (var constant in constants.Where(constant => Touches(constant.Declaration.Span, span)))
        {
            yield return Commands.For(snapshot, $"Solve for {constant.Name}", Commands.SolveFor, constant.Name);
        }
    }
}
