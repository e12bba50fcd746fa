namespace Stela.Cli;

internal static class EachFile
{
    private static readonly ExitCode[] WorstFirst = [ExitCode.Fault, ExitCode.Usage, ExitCode.Failed, ExitCode.NoVerdict, ExitCode.Done];

    /// <summary>Gives each operand limits of its own. A bad file does not keep the others from their turn; Ctrl+C does.</summary>
    /// <returns>The worst of the exit codes.</returns>
    public static ExitCode Run(Invocation call, Func<string, Supervisor, ExitCode> handle)
    {
        int worst = WorstFirst.Length - 1;
        foreach (string path in call.Operands)
        {
            var supervisor = new Supervisor(call);
            var code = call.Interrupted.IsCancellationRequested ? ExitCode.NoVerdict : handle(path, supervisor);
            worst = Math.Min(worst, Array.IndexOf(WorstFirst, code));
            if (supervisor.Stopped == StopReason.Memory)
            {
                // Or the next file would start at the ceiling.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }

        return WorstFirst[worst];
    }
}
