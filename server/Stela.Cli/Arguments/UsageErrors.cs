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
        MisplacedEqualsSign(command, arguments)
        ?? ForgottenValue(parsed)
        ?? UnknownOption(command, parsed)
        ?? ParserError(command, parsed);

    private static string? MisplacedEqualsSign(Subcommand command, IReadOnlyList<string> arguments)
    {
        foreach (string argument in arguments.TakeWhile(argument => argument != "--"))
        {
            string[] parts = argument.Split(['=', ':'], 2);
            if (parts is [string name, string value] && FindOption(command, name) is { } option)
            {
                if (option is FlagOption)
                {
                    return $"{name} takes no value.";
                }

                if (value.Length == 0)
                {
                    return NeedsValue(option);
                }
            }
        }

        return null;
    }

    private static string? ForgottenValue(ParseResult parsed)
    {
        foreach (var result in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            bool lacksValue = result.Tokens.Count < result.IdentifierTokenCount
                || result.Tokens.Any(token => token.Value.StartsWith("--", StringComparison.Ordinal));
            if (lacksValue && result.Option is TextOption)
            {
                return NeedsValue(result.Option);
            }
        }

        return null;
    }

    private static string? UnknownOption(Subcommand command, ParseResult parsed)
    {
        Token? previous = null;
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            bool isValue = previous?.Type == TokenType.Option && FindOption(command, previous.Value) is TextOption;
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

    private static Option? FindOption(Subcommand command, string name) =>
        command.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static string NeedsValue(Option option) => $"{option.Name} needs a value: {option.Name} {option.HelpName}.";
}
