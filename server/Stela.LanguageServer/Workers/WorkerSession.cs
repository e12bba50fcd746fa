using Stela.Jobs;

namespace Stela.LanguageServer;

internal enum WorkerEnding
{
    Ended,
    FailedToStart,

    /// <summary>Z3 is missing or unfit, so another process would fare no better.</summary>
    Unusable,
}

/// <summary>One worker process: its jobs, its memory ceiling, and its end. It lives on the event loop.</summary>
internal sealed class WorkerSession : IDisposable
{
    private const string Crashed =
        "Stela's worker process crashed or was killed. The next edit or Solve starts a new one.";

    private const string DidNotStart = "Stela's worker process ended as it started. "
        + "Check that the Z3 library is version 4.8.12 or later, or install Stela again; then click Solve.";

    /// <summary>A job that is cancelled has this long to answer before the process is killed.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(800);

    /// <summary>A process that is still starting is slow, not stuck, and its successor would be as slow.</summary>
    private static readonly TimeSpan StartingGrace = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<long, RunningJob> _jobs = [];
    private readonly EventLoop _loop;
    private readonly IWorkerProcess _process;
    private readonly Func<int> _memoryMegabytes;
    private readonly Action<WorkerEnding, WorkerFailedException?> _onEnded;
    private readonly Task _warm;
    private long _lastId;
    private bool _watching;
    private bool _ended;

    public WorkerSession(
        EventLoop loop,
        IWorkerProcess process,
        Func<int> memoryMegabytes,
        Action<WorkerEnding, WorkerFailedException?> onEnded)
    {
        _loop = loop;
        _process = process;
        _memoryMegabytes = memoryMegabytes;
        _onEnded = onEnded;
        _warm = RunAsync(new WarmUpJob(), null, CancellationToken.None);
        loop.Start(ReadAsync);
    }

    /// <returns>Null if the job was cancelled in time, or the process was ended for another job.</returns>
    public async Task<Answer?> RunAsync(Job job, Action<Answer>? onProgress, CancellationToken cancellation)
    {
        TaskCompletionSource<Answer?> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
        long id = Tell(job);
        _jobs[id] = new(answer, onProgress);
        WatchMemory();
        await Task.WhenAny(((Task)answer.Task).WaitAsync(cancellation));
        if (!answer.Task.IsCompleted)
        {
            _process.Send(new(id, null));
            await _warm.EndsWithinAsync(StartingGrace, CancellationToken.None);
            if (!await answer.Task.EndsWithinAsync(Grace, CancellationToken.None))
            {
                Dispose();
            }
        }

        return await answer.Task;
    }

    /// <summary>Sends a job without waiting for its answer.</summary>
    public long Tell(Job job)
    {
        _lastId++;
        _process.Send(new(_lastId, job));
        return _lastId;
    }

    public void Dispose() => End(WorkerEnding.Ended, null);

    private async Task ReadAsync()
    {
        try
        {
            if (!_ended)
            {
                await foreach (var reply in _process.ReadAsync())
                {
                    Take(reply);
                }
            }
        }
        finally
        {
            bool hasStarted = _warm.IsCompletedSuccessfully;
            End(hasStarted ? WorkerEnding.Ended : WorkerEnding.FailedToStart, hasStarted ? Crashed : DidNotStart);
        }
    }

    private void Take(JobReply reply)
    {
        if (reply.Answer is Failure { IsFatal: true } fatal)
        {
            End(WorkerEnding.Unusable, fatal.Message);
        }
        else if (!reply.IsFinal && _jobs.TryGetValue(reply.Id, out var running))
        {
            running.OnProgress?.Invoke(reply.Answer!);
        }
        else if (_jobs.Remove(reply.Id, out var finished))
        {
            _ = reply.Answer is Failure failure
                ? finished.Answer.TrySetException(new WorkerFailedException(failure.Message))
                : finished.Answer.TrySetResult(reply.Answer);
        }
    }

    private void WatchMemory()
    {
        if (_watching)
        {
            return;
        }

        _watching = true;
        _loop.Start(async () =>
        {
            do
            {
                await Task.Delay(MemoryInterval);
                int limit = _memoryMegabytes();
                long used = _ended ? 0 : _process.MemoryBytes >> 20;
                if (_jobs.Count > 0 && used > limit)
                {
                    string message = $"Stela's worker passed its memory limit of {limit} MB and was stopped. "
                        + "The setting stela.solve.memoryLimit raises the limit.";
                    End(WorkerEnding.Ended, message);
                }
                else if (_jobs.Count == 0 && used > limit * 3 / 4)
                {
                    // Z3 gives little back, and the next job should not fail for what this one took.
                    Dispose();
                }
            }
            while (_jobs.Count > 0);
            _watching = false;
        });
    }

    private void End(WorkerEnding ending, string? message)
    {
        if (_ended)
        {
            return;
        }

        _ended = true;
        _process.Dispose();
        var failure = message is null ? null : new WorkerFailedException(message);
        _onEnded(ending, failure);
        foreach (var (answer, _) in _jobs.Values)
        {
            _ = failure is null ? answer.TrySetResult(null) : answer.TrySetException(failure);
        }

        _jobs.Clear();
    }

    private sealed record RunningJob(TaskCompletionSource<Answer?> Answer, Action<Answer>? OnProgress);
}
