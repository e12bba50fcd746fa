using System.Runtime.CompilerServices;
using Stela.LanguageServer;

namespace Stela.Cli;

internal static class LspCommand
{
    private static readonly Option Stdio = new("--stdio", "Talk over standard input and output, as it does anyway");

    // vscode-languageclient may add this. The server takes the same number from the initialize request.
    private static readonly Option ClientProcess = new("--clientProcessId", "The editor's process, which some editors pass", "PID");

    public static Command Definition { get; } = new("lsp", "", "Run the language server", [Stdio, ClientProcess], Run);

    // The native compiler knows the condition to be false, and leaves the server out.
    private static ExitCode Run(Invocation call) =>
        RuntimeFeature.IsDynamicCodeSupported ? (ExitCode)ServerHost.Run(call.Terminal.Input, call.Terminal.Out.Stream) : ManagedTwin.Become(Definition.Name);
}
