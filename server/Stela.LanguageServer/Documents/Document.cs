using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>An open document: its newest snapshot, and the work that each edit sets off. It lives on the event loop.</summary>
internal sealed class Document : IDisposable
{
    private readonly Workspace _workspace;
    private CancellationTokenSource _replaced = new();
    private Status? _announced;
    private SolveResult? _announcedResult;

    public Document(Workspace workspace, int id, string uri, int version, GameFormat format, string text)
    {
        (_workspace, Id) = (workspace, id);
        Current = new(uri, version, format, new(text), _replaced.Token);
        Checks = new(workspace, this);
        Abstraction = new(workspace, this);
        Solving = new(workspace, this);
        Follow(Current);
    }

    /// <summary>Names the document to the workers. It differs each time that a file is opened.</summary>
    public int Id { get; }

    public Snapshot Current { get; private set; }

    public DocumentChecks Checks { get; }

    public DocumentAbstraction Abstraction { get; }

    public DocumentSolving Solving { get; }

    /// <param name="edits">What led to the text, each edit against the text that the one before it left.</param>
    public void Change(int version, SourceText source, IReadOnlyList<TextEdit> edits)
    {
        using var replaced = _replaced;
        _replaced = new();
        Current = new(Current.Uri, version, Current.Format, source, _replaced.Token);
        Checks.Shift(edits);
        replaced.Cancel();
        Follow(Current);
    }

    /// <summary>The newest snapshot, once it is analysed.</summary>
    public async Task<Snapshot> AnalysedAsync()
    {
        while (true)
        {
            var snapshot = Current;
            await Task.WhenAny(snapshot.AnalyseAsync());
            if (snapshot == Current)
            {
                await snapshot.AnalyseAsync();
                snapshot.Replaced.ThrowIfCancellationRequested();
                return snapshot;
            }
        }
    }

    /// <summary>Tells the editor whatever has changed in the status, the lenses and the hints.</summary>
    public void Announce()
    {
        if (Current.Replaced.IsCancellationRequested || !Current.IsAnalysed)
        {
            return;
        }

        var (editor, status) = (_workspace.Editor, Status.Of(this, Current));
        if (status != _announced || Solving.Result != _announcedResult)
        {
            editor.Notify("stela/status", status);
        }

        if (_announced is not null && status != _announced with { Version = status.Version, Checking = status.Checking })
        {
            editor.RefreshLenses();
        }

        if (Solving.Result != _announcedResult || status.Outdated != (_announced?.Outdated ?? false))
        {
            editor.RefreshHints();
        }

        (_announced, _announcedResult) = (status, Solving.Result);
    }

    public void Dispose()
    {
        _replaced.Cancel();
        _replaced.Dispose();
        Abstraction.Dispose();
        Solving.Abandon();
        _workspace.Checker.Forget(Id);
        _workspace.Solver.Forget(Id);
    }

    private void Follow(Snapshot snapshot) => _workspace.Loop.Start(async () =>
    {
        // Edits that were already waiting have replaced this snapshot by now, so a burst of them costs one analysis.
        snapshot.Replaced.ThrowIfCancellationRequested();
        var pause = Task.Delay(_workspace.Settings.TypingPause, snapshot.Replaced);
        var checks = Checks.RunAsync(snapshot);
        await snapshot.AnalyseAsync();
        snapshot.Replaced.ThrowIfCancellationRequested();
        Solving.AbandonUnless(snapshot.Game);
        Abstraction.AbandonUnless(snapshot.Game);
        await checks;
        await pause;
        snapshot.Replaced.ThrowIfCancellationRequested();
        Solving.SolveIfAutomatic();
        if (!snapshot.IsLarge)
        {
            _ = Abstraction.OfAsync(snapshot);
        }
    });
}
