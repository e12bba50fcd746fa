using System.CommandLine;
using System.CommandLine.Parsing;

namespace Stela.Cli;

/// <summary>
/// Words the parser's errors, and finds three slips that it lets pass. It takes a misspelt option for a file, the next
/// option for a forgotten value, and the <c>yes</c> of <c>--json=yes</c> for a file.
/// </summary>
internal static class UsageErrors
{
    /// <returns>The first mistake in the arguments, or null if there is none.</returns>
    public static string? Find(Subcommand command, ParseResult parsed, IReadOnlyList<string> arguments) =>
        MisplacedValue(command, [.. arguments.TakeWhile(argument => argument != "--")])
        ?? UnknownOption(command, parsed)
        ?? ParserError(command, parsed);

    // This reads the arguments as they were typed, as the value in "--name=--x" is meant.
    private static string? MisplacedValue(Subcommand command, string[] arguments)
    {
        foreach (var (index, argument) in arguments.Index())
        {
            if (argument.Split(['=', ':'], 2) is [string name, _] && command.FindOption(name) is FlagOption)
            {
                return $"{name} takes no value.";
            }

            bool isValueNext = arguments.ElementAtOrDefault(index + 1) is not (null or ['-', '-', ..]);
            if (!isValueNext && command.FindOption(argument) is TextOption option)
            {
                return $"{option.Name} needs a value: {option.Name} {option.HelpName}.";
            }
        }

        return null;
    }

    private static string? UnknownOption(Subcommand command, ParseResult parsed)
    {
        Token? previous = null;
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            bool isValue = previous?.Type == TokenType.Option && command.FindOption(previous.Value) is TextOption;
            if (!isValue && token is { Type: TokenType.Argument, Value: ['-', _, ..] })
            {
                return $"'{command.Name}' has no option '{token.Value.Split('=')[0]}'.";
            }

            previous = token;
        }

        return null;
    }

    private static string? ParserError(Subcommand command, ParseResult parsed)
    {
        if (parsed.UnmatchedTokens is [string extra, ..])
        {
            return $"'{extra}' is one argument too many.";
        }

        bool IsMissing(Argument operand) => parsed.GetResult(operand) is not { Tokens.Count: > 0 };
        if (command.Arguments.FirstOrDefault(IsMissing) is { } missing)
        {
            return $"'{command.Name}' needs a {missing.Name}.";
        }

        return parsed.Errors is [var first, ..] ? first.Message : null;
    }
}
