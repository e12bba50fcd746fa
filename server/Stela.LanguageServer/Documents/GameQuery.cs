using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>
/// A question to a worker whose answer holds as long as the game does. It is asked once for each game, under the time
/// limit. A failure is not remembered, so the next call asks again. It lives on the event loop.
/// </summary>
internal sealed class GameQuery<TAnswer>(Workspace workspace) : IDisposable
    where TAnswer : class
{
    private (GameId Game, Task<TAnswer?> Answer, CancellationTokenSource Stop)? _latest;

    public bool IsRunning => _latest is { Answer.IsCompleted: false };

    public TAnswer? KnownFor(GameId? game) =>
        _latest is { Answer.IsCompletedSuccessfully: true } latest && latest.Game == game ? latest.Answer.Result : null;

    /// <returns>Null if the question was cancelled before it had an answer.</returns>
    public Task<TAnswer?> AskAsync(GameId game, Func<CancellationToken, Task<TAnswer?>> ask)
    {
        if (_latest?.Game != game || (!IsRunning && KnownFor(game) is null))
        {
            Dispose();
            var stop = new CancellationTokenSource(workspace.Settings.Timeout);
            _latest = (game, UnlessCancelledAsync(ask(stop.Token)), stop);
        }

        return _latest.Value.Answer;
    }

    /// <summary>Ends the work. The worker may still answer with what it has proved.</summary>
    public void Stop() => _latest?.Stop.Cancel();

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

    private static async Task<TAnswer?> UnlessCancelledAsync(Task<TAnswer?> answer)
    {
        try
        {
            return await answer;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
