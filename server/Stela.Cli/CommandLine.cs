using System.CommandLine;
using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>Picks the command and runs it. Here alone an exception becomes a message and an exit code.</summary>
internal static class CommandLine
{
    private const string DebugVariable = "STELA_DEBUG";

    public static ExitCode Run(string[] arguments, Terminal terminal) => Run(arguments, terminal, AllCommands.Tree);

    public static ExitCode Run(string[] arguments, Terminal terminal, CommandTree commands) =>
        LargeStack.Run(() => Guarded(arguments, terminal, commands));

    private static ExitCode Guarded(string[] arguments, Terminal terminal, CommandTree commands)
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
        _ => (ExitCode.Fault, $"Internal error: {exception.Message} This is a fault in Stela."
            + $" Set {DebugVariable}=1 to get the details for a report."),
    };

    private static ExitCode Dispatch(string[] arguments, Terminal terminal, CommandTree commands)
    {
        switch (arguments)
        {
            case []:
                Help.Overview(commands.Commands, terminal.Error);
                return ExitCode.Usage;
            case ["help"]:
                Help.Overview(commands.Commands, terminal.Out);
                return ExitCode.Done;
            case ["help", string name]:
                Help.Describe(commands.Find(name), terminal.Out);
                return ExitCode.Done;
        }

        var parsed = commands.Parse(arguments);
        if (parsed.Action == commands.SuggestDirective.Action)
        {
            return Suggest(parsed, terminal);
        }

        bool wantsHelp = parsed.GetResult(commands.HelpOption) is { Implicit: false };
        if (wantsHelp && parsed.CommandResult.Command is not Subcommand)
        {
            Help.Overview(commands.Commands, terminal.Out);
            return ExitCode.Done;
        }

        if (arguments.Length == 1 && parsed.GetResult(commands.VersionOption) is not null)
        {
            terminal.Out.WriteLine($"stela {typeof(CommandLine).Assembly.GetName().Version!.ToString(3)}");
            return ExitCode.Done;
        }

        var command = commands.Find(arguments[0]);
        if (wantsHelp)
        {
            Help.Describe(command, terminal.Out);
            return ExitCode.Done;
        }

        return command.Run(new Invocation(parsed, arguments, terminal));
    }

    // A shell asks with "[suggest:POSITION] LINE", which is also what dotnet-suggest sends.
    private static ExitCode Suggest(ParseResult parsed, Terminal terminal)
    {
        using var suggestions = new StringWriter { NewLine = "\n" };
        parsed.Invoke(new() { Output = suggestions, EnableDefaultExceptionHandler = false });
        terminal.Out.WriteDocument(suggestions.ToString().ReplaceLineEndings("\n"));
        return ExitCode.Done;
    }
}
