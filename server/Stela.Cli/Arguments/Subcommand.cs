using System.CommandLine;

namespace Stela.Cli;

/// <summary>
/// A command of <c>stela</c>. The caller of the parser runs it, as it owns the terminal and the exit code.
/// </summary>
internal sealed class Subcommand : Command
{
    private const string Repeated = "...";

    /// <param name="operands">
    /// Their names, as the help shows them. A last one that ends in <c>...</c> may be repeated.
    /// </param>
    public Subcommand(
        string name,
        string operands,
        string summary,
        IEnumerable<Option> options,
        Func<Invocation, ExitCode> run)
        : base(name, summary)
    {
        Synopsis = $"{name} {operands}".TrimEnd();
        OperandNames = operands;
        Run = run;
        foreach (string operand in operands.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Add(operand.EndsWith(Repeated, StringComparison.Ordinal)
                ? new Argument<string[]>(operand[..^Repeated.Length]) { Arity = ArgumentArity.OneOrMore }
                : new Argument<string>(operand));
        }

        foreach (var option in options)
        {
            Add(option);
        }
    }

    /// <summary>As in <c>solve FILE...</c>.</summary>
    public string Synopsis { get; }

    public string OperandNames { get; }

    public Func<Invocation, ExitCode> Run { get; }

    public bool TakesManyFiles => OperandNames.EndsWith(Repeated, StringComparison.Ordinal);

    public Option? FindOption(string name) =>
        Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    public CommandException Misuse(string message) => new(ExitCode.Usage, $"{message} See 'stela {Name} --help'.");
}
