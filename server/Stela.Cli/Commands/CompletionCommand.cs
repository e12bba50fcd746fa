using System.CommandLine;

namespace Stela.Cli;

/// <summary>
/// Prints a script that passes the line being typed to System.CommandLine's <c>[suggest]</c> directive.
/// </summary>
internal static class CompletionCommand
{
    private const string Bash = """
        _stela() {
          local line=${COMP_LINE:0:COMP_POINT} word=$2
          line=${line#* }
          local words=$("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
          # Without a dash, options are not offered, so that the shell offers files.
          [[ $word == -* ]] || words=$(grep -v '^-' <<<"$words")
          COMPREPLY=($(compgen -W "$words" -- "$word"))
        }
        complete -o default -F _stela stela

        """;

    private const string Zsh = """
        _stela() {
          local line="${words[2,CURRENT]}"
          local -a found=(${(f)"$(stela "[suggest:${#line}]" "$line" 2>/dev/null)"})
          [[ $PREFIX == -* ]] || found=(${found:#-*})
          compadd -a found || _files
        }
        compdef _stela stela

        """;

    private const string Fish = """
        function __stela_suggest
          set -l line (commandline -cp | string replace -r '^\S+\s+' '')
          stela "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
        end
        complete -c stela -a '(__stela_suggest)'

        """;

    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = Bash,
        ["zsh"] = Zsh,
        ["fish"] = Fish,
    };

    public static Subcommand Definition { get; } = Create();

    private static Subcommand Create()
    {
        const string Summary = "Print the script for Tab completion in bash, zsh or fish";
        var command = new Subcommand("completion", "SHELL", Summary, [], Run);
        command.Arguments[0].CompletionSources.Add([.. Scripts.Keys]);
        return command;
    }

    private static ExitCode Run(Invocation call)
    {
        if (!Scripts.TryGetValue(call.Operands[0], out string? script))
        {
            throw call.Misuse(
                $"'completion' takes {ChoiceOption.Alternatives(Scripts.Keys)}, not '{call.Operands[0]}'.");
        }

        call.Terminal.Out.WriteDocument(script.ReplaceLineEndings("\n"));
        return ExitCode.Done;
    }
}
