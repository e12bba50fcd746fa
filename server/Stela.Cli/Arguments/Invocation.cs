using System.CommandLine;

namespace Stela.Cli;

/// <summary>One call of a command: its arguments, which have passed the checks, and its terminal.</summary>
internal sealed class Invocation
{
    private readonly Subcommand _command;
    private readonly ParseResult _parsed;
    private Supervisor? _supervisor;

    /// <exception cref="CommandException">For bad usage.</exception>
    public Invocation(ParseResult parsed, IReadOnlyList<string> arguments, Terminal terminal)
    {
        _command = (Subcommand)parsed.CommandResult.Command;
        _parsed = parsed;
        Terminal = terminal;
        if (UsageErrors.Find(_command, parsed, arguments) is { } mistake)
        {
            throw Misuse(mistake);
        }

        var given = _command.Arguments
            .SelectMany(operand => parsed.GetResult(operand)!.Tokens)
            .Select(token => token.Value);

        // The shells of Windows leave wildcards to the program.
        bool expands = OperatingSystem.IsWindows() && _command.TakesManyFiles;
        Operands = [.. expands ? given.SelectMany(Wildcards.Expand) : given];
        if (Operands.Count(operand => operand == Files.StandardInput) > 1)
        {
            throw Misuse("Standard input ('-') can be read only once.");
        }
    }

    public Terminal Terminal { get; }

    public IReadOnlyList<string> Operands { get; }

    /// <summary>Ctrl+C. Until a command asks for this, Ctrl+C simply ends the process.</summary>
    public CancellationToken Interrupted => Terminal.Interrupted;

    /// <summary>For a command on one game: all its stages share these limits.</summary>
    public Supervisor Supervisor => _supervisor ??= NewSupervisor();

    public Supervisor NewSupervisor() => new(Terminal, Value(LimitOptions.Timeout), Value(LimitOptions.Memory));

    /// <summary>Whether the user gave the option.</summary>
    public bool Has(Option option) => _parsed.GetResult(option) is not null;

    public string? Text(TextOption option) => _parsed.GetResult(option)?.Tokens[^1].Value;

    public int Value(IntegerOption option) => option.Read(Text(option));

    public double Value(NumberOption option) => option.Read(Text(option));

    /// <summary>The file that an option names for output. Ask before solving, so that a slip costs no work.</summary>
    public OutputFile? Output(TextOption option, string example)
    {
        if (Text(option) is not { } path)
        {
            return null;
        }

        var output = new OutputFile(path, Operands);
        if (path is "" or Files.StandardInput || output.WouldReplaceGame())
        {
            throw Misuse($"{option.Name} needs a file of its own to write, such as {example}, not '{path}'.");
        }

        output.RequireFolder();
        return output;
    }

    public CommandException Misuse(string message) => _command.Misuse(message);
}
