namespace Stela.LanguageServer;

/// <summary>The abstract states of a document's game. They are fetched once per game, so that a hover need not wait for Z3.</summary>
internal sealed class DocumentAbstraction(Workspace workspace, Document document) : IDisposable
{
    private (GameId Game, Task<AbstractAnswer?> Answer, CancellationTokenSource Stop)? _latest;

    /// <returns>Null if the text has errors, has been replaced, or defeats the worker.</returns>
    public Task<AbstractAnswer?> OfAsync(Snapshot snapshot)
    {
        if (snapshot.Game is { } game && _latest?.Game != game && !snapshot.Replaced.IsCancellationRequested)
        {
            Dispose();
            var stop = new CancellationTokenSource(workspace.Settings.Timeout);
            _latest = (game, FetchAsync(snapshot, stop.Token), stop);
        }

        return _latest is { } latest && latest.Game == snapshot.Game ? latest.Answer : Task.FromResult<AbstractAnswer?>(null);
    }

    public void AbandonUnless(GameId? game)
    {
        if (_latest?.Game != game)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        using var stop = _latest?.Stop;
        _latest = null;
        stop?.Cancel();
    }

    private async Task<AbstractAnswer?> FetchAsync(Snapshot snapshot, CancellationToken cancellation)
    {
        try
        {
            return await workspace.Checker.RunAsync<AbstractAnswer>(new AbstractJob(document.Id, GameText.Of(snapshot)), cancellation);
        }
        catch (WorkerFailedException failure)
        {
            workspace.Editor.Report(failure);
            return null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
