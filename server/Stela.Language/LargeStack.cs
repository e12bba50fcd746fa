using System.Runtime.ExceptionServices;

namespace Stela.Language;

/// <summary>Gives recursion the room that <see cref="GameLimits"/> allows it, whichever thread calls.</summary>
internal static class LargeStack
{
    // Only the pages that are touched cost memory.
    private const int Size = 256 << 20;

    /// <summary>The thread does not keep the process alive.</summary>
    public static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work, Size) { IsBackground = true };
        thread.Start();
        return thread;
    }

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        TaskCompletionSource<T> result = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Start(() =>
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception exception)
            {
                result.SetException(exception);
            }
        });
        return result.Task;
    }

    public static T Run<T>(Func<T> work)
        where T : class
    {
        using var job = new Job<T>(work);
        return job.Result();
    }

    /// <summary>Starts the work at once, on a thread of its own. Disposing waits for its end.</summary>
    internal sealed class Job<T> : IDisposable
        where T : class
    {
        private readonly Thread _thread;
        private T? _result;
        private ExceptionDispatchInfo? _failure;

        public Job(Func<T> work) => _thread = Start(() => Perform(work));

        /// <summary>Waits, and throws what the work threw.</summary>
        public T Result()
        {
            _thread.Join();
            _failure?.Throw();
            return _result!;
        }

        public void Dispose() => _thread.Join();

        private void Perform(Func<T> work)
        {
            try
            {
                _result = work();
            }
            catch (Exception exception)
            {
                _failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
