using System.Runtime.CompilerServices;
using Stela.LanguageServer;

namespace Stela.Cli;

internal static class LspCommand
{
    private static readonly FlagOption Stdio =
        new("--stdio", "Talk over standard input and output, as it does anyway");

    private static readonly TextOption ClientProcess =
        new("--clientProcessId", "PID", "End when this process does; some editors pass their own");

    public static Subcommand Definition { get; } =
        new("lsp", "", "Run the language server", [Stdio, ClientProcess], Run);

    private static ExitCode Run(Invocation call)
    {
        string? client = call.Text(ClientProcess);

        // The native compiler knows this condition to be false, and leaves the server out.
        if (RuntimeFeature.IsDynamicCodeSupported)
        {
            int? processId = int.TryParse(client, out int number) && number > 0 ? number : null;
            return (ExitCode)ServerHost.Run(call.Terminal.Input, call.Terminal.Out.Stream, processId);
        }

        return client is null
            ? ManagedExecutable.ReplaceProcess(Definition.Name)
            : ManagedExecutable.ReplaceProcess(Definition.Name, ClientProcess.Name, client);
    }
}
