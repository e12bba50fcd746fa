using System.CommandLine;

namespace Stela.Cli;

/// <summary>The help texts. They go through the terminal's writer, which the library's own help would bypass.</summary>
internal static class Help
{
    public static void Overview(IEnumerable<Subcommand> commands, TerminalWriter output)
    {
        output.WriteLine("Stela checks and solves games between a system and its environment over integers and reals.");
        output.WriteLine();
        output.WriteLine("Usage: stela COMMAND [OPTIONS]", Style.Bold);
        output.WriteLine();
        var shown = commands.Where(command => !command.Hidden);
        output.WriteTable([.. shown.Select(command => new[] { "  " + command.Synopsis, command.Description! })]);
        output.WriteLine();
        output.WriteLine($"A FILE is a game ({string.Join(", ", Files.GameExtensions)}), or - for standard input.");
        output.WriteLine("'stela COMMAND --help' lists the options.");
    }

    public static void Describe(Subcommand command, TerminalWriter output)
    {
        bool hasOptions = command.Options.Count > 0;
        output.WriteLine(command.Description + ".");
        output.WriteLine();
        string usage = $"Usage: stela {command.Name}{(hasOptions ? " [OPTIONS]" : "")} {command.OperandNames}";
        output.WriteLine(usage.TrimEnd(), Style.Bold);
        if (hasOptions)
        {
            output.WriteLine();
            output.WriteTable([.. command.Options.Select(Row)]);
        }
    }

    private static string[] Row(Option option) =>
        [$"  {string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}", option.Description!];
}
