using Stela.Solver;

namespace Stela.Worker;

/// <summary>Ends a solve some time after its verdict, as the regions of some games never converge.</summary>
/// <param name="time">Null lets the solve go on until the job is cancelled.</param>
internal sealed class SettleTimer(TimeSpan? time, CancellationToken job) : IDisposable
{
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(job);
    private bool _isRunning;

    public CancellationToken Token => _stop.Token;

    public bool HasRunOut => _stop.IsCancellationRequested && !job.IsCancellationRequested;

    public void Notice(Verdict verdict)
    {
        if (verdict != Verdict.Unknown && !_isRunning && time is { } delay)
        {
            _isRunning = true;
            _stop.CancelAfter(delay);
        }
    }

    public void Dispose() => _stop.Dispose();
}
