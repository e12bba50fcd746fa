using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>
/// Publishes a document's diagnostics. Those that need Z3 come later than the rest, so the previous ones move with the text
/// and stay on the screen until their successors are in.
/// </summary>
internal sealed class DocumentChecks(Workspace workspace, Document document)
{
    /// <summary>A check that ends within this time spares the editor a first, provisional list.</summary>
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(25);

    private IReadOnlyList<Diagnostic> _found = [];
    private Snapshot? _checked;
    private bool _succeeded;
    private (Snapshot Snapshot, Task Task)? _latest;

    public bool IsPending(Snapshot snapshot) => _checked != snapshot;

    /// <summary>Whether Z3 has found this very text free of errors.</summary>
    public bool HasPassed(Snapshot snapshot) => !IsPending(snapshot) && _succeeded && ErrorCount(snapshot) == 0;

    /// <summary>Errors carried over from an older text count, so that the lens does not flicker, unless this game is being solved or has been.</summary>
    public int ErrorCount(Snapshot snapshot) =>
        (document.Solving.StateOf(snapshot) == SolveState.Unsolved ? Shown(snapshot) : Exact(snapshot)).Count(diagnostic => diagnostic.IsError);

    /// <summary>Refuses a text that is known to have errors. Those carried over from an older text do not count.</summary>
    public void RequireNoErrors(Snapshot snapshot)
    {
        if (Exact(snapshot).Count(diagnostic => diagnostic.IsError) is > 0 and var errors)
        {
            throw new RequestFailedException($"Fix {Wording.Count(errors, "error")} in {snapshot.FileName} first.");
        }
    }

    /// <summary>The diagnostics that were computed from this very text, and whose fixes therefore fit it.</summary>
    public async Task<IReadOnlyList<Diagnostic>> ExactAsync(Snapshot snapshot, TimeSpan patience, CancellationToken cancellation)
    {
        await RunAsync(snapshot).EndsWithinAsync(patience, cancellation);
        return Exact(snapshot);
    }

    /// <summary>Checks a snapshot once, however often it is asked.</summary>
    public Task RunAsync(Snapshot snapshot)
    {
        if (snapshot.Replaced.IsCancellationRequested)
        {
            return Task.FromCanceled(snapshot.Replaced);
        }

        _latest = _latest?.Snapshot == snapshot ? _latest : (snapshot, CheckAndPublishAsync(snapshot));
        return _latest!.Value.Task;
    }

    public void Shift(IReadOnlyList<TextEdit> edits)
    {
        _checked = null;
        _found = edits.Aggregate(_found, (diagnostics, edit) => [.. diagnostics.Select(diagnostic => Shift(diagnostic, edit)).OfType<Diagnostic>()]);
    }

    private static Diagnostic? Shift(Diagnostic diagnostic, TextEdit edit)
    {
        int growth = edit.NewText.Length - edit.Span.Length;
        TextSpan Move(TextSpan span)
        {
            int start = span.Start >= edit.Span.End ? span.Start + growth : Math.Min(span.Start, edit.Span.Start);
            int end = span.End <= edit.Span.Start ? span.End : Math.Max(span.End, edit.Span.End) + growth;
            return new(start, Math.Max(start, end));
        }

        return edit.NewText.Length == 0 && edit.Span.Contains(diagnostic.Span) ? null : diagnostic with
        {
            Span = Move(diagnostic.Span),
            Related = [.. diagnostic.Related.Select(related => related with { Span = Move(related.Span) })],
            Fixes = [],
        };
    }

    private IReadOnlyList<Diagnostic> Shown(Snapshot snapshot) => [.. snapshot.Analysis.Diagnostics, .. _found];

    private IReadOnlyList<Diagnostic> Exact(Snapshot snapshot) => IsPending(snapshot) ? snapshot.Analysis.Diagnostics : Shown(snapshot);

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
        if (!await check.EndsWithinAsync(Moment, snapshot.Replaced))
        {
            Publish(snapshot);
        }

        var found = await check;
        snapshot.Replaced.ThrowIfCancellationRequested();
        (_found, _checked, _succeeded) = (found ?? [], snapshot, found is not null);
        Publish(snapshot);
    }

    private async Task<IReadOnlyList<Diagnostic>?> CheckAsync(Snapshot snapshot)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(snapshot.Replaced);
        limit.CancelAfter(workspace.Settings.Timeout);
        try
        {
            return (await workspace.Checker.RunAsync<CheckAnswer>(new CheckJob(document.Id, GameText.Of(snapshot)), limit.Token)).Diagnostics;
        }
        catch (OperationCanceledException) when (!snapshot.Replaced.IsCancellationRequested)
        {
            workspace.Editor.Report(new RequestFailedException($"The guards of {snapshot.FileName} could not be checked within stela.solve.timeout."));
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

        var profile = workspace.Editor.Profile;
        var diagnostics = Shown(snapshot).OrderBy(diagnostic => diagnostic.Span.Start);
        workspace.Editor.Notify("textDocument/publishDiagnostics", new
        {
            uri = snapshot.Uri,
            version = snapshot.Version,
            diagnostics = diagnostics.Select(diagnostic => LspDiagnostic.From(diagnostic, snapshot, profile)).ToList(),
        });
        document.Announce();
    }
}
