namespace Stela.Cli;

internal static class Help
{
    public static void Overview(IEnumerable<Command> commands, TerminalWriter output)
    {
        output.WriteLine("Stela checks and solves games between a system and its environment over integers and reals.");
        output.WriteLine();
        output.WriteLine("Usage: stela COMMAND [OPTIONS]", Style.Bold);
        output.WriteLine();
        output.WriteTable([.. commands.Where(command => !command.Hidden).Select(command => new[] { $"  {command.Name} {command.Operands}", command.Summary })]);
        output.WriteLine();
        output.WriteLine("A FILE is a .stela or .rpg game, or - for standard input. 'stela COMMAND --help' lists the options.");
    }

    public static void Describe(Command command, TerminalWriter output)
    {
        output.WriteLine(command.Summary + ".");
        output.WriteLine();
        output.WriteLine($"Usage: stela {command.Name}{(command.Options.Count > 0 ? " [OPTIONS]" : "")} {command.Operands}".TrimEnd(), Style.Bold);
        if (command.Options.Count > 0)
        {
            output.WriteLine();
            output.WriteTable([.. command.Options.Select(option => new[] { $"  {(option.Alias is null ? "" : option.Alias + ", ")}{option.Name} {option.Value}", option.Help })]);
        }
    }
}
