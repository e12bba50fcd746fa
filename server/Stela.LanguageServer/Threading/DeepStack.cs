namespace Stela.LanguageServer;

/// <summary>Runs work on a thread of its own, with room for the recursion over syntax and expressions.</summary>
internal static class DeepStack
{
    private const int StackBytes = 256 << 20;

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        TaskCompletionSource<T> result = new(TaskCreationOptions.RunContinuationsAsynchronously);
        void Run()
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

        new Thread(Run, StackBytes) { IsBackground = true }.Start();
        return result.Task;
    }
}
