using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>One attempt to solve one game.</summary>
internal sealed class SolveRun(GameId game, WorkProgress progress, TimeSpan timeout) : IDisposable
{
    public const string FirstStage = "starting";

    private readonly CancellationTokenSource _stop = new(timeout);
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public GameId Game => game;

    public WorkProgress Progress => progress;

    /// <summary>The run does not end soon after its verdict.</summary>
    public bool GoesOn { get; init; }

    /// <summary>It is cancelled by <see cref="Stop"/> and by the time limit.</summary>
    public CancellationToken Cancellation => _stop.Token;

    public Task Ended => _ended.Task;

    public bool WasStopped { get; private set; }

    public string Stage { get; set; } = FirstStage;

    /// <param name="report">Null if the worker gave no final answer.</param>
    public SolveState EndingWith(SolveReport? report)
    {
        if (report is not null && (report.IsComplete || !_stop.IsCancellationRequested))
        {
            return SolveState.Solved;
        }

        return WasStopped ? SolveState.Stopped : SolveState.TimedOut;
    }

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
