using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Help;

namespace Stela.Cli;

/// <summary>The commands as System.CommandLine parses and completes them.</summary>
internal sealed class CommandTree
{
    // A file's name may start with '@', and a file never stands for more arguments.
    private static readonly ParserConfiguration Configuration = new()
    {
        EnablePosixBundling = false,
        ResponseFileTokenReplacer = null,
    };

    private readonly RootCommand _root = [];

    public CommandTree(IReadOnlyList<Subcommand> commands)
    {
        Commands = commands;

        // The library's own help option would also take "/h", which can be a file.
        _root.Options.Clear();
        _root.Add(HelpOption);
        _root.Add(VersionOption);
        foreach (var command in commands)
        {
            _root.Add(command);
        }
    }

    public IReadOnlyList<Subcommand> Commands { get; }

    public HelpOption HelpOption { get; } = new("--help", "-h");

    public FlagOption VersionOption { get; } = new("--version", "Print the version");

    public Directive SuggestDirective => _root.Directives.OfType<SuggestDirective>().Single();

    public ParseResult Parse(IReadOnlyList<string> arguments) =>
        _root.Parse([.. SpellOutEmptyValues(arguments)], Configuration);

    /// <exception cref="CommandException">If there is none of that name.</exception>
    public Subcommand Find(string name) => Commands.FirstOrDefault(command => command.Name == name)
        ?? throw new CommandException(
            ExitCode.Usage,
            File.Exists(name)
                ? $"A command must come first, as in: stela solve {name}"
                : $"There is no command '{name}'. 'stela --help' lists them.");

    // The library would take the argument after "--from=" for its value.
    private IEnumerable<string> SpellOutEmptyValues(IReadOnlyList<string> arguments)
    {
        var command = Commands.FirstOrDefault(command => arguments is [var first, ..] && command.Name == first);
        bool HasEmptyValue(string argument) =>
            argument is [.. var name, '=' or ':'] && command?.FindOption(name) is TextOption;

        return arguments.TakeWhile(argument => argument != "--")
            .SelectMany(argument => HasEmptyValue(argument) ? [argument[..^1], ""] : new[] { argument })
            .Concat(arguments.SkipWhile(argument => argument != "--"));
    }
}
