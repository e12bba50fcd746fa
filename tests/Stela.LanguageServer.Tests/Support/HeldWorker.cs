using Moq;

namespace Stela.LanguageServer.Tests;

/// <summary>Starts real workers, notes their jobs, and can hold some back as if Z3 were slow.</summary>
internal sealed class HeldWorker
{
    private readonly List<(ThreadWorker Worker, JobRequest Request)> _held = [];
    private readonly List<Job> _jobs = [];
    private Type? _holding;

    public IWorkerProcess Start()
    {
        var worker = new ThreadWorker();
        var process = new Mock<IWorkerProcess>();
        process.Setup(p => p.ReadAsync()).Returns(worker.ReadAsync);
        process.Setup(p => p.Dispose()).Callback(worker.Dispose);
        process.Setup(p => p.Send(It.IsAny<JobRequest>())).Callback<JobRequest>(request => Send(worker, request));
        return process.Object;
    }

    public int Count<TJob>()
    {
        lock (_held)
        {
            return _jobs.OfType<TJob>().Count();
        }
    }

    public void Hold<TJob>() => _holding = typeof(TJob);

    /// <summary>Waits until a job is held, and ends its worker.</summary>
    public async Task CrashAsync()
    {
        await Processes.EventuallyAsync(() => _held.Count > 0);
        lock (_held)
        {
            _holding = null;
            _held[0].Worker.Crash();
            _held.Clear();
        }
    }

    public void Release()
    {
        lock (_held)
        {
            _holding = null;
            _held.ForEach(held => held.Worker.Send(held.Request));
            _held.Clear();
        }
    }

    private void Send(ThreadWorker worker, JobRequest request)
    {
        lock (_held)
        {
            if (request.Job is null)
            {
                // A job that is cancelled goes through, so that it answers and its process is not killed.
                _held.Where(held => held.Worker == worker && held.Request.Id == request.Id)
                    .ToList()
                    .ForEach(held => worker.Send(held.Request));
                _held.RemoveAll(held => held.Worker == worker && held.Request.Id == request.Id);
            }
            else
            {
                _jobs.Add(request.Job);
            }

            if (request.Job is not null && request.Job.GetType() == _holding)
            {
                _held.Add((worker, request));
            }
            else
            {
                worker.Send(request);
            }
        }
    }
}
