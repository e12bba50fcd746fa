using System.Text;

namespace Stela.Cli.Tests;

internal sealed record CliRun(int Code, string Out, string Error)
{
    public string[] Lines => Out.TrimEnd('\n').Split('\n');
}

/// <summary>Runs <c>stela</c> in this process.</summary>
internal static class Cli
{
    /// <summary>The real program, for tests of signals and the environment.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "stela.exe" : "stela");

    public static CliRun Run(params string[] arguments) => Pipe("", arguments);

    public static CliRun Pipe(string input, params string[] arguments) =>
        Capture(input, onTerminal: false, terminal => CommandLine.Run(arguments, terminal));

    public static CliRun OnTerminal(string input, params string[] arguments) =>
        Capture(input, onTerminal: true, terminal => CommandLine.Run(arguments, terminal));

    public static Invocation Parse(string[] arguments, Terminal terminal) =>
        new(AllCommands.Tree.Parse(arguments), arguments, terminal);

    public static CliRun Capture(string input, bool onTerminal, Func<Terminal, ExitCode> run)
    {
        using MemoryStream source = new(Encoding.UTF8.GetBytes(input)), output = new(), error = new();
        var code = run(
            new Terminal(
                source,
                new(output, onTerminal, useColour: false),
                new(error, onTerminal, useColour: false),
                () => CancellationToken.None));
        return new((int)code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}
