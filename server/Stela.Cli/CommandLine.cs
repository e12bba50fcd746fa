using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>Picks the command and runs it. This is the one place where an exception becomes a message and an exit code.</summary>
internal static class CommandLine
{
    private const string DebugVariable = "STELA_DEBUG";

    public static ExitCode Run(string[] arguments, Terminal terminal) => Run(arguments, terminal, AllCommands.List);

    public static ExitCode Run(string[] arguments, Terminal terminal, IReadOnlyList<Command> commands) => LargeStack.Run(() => Guarded(arguments, terminal, commands));

    private static ExitCode Guarded(string[] arguments, Terminal terminal, IReadOnlyList<Command> commands)
    {
        try
        {
            var code = Dispatch(arguments, terminal, commands);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception exception)
        {
            var (code, message) = Describe(exception);
            terminal.Complain(message);
            if (Environment.GetEnvironmentVariable(DebugVariable) == "1")
            {
                terminal.Error.WriteDocument(exception + "\n");
            }

            return code;
        }
    }

    private static (ExitCode Code, string Message) Describe(Exception exception) => exception switch
    {
        CommandException refusal => (refusal.Code, refusal.Message),
        FileAccessException => (ExitCode.Usage, exception.Message),
        Z3MissingException => (ExitCode.Fault, exception.Message),
        OperationCanceledException => (ExitCode.NoVerdict, "Interrupted."),
        _ => (ExitCode.Fault, $"Internal error: {exception.Message} This is a fault in Stela. Set {DebugVariable}=1 to get the details for a report."),
    };

    private static ExitCode Dispatch(string[] arguments, Terminal terminal, IReadOnlyList<Command> commands)
    {
        switch (arguments)
        {
            case []:
                Help.Overview(commands, terminal.Error);
                return ExitCode.Usage;
            case ["--help" or "-h" or "help"]:
                Help.Overview(commands, terminal.Out);
                return ExitCode.Done;
            case ["help", string name]:
                Help.Describe(Find(name, commands), terminal.Out);
                return ExitCode.Done;
            case ["--version"]:
                terminal.Out.WriteLine($"stela {typeof(CommandLine).Assembly.GetName().Version!.ToString(3)}");
                return ExitCode.Done;
        }

        var command = Find(arguments[0], commands);
        var call = Invocation.Parse(command, arguments[1..], terminal);
        if (call is null)
        {
            Help.Describe(command, terminal.Out);
            return ExitCode.Done;
        }

        return command.Run(call);
    }

    private static Command Find(string name, IReadOnlyList<Command> commands) => commands.FirstOrDefault(command => command.Name == name)
        ?? throw new CommandException(
            ExitCode.Usage,
            File.Exists(name) ? $"A command must come first, as in: stela solve {name}" : $"There is no command '{name}'. 'stela --help' lists them.");
}
