using Stela.LanguageServer;

namespace Stela.Cli;

internal static class WorkerCommand
{
    public static Command Definition { get; } = new(
        WorkerHost.CommandName, "", "Run Z3 on behalf of the language server", [], call => (ExitCode)WorkerHost.Run(call.Terminal.Input, call.Terminal.Out.Stream))
    {
        Hidden = true,
    };
}
