namespace Stela.LanguageServer;

internal static class TaskTimeouts
{
    /// <summary>Waits until the task has ended, in whatever way, or the time is up. The task goes on.</summary>
    public static async Task<bool> EndsWithinAsync(
        this Task task,
        TimeSpan time,
        CancellationToken cancellation = default)
    {
        await task.WaitAsync(time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return task.IsCompleted;
    }

    /// <summary>Gives the task's result, or null if it has failed or is still running.</summary>
    public static T? ResultSoFar<T>(this Task<T> task)
        where T : class? => task.IsCompletedSuccessfully ? task.Result : null;
}
