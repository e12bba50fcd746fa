using System.Globalization;

namespace Stela.Cli;

/// <summary>
/// One call of a command: its arguments, checked against the definition, and its terminal. System.CommandLine is not used:
/// it takes a misspelt option for a file, and the next option for a value that was forgotten.
/// </summary>
internal sealed class Invocation
{
    private readonly Command _command;
    private readonly List<string> _operands = [];
    private readonly Dictionary<string, string> _values = [];
    private Supervisor? _supervisor;

    private Invocation(Command command, Terminal terminal) => (_command, Terminal) = (command, terminal);

    public Terminal Terminal { get; }

    public IReadOnlyList<string> Operands => _operands;

    /// <summary>Ctrl+C. Until a command asks for this, Ctrl+C simply ends the process.</summary>
    public CancellationToken Interrupted => Terminal.Interrupted;

    /// <summary>For a command on one game: all its stages share these limits.</summary>
    public Supervisor Supervisor => _supervisor ??= new(this);

    /// <returns>Null if the arguments ask for help.</returns>
    public static Invocation? Parse(Command command, string[] arguments, Terminal terminal)
    {
        var call = new Invocation(command, terminal);
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? argument))
        {
            if (argument is "--help" or "-h")
            {
                return null;
            }

            if (argument == "--")
            {
                call._operands.AddRange(rest);
                break;
            }

            if (argument is ['-', _, ..])
            {
                call.ReadOption(argument, rest);
            }
            else
            {
                call._operands.Add(argument);
            }
        }

        call.CountOperands();
        return call;
    }

    public bool Has(Option option) => _values.ContainsKey(option.Name);

    public string? Value(Option option) => _values.GetValueOrDefault(option.Name);

    public double Number(Option option, double fallback, double minimum) => Value(option) is not { } text ? fallback
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) && number >= minimum ? number
        : throw Misuse($"{option.Name} needs a number of at least {minimum}, not '{text}'.");

    public int Integer(Option option, int fallback, int minimum) => Value(option) is not { } text ? fallback
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= minimum ? number
        : throw Misuse($"{option.Name} needs a whole number from {minimum} to {int.MaxValue}, not '{text}'.");

    /// <summary>The file that an option names for output. Ask before solving, so that a slip costs neither a minute nor a game.</summary>
    public string? OutputFile(Option option, string example)
    {
        if (Value(option) is not { } target)
        {
            return null;
        }

        if (target is "" or Files.StandardInput || Path.GetExtension(target).ToLowerInvariant() is ".stela" or ".rpg"
            || _operands.Exists(operand => operand.Length > 0 && Path.GetFullPath(operand) == Path.GetFullPath(target)))
        {
            throw Misuse($"{option.Name} needs a file of its own to write, such as {example}, not '{target}'.");
        }

        Files.RequirePlaceFor(target);
        return target;
    }

    public CommandException Misuse(string message) => new(ExitCode.Usage, $"{message} See 'stela {_command.Name} --help'.");

    private void ReadOption(string argument, Queue<string> rest)
    {
        int equals = argument.IndexOf('=');
        string name = equals < 0 ? argument : argument[..equals];
        string? value = equals < 0 ? null : argument[(equals + 1)..];
        var option = _command.Options.FirstOrDefault(option => option.Name == name || option.Alias == name)
            ?? throw Misuse($"'{_command.Name}' has no option '{name}'.");
        if (option.Value is null)
        {
            _values[option.Name] = value is null ? "" : throw Misuse($"{name} takes no value.");
            return;
        }

        // In "--certificate --json" the value was forgotten: the next option is no file name.
        if (value is null && (!rest.TryDequeue(out value) || value.StartsWith("--", StringComparison.Ordinal)))
        {
            throw Misuse($"{name} needs a value: {name} {option.Value}.");
        }

        if (option.Value.Contains('|') && Array.IndexOf(option.Value.Split('|'), value) < 0)
        {
            throw Misuse($"{name} takes {option.Value.Replace("|", " or ")}, not '{value}'.");
        }

        _values[option.Name] = value;
    }

    private void CountOperands()
    {
        string[] names = _command.Operands.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (_operands.Count < names.Length)
        {
            throw Misuse($"'{_command.Name}' needs a {names[_operands.Count].TrimEnd('.')}.");
        }

        if (_operands.Count > names.Length && !_command.Operands.EndsWith('.'))
        {
            throw Misuse($"'{_operands[names.Length]}' is one argument too many.");
        }

        if (_operands.IndexOf(Files.StandardInput) != _operands.LastIndexOf(Files.StandardInput))
        {
            throw Misuse("Standard input ('-') can be read only once.");
        }
    }
}
