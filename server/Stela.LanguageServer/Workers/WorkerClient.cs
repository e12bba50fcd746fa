using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>
/// Keeps one worker process warm, and replaces it when it has ended. It starts none after one that could not work at
/// all, until the user asks again. It lives on the event loop.
/// </summary>
internal sealed class WorkerClient(EventLoop loop, Func<IWorkerProcess> start, Func<Settings> settings) : IDisposable
{
    private const int MostFailedStarts = 3;

    private WorkerSession? _session;
    private WorkerFailedException? _startFailure;
    private int _failedStarts;
    private bool _disposed;

    public Task<TAnswer> RunAsync<TAnswer>(Job job, CancellationToken cancellation)
        where TAnswer : Answer => RunAsync<TAnswer>(job, null, cancellation);

    /// <summary>Runs a job. One that is cancelled may still answer, with what it has.</summary>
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

    /// <summary>Runs a job that has no use unless it ends, and refuses it at the time limit.</summary>
    public async Task<Answer> RunLimitedAsync(Job job, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(settings().Timeout);
        try
        {
            return await RunAsync<Answer>(job, limit.Token);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new RequestFailedException("That took longer than the setting stela.solve.timeout allows.");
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

        if (_session is null && _failedStarts >= MostFailedStarts)
        {
            throw _startFailure!;
        }

        return _session ??= new(loop, start(), () => settings().MemoryMegabytes, OnEnded);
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
