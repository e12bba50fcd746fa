namespace Stela.Cli;

internal static class DeepThread
{
    // Expressions are walked recursively. Only the pages that are touched cost memory.
    private const int StackBytes = 256 * 1024 * 1024;

    /// <summary>Runs the work on a large stack. The thread does not keep the process alive.</summary>
    public static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work, StackBytes) { IsBackground = true };
        thread.Start();
        return thread;
    }
}
