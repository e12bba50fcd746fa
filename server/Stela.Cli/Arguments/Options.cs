using System.CommandLine;
using System.Globalization;

namespace Stela.Cli;

/// <summary>
/// Makes the kinds of option that the commands have. Where one is given twice, the last value counts.
/// </summary>
internal static class Options
{
    public static Option<bool> Flag(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    /// <param name="valueName">What the help calls the value.</param>
    public static Option<string> Text(string name, string valueName, string help, params string[] aliases) =>
        WithValue<string>(name, valueName, help, aliases);

    /// <summary>
    /// An option that takes one of a few words, each of which stands for a value. The first is the default.
    /// </summary>
    public static Option<T> OneOf<T>(string name, string help, params (string Word, T Value)[] choices)
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        var option = WithValue<T>(name, string.Join('|', words), help);
        option.CompletionSources.Clear();
        option.CompletionSources.Add(words);
        option.DefaultValueFactory = _ => choices[0].Value;
        option.CustomParser = result =>
        {
            string word = result.Tokens[^1].Value;
            int index = Array.IndexOf(words, word);
            if (index < 0)
            {
                result.AddError($"{name} takes {Alternatives(words)}, not '{word}'.");
            }

            return choices[Math.Max(index, 0)].Value;
        };
        return option;
    }

    public static Option<int> Integer(string name, string valueName, string help, int fallback, int minimum)
    {
        var option = WithValue<int>(name, valueName, $"{help} (default {fallback})");
        option.DefaultValueFactory = _ => fallback;
        option.CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number) || number < minimum)
            {
                result.AddError($"{name} needs a whole number from {minimum} to {int.MaxValue}, not '{text}'.");
            }

            return number;
        };
        return option;
    }

    public static Option<double> Number(string name, string valueName, string help, double fallback, double minimum)
    {
        var option = WithValue<double>(name, valueName, $"{help} (default {fallback})");
        option.DefaultValueFactory = _ => fallback;
        option.CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
            if (!isNumber || !double.IsFinite(number) || number < minimum)
            {
                result.AddError($"{name} needs a number of at least {minimum}, not '{text}'.");
            }

            return number;
        };
        return option;
    }

    /// <summary>As in <c>a, b or c</c>.</summary>
    public static string Alternatives(IReadOnlyCollection<string> words) =>
        $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";

    private static Option<T> WithValue<T>(string name, string valueName, string help, params string[] aliases) =>
        new(name, aliases)
        {
            Description = help,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            AllowMultipleArgumentsPerToken = true,
        };
}
