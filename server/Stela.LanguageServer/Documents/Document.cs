using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>An open document: its newest snapshot, and the work that edits start. It lives on the event loop.</summary>
internal sealed class Document : IDisposable
{
    private readonly Workspace _workspace;
    private CancellationTokenSource _replaced = new();
    private Status? _announced;
    private SolveResult? _announcedResult;

    public Document(Workspace workspace, int id, string uri, int version, GameFormat format, string text)
    {
        _workspace = workspace;
        Id = id;
        Current = new(uri, version, format, new(text), _replaced.Token);
        Checks = new(workspace, this);
        Abstraction = new(workspace, this);
        Solving = new(workspace, this);
        Why = new(workspace, this);
        Parameters = new(workspace, this);
        Follow(Current);
    }

    /// <summary>Names the document to the workers. It differs each time that a file is opened.</summary>
    public int Id { get; }

    public Snapshot Current { get; private set; }

    public DocumentChecks Checks { get; }

    public DocumentAbstraction Abstraction { get; }

    public DocumentSolving Solving { get; }

    public DocumentWhy Why { get; }

    public DocumentParameters Parameters { get; }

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

    /// <summary>Gives the newest snapshot, once it is analysed.</summary>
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

        var editor = _workspace.Editor;
        var status = Status.Of(this, Current);
        bool hasNewResult = Solving.Result != _announcedResult;
        if (status != _announced || hasNewResult)
        {
            editor.Notify(Status.Method, status);
        }

        // The editor asks for lenses by itself after an edit, so a new version alone needs no refresh.
        if (_announced is { } old && status != old with { Version = status.Version, Checking = status.Checking })
        {
            editor.RefreshLenses();
        }

        if (hasNewResult || status.Outdated != (_announced?.Outdated ?? false))
        {
            editor.RefreshHints();
        }

        _announced = status;
        _announcedResult = Solving.Result;
    }

    /// <summary>Ends all solving at the user's wish, and keeps what is proved.</summary>
    public void Stop()
    {
        Solving.Stop();
        Why.Stop();
        Parameters.Stop();
    }

    public void Dispose()
    {
        _replaced.Cancel();
        _replaced.Dispose();
        Abstraction.Dispose();
        Why.Dispose();
        Parameters.Dispose();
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
        Why.AbandonUnless(snapshot.Game);
        Parameters.AbandonUnless(snapshot.Game);
        await checks;
        await pause;
        snapshot.Replaced.ThrowIfCancellationRequested();
        Solving.SolveIfAutomatic();
        if (!Solving.WasStoppedAt(snapshot) && Checks.HasPassed(snapshot))
        {
            FollowUp(snapshot);
        }

        if (!snapshot.IsLarge)
        {
            _ = Abstraction.OfAsync(snapshot);
        }
    });

    private void FollowUp(Snapshot snapshot)
    {
        // An undo brings back a verdict without a run, and its reasons must come back too.
        Why.ExplainInBackground();
        if (_workspace.Settings.Automatic != AutomaticSolving.Never)
        {
            Parameters.SolveAgain(snapshot);
        }
    }
}
