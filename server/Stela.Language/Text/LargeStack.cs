namespace Stela.Language;

/// <summary>Gives recursion the room that <see cref="GameLimits"/> allows it, whichever thread calls.</summary>
internal static class LargeStack
{
    // Only the pages that are touched cost memory.
    private const int Size = 256 << 20;

    /// <summary>Starts the work on a thread of its own, which does not keep the process alive.</summary>
    public static Task<T> RunAsync<T>(Func<T> work)
    {
        TaskCompletionSource<T> result = new(TaskCreationOptions.RunContinuationsAsynchronously);
        void Perform()
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception exception)
            {
                result.SetException(exception);
            }
        }

        new Thread(Perform, Size) { IsBackground = true }.Start();
        return result.Task;
    }

    /// <summary>Waits, and throws what the work threw.</summary>
    public static T Run<T>(Func<T> work) => RunAsync(work).GetAwaiter().GetResult();

    /// <summary>Blocks until the task has ended, in whatever way, or the time is up.</summary>
    public static bool EndsWithin(this Task task, TimeSpan time) => Task.WaitAny([task], time) == 0;
}
