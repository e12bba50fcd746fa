namespace Stela.Cli;

internal static class EachFile
{
    private static readonly ExitCode[] WorstFirst =
        [ExitCode.Fault, ExitCode.Usage, ExitCode.Failed, ExitCode.NoVerdict, ExitCode.Done];

    /// <summary>Gives each operand limits of its own. A bad file does not stop the others; Ctrl+C does.</summary>
    /// <returns>The worst of the exit codes.</returns>
    public static ExitCode Run(Invocation call, Func<string, Supervisor, ExitCode> handle)
    {
        int worst = WorstFirst.Length - 1;
        foreach (string path in call.Operands)
        {
            var supervisor = call.NewSupervisor();
            var code = call.Interrupted.IsCancellationRequested ? ExitCode.NoVerdict : handle(path, supervisor);
            worst = Math.Min(worst, Array.IndexOf(WorstFirst, code));
            if (supervisor.Stopped == StopReason.Memory)
            {
                Supervisor.ReleaseMemory();
            }
        }

        return WorstFirst[worst];
    }
}
