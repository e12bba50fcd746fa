namespace Stela.LanguageServer;

internal static class Patience
{
    /// <summary>Waits until the task has ended, in whatever way, or the time is up. The task goes on either way.</summary>
    public static async Task<bool> EndsWithinAsync(this Task task, TimeSpan time, CancellationToken cancellation = default)
    {
        await task.WaitAsync(time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return task.IsCompleted;
    }

    /// <summary>The task's result, or null if it fails or takes too long.</summary>
    public static async Task<T?> ResultWithinAsync<T>(this Task<T> task, TimeSpan time, CancellationToken cancellation)
        where T : class? =>
        await task.EndsWithinAsync(time, cancellation) && task.IsCompletedSuccessfully ? await task : null;
}
