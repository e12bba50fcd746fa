using OmniSharp.Extensions.LanguageServer.Protocol;
using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>
/// Publishes a document's diagnostics. Those that need Z3 come later than the rest, so the previous ones move with the
/// text and stay on the screen until their successors are in.
/// </summary>
internal sealed class DocumentChecks(Workspace workspace, Document document)
{
    /// <summary>A check that ends within this time spares the editor a first, provisional list.</summary>
    private static readonly TimeSpan QuickCheck = TimeSpan.FromMilliseconds(25);

    private IReadOnlyList<Diagnostic> _found = [];
    private Snapshot? _checked;
    private bool _succeeded;
    private (Snapshot Snapshot, Task Task)? _latest;

    public bool IsPending(Snapshot snapshot) => _checked != snapshot;

    /// <summary>Tells whether Z3 has found this very text free of errors.</summary>
    public bool HasPassed(Snapshot snapshot) => !IsPending(snapshot) && _succeeded && ErrorCount(snapshot) == 0;

    /// <summary>Until the game is solved, errors of an older text count too, or the lens would flicker.</summary>
    public int ErrorCount(Snapshot snapshot)
    {
        var diagnostics = document.Solving.StateOf(snapshot) == SolveState.Unsolved ? Shown(snapshot) : Exact(snapshot);
        return diagnostics.Count(diagnostic => diagnostic.IsError);
    }

    /// <summary>Refuses a text that is known to have errors. Those of an older text do not count.</summary>
    public void RequireNoErrors(Snapshot snapshot)
    {
        int errors = Exact(snapshot).Count(diagnostic => diagnostic.IsError);
        if (errors > 0)
        {
            throw new RequestFailedException($"Fix {Wording.Count(errors, "error")} in {snapshot.FileName} first.");
        }
    }

    /// <summary>Gives the diagnostics that were computed from this very text, whose fixes therefore fit it.</summary>
    public async Task<IReadOnlyList<Diagnostic>> ExactAsync(
        Snapshot snapshot,
        TimeSpan longestWait,
        CancellationToken cancellation)
    {
        await RunAsync(snapshot).EndsWithinAsync(longestWait, cancellation);
        return Exact(snapshot);
    }

    /// <summary>Checks a snapshot once, however often it is asked.</summary>
    public Task RunAsync(Snapshot snapshot)
    {
        if (snapshot.Replaced.IsCancellationRequested)
        {
            return Task.FromCanceled(snapshot.Replaced);
        }

        if (_latest?.Snapshot != snapshot)
        {
            _latest = (snapshot, CheckAndPublishAsync(snapshot));
        }

        return _latest.Value.Task;
    }

    public void Shift(IReadOnlyList<TextEdit> edits)
    {
        _checked = null;
        _found = edits.Aggregate(_found, DiagnosticShift.Apply);
    }

    /// <summary>Publishes new marks. While a check is pending, they go out with its result.</summary>
    public void PublishAgain()
    {
        if (!IsPending(document.Current))
        {
            Publish(document.Current);
        }
    }

    private IReadOnlyList<Diagnostic> Shown(Snapshot snapshot) => [.. snapshot.Analysis.Diagnostics, .. _found];

    private IReadOnlyList<Diagnostic> Exact(Snapshot snapshot) =>
        IsPending(snapshot) ? snapshot.Analysis.Diagnostics : Shown(snapshot);

    private async Task CheckAndPublishAsync(Snapshot snapshot)
    {
        // A large text gets its syntax errors before anything else competes for the processor.
        if (snapshot.IsLarge)
        {
            await snapshot.ReadAsync();
            Publish(snapshot);
        }

        var check = CheckAsync(snapshot);
        await snapshot.AnalyseAsync();
        if (!await check.EndsWithinAsync(QuickCheck, snapshot.Replaced))
        {
            Publish(snapshot);
        }

        var found = await check;
        snapshot.Replaced.ThrowIfCancellationRequested();
        _found = found ?? [];
        _checked = snapshot;
        _succeeded = found is not null;
        Publish(snapshot);
    }

    private async Task<IReadOnlyList<Diagnostic>?> CheckAsync(Snapshot snapshot)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(snapshot.Replaced);
        limit.CancelAfter(workspace.Settings.Timeout);
        try
        {
            var job = new CheckJob(document.Id, snapshot.GameText);
            return (await workspace.Checker.RunAsync<CheckAnswer>(job, limit.Token)).Diagnostics;
        }
        catch (OperationCanceledException) when (!snapshot.Replaced.IsCancellationRequested)
        {
            string message = $"The guards of {snapshot.FileName} could not be checked within stela.solve.timeout.";
            workspace.Editor.Report(new RequestFailedException(message));
        }
        catch (WorkerFailedException failure)
        {
            workspace.Editor.Report(failure);
        }

        return null;
    }

    private void Publish(Snapshot snapshot)
    {
        if (snapshot.Replaced.IsCancellationRequested)
        {
            return;
        }

        var client = workspace.Editor.Profile;
        var faults = Shown(snapshot).Select(diagnostic => LspDiagnostic.From(diagnostic, snapshot, client));
        var marks = document.Why.Marks(snapshot).Select(mark => LspDiagnostic.From(mark, snapshot, client));
        workspace.Editor.Notify(TextDocumentNames.PublishDiagnostics, new Lsp.PublishDiagnosticsParams
        {
            Uri = snapshot.ClientUri,
            Version = snapshot.Version,
            Diagnostics = faults.Concat(marks).OrderBy(diagnostic => diagnostic.Range.Start).ToList(),
        });
        document.Announce();
    }
}
