using Stela.Worker;

namespace Stela.Cli;

internal static class WorkerCommand
{
    public static Subcommand Definition { get; } =
        new(WorkerHost.CommandName, "", "Run Z3 on behalf of the language server", [], Run) { Hidden = true };

    private static ExitCode Run(Invocation call) =>
        (ExitCode)WorkerHost.Run(call.Terminal.Input, call.Terminal.Out.Stream);
}
