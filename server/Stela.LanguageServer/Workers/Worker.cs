namespace Stela.LanguageServer;

/// <summary>
/// Keeps one worker process warm, and replaces it when it has ended. It starts none after one that could not work at all,
/// until the user asks again. It lives on the event loop.
/// </summary>
internal sealed class Worker(EventLoop loop, Func<IWorkerProcess> start, Func<int> memoryMegabytes) : IDisposable
{
    private const int MostFailedStarts = 3;

    private WorkerSession? _session;
    private WorkerFailedException? _startFailure;
    private int _failedStarts;
    private bool _disposed;

    public Task<TAnswer> RunAsync<TAnswer>(Job job, CancellationToken cancellation)
        where TAnswer : Answer => RunAsync<TAnswer>(job, null, cancellation);

    /// <summary>A cancelled job may still answer, with what it has.</summary>
    /// <exception cref="WorkerFailedException">If the job failed or the process ended.</exception>
    public async Task<TAnswer> RunAsync<TAnswer>(Job job, Action<Answer>? onProgress, CancellationToken cancellation)
        where TAnswer : Answer
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();

            // No answer means that it was cancelled, or that the process was killed to stop another job.
            if (await Session().RunAsync(job, onProgress, cancellation) is { } answer)
            {
                return (TAnswer)answer;
            }
        }
    }

    public void WarmUp() => loop.Post(() => Session());

    public void Forget(int document) => _session?.Tell(new ForgetJob(document));

    public void TryAgain() => _failedStarts = 0;

    public void Dispose()
    {
        _disposed = true;
        _session?.Dispose();
    }

    private WorkerSession Session()
    {
        if (_disposed)
        {
            throw new OperationCanceledException();
        }

        return _session ??= _failedStarts >= MostFailedStarts ? throw _startFailure! : new(loop, start(), memoryMegabytes, OnEnded);
    }

    private void OnEnded(WorkerEnding ending, WorkerFailedException? failure)
    {
        _session = null;
        _startFailure = failure;
        _failedStarts = ending switch
        {
            WorkerEnding.Unusable => MostFailedStarts,
            WorkerEnding.FailedToStart => _failedStarts + 1,
            _ => 0,
        };
        if (failure is not null)
        {
            loop.Start(() => Task.FromException(failure));
        }
    }
}
