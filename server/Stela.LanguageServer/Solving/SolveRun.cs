namespace Stela.LanguageServer;

/// <summary>One attempt to solve one game.</summary>
internal sealed class SolveRun(GameId game, WorkProgress progress, TimeSpan timeout) : IDisposable
{
    private readonly CancellationTokenSource _stop = new(timeout);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public GameId Game => game;

    public WorkProgress Progress => progress;

    /// <summary>Cancelled by <see cref="Stop"/> and by the time limit.</summary>
    public CancellationToken Cancellation => _stop.Token;

    public Task Ended => _ended.Task;

    public bool WasStopped { get; private set; }

    public string Stage { get; set; } = "starting";

    public void Stop()
    {
        WasStopped = true;
        _stop.Cancel();
    }

    public void Dispose()
    {
        _stop.Dispose();
        _ended.TrySetResult();
    }
}
