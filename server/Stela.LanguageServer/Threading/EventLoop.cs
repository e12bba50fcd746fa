using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>
/// Runs one piece of work at a time, in the order given, and returns here after each <c>await</c>. All of the server's
/// mutable state is touched only from it, so there are no locks. Anything slow belongs on a <see cref="LargeStack"/>
/// or in a worker.
/// </summary>
internal sealed class EventLoop(Action<Exception> onFault)
{
    private readonly TaskFactory _tasks = new(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

    public Task<T> RunAsync<T>(Func<Task<T>> work) => _tasks.StartNew(work).Unwrap();

    public Task RunAsync(Action work) => _tasks.StartNew(work);

    /// <summary>Starts work that nobody waits for. Cancellation ends it quietly.</summary>
    public void Start(Func<Task> work) => _ = _tasks.StartNew(async () =>
    {
        try
        {
            await work();
        }
        catch (Exception fault)
        {
            if (fault is not OperationCanceledException)
            {
                onFault(fault);
            }
        }
    });

    public void Post(Action work) => Start(() =>
    {
        work();
        return Task.CompletedTask;
    });
}
