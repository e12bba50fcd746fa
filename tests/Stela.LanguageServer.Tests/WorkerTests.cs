using System.Threading.Channels;
using Moq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace Stela.LanguageServer.Tests;

/// <summary>
/// What the server does about a worker process that misbehaves, as a real one does only now and then.
/// </summary>
public sealed class WorkerTests
{
    private static readonly Job Stuck = new ForgetJob(1);
    private static readonly Job Other = new ForgetJob(2);

    private readonly List<Mock<IWorkerProcess>> _started = [];
    private readonly List<Exception> _faults = [];
    private readonly EventLoop _loop;

    public WorkerTests() => _loop = new(_faults.Add);

    [Fact]
    public async Task A_job_that_ignores_its_cancellation_is_killed_and_the_others_run_again()
    {
        using var worker = NewWorker(job => job is WarmUpJob || _started.Count > 1 ? new Nothing() : null);
        using var stop = new CancellationTokenSource();
        var stuck = RunAsync(worker, Stuck, stop.Token);
        var other = RunAsync(worker, Other);

        await _loop.RunAsync(stop.Cancel);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stuck);
        Assert.IsType<Nothing>(await other);
        _started[0].Verify(process => process.Dispose(), Times.Once);
        _started[1].Verify(
            process => process.Send(It.Is<JobRequest>(request => Stuck.Equals(request.Job))),
            Times.Never);
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_worker_over_its_memory_ceiling_is_killed_and_the_next_job_works()
    {
        using var worker = NewWorker(job => job == Stuck ? null : new Nothing());
        var stuck = RunAsync(worker, Stuck);

        await _loop.RunAsync(() => _started[0].SetupGet(process => process.MemoryBytes).Returns(501L << 20));

        Assert.Contains(
            "memory limit of 500 MB",
            (await Assert.ThrowsAsync<WorkerFailedException>(() => stuck)).Message);
        _started[0].Verify(process => process.Dispose(), Times.Once);
        Assert.IsType<Nothing>(await RunAsync(worker, Other));
    }

    [Fact]
    public async Task An_idle_worker_near_its_ceiling_is_replaced_without_a_word()
    {
        using var worker = NewWorker(_ => new Nothing());
        await RunAsync(worker, Other);
        await _loop.RunAsync(() => _started[0].SetupGet(process => process.MemoryBytes).Returns(450L << 20));

        await RunAsync(worker, Other);

        await Processes.EventuallyAsync(
            () => _started[0].Invocations.Any(call => call.Method.Name == nameof(IDisposable.Dispose)));
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_worker_that_dies_as_it_starts_is_given_up_until_the_user_asks()
    {
        using var worker = NewWorker(_ => throw new ChannelClosedException());
        for (int edit = 0; edit < 10; edit++)
        {
            Assert.Contains(
                "install Stela again",
                (await Assert.ThrowsAsync<WorkerFailedException>(() => RunAsync(worker, Other))).Message);
        }

        Assert.Equal(3, _started.Count);
        await _loop.RunAsync(worker.TryAgain);
        await Assert.ThrowsAsync<WorkerFailedException>(() => RunAsync(worker, Other));
        Assert.Equal(4, _started.Count);
    }

    [Fact]
    public void A_failure_is_shown_once_until_the_user_asks_again_and_holds_no_link()
    {
        var client = new Mock<IResponseRouter>();
        var editor = new Editor(new(() => client.Object));
        var failure = new WorkerFailedException("No controller for [x](command:evil).");

        editor.Report(failure);
        editor.Report(failure);
        editor.ForgetReports();
        editor.Report(failure);

        client.Verify(
            c =>
                c.SendNotification(
                    "window/showMessage",
                    It.Is<ShowMessageParams>(shown => shown.Message == "No controller for [x] (command:evil).")),
            Times.Exactly(2));
    }

    [Fact]
    public async Task Abstract_states_that_a_crash_took_are_computed_by_the_next_worker()
    {
        var workers = new HeldWorker();
        workers.Hold<AbstractJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);

        await workers.CrashAsync();
        await editor.MessageAsync();

        Assert.Contains("| `fuel >= 3` | system |", await file.On("drive {").HoverAsync());
    }

    [Fact]
    public void A_solver_that_throws_is_freed_and_not_used_again()
    {
        using var kept = new Worker.KeptSolver<MemoryStream>();
        var first = kept.Use(solver => solver, default);
        Assert.Same(first, kept.Use(solver => solver, default));

        Assert.Throws<InvalidDataException>(() => kept.Use<int>(_ => throw new InvalidDataException(), default));

        Assert.False(first.CanRead);
        Assert.True(kept.Use(solver => solver.CanRead, default));
    }

    private Task<Answer> RunAsync(WorkerClient worker, Job job, CancellationToken cancellation = default) =>
        _loop.RunAsync(() => worker.RunAsync<Answer>(job, cancellation))
            .WaitAsync(LspClient.Deadline, CancellationToken.None);

    /// <param name="answer">Gives null for a job that never ends, and throws for one that ends the process.</param>
    private WorkerClient NewWorker(Func<Job, Answer?> answer) =>
        new(_loop, () => Start(answer), () => new Settings().With(JObject.Parse("{ solve: { memoryLimit: 500 } }")));

    private IWorkerProcess Start(Func<Job, Answer?> answer)
    {
        var replies = Channel.CreateUnbounded<JobReply>();
        var process = new Mock<IWorkerProcess>();
        _started.Add(process);
        process.Setup(p => p.ReadAsync()).Returns(() => replies.Reader.ReadAllAsync());
        process.Setup(p => p.Dispose()).Callback(() => replies.Writer.TryComplete());
        process.Setup(p => p.Send(It.Is<JobRequest>(request => request.Job != null))).Callback<JobRequest>(request =>
        {
            try
            {
                _ = answer(request.Job!) is { } given && replies.Writer.TryWrite(new(request.Id, IsFinal: true, given));
            }
            catch (ChannelClosedException)
            {
                replies.Writer.TryComplete();
            }
        });
        return process.Object;
    }
}
