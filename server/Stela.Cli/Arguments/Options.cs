using System.CommandLine;
using System.Globalization;

namespace Stela.Cli;

// All options are Option<string>. For each value type, the library's generic code would be compiled at every start of
// the managed executable, which doubled the time of "stela --version".

internal sealed class FlagOption : Option<string>
{
    public FlagOption(string name, string help)
        : base(name)
    {
        Description = help;
        Arity = ArgumentArity.Zero;
    }
}

/// <summary>An option with a value. If it is given twice, the last value counts.</summary>
internal class TextOption : Option<string>
{
    /// <param name="valueName">What the help calls the value.</param>
    public TextOption(string name, string valueName, string help, params string[] aliases)
        : base(name, aliases)
    {
        Description = help;
        HelpName = valueName;
        Arity = ArgumentArity.ExactlyOne;
        AllowMultipleArgumentsPerToken = true;
    }

    /// <param name="demand">What the option wants, as in <c>needs a number</c>.</param>
    protected void Require(Func<string, bool> isValid, Func<string> demand) => Validators.Add(result =>
    {
        if (result.Tokens.FirstOrDefault(token => !isValid(token.Value)) is { } wrong)
        {
            result.AddError($"{Name} {demand()}, not '{wrong.Value}'.");
        }
    });
}

/// <summary>An option that takes one of a few words.</summary>
internal sealed class ChoiceOption : TextOption
{
    public ChoiceOption(string name, string help, params string[] words)
        : base(name, string.Join('|', words), help)
    {
        CompletionSources.Add(words);
        Require(word => Array.IndexOf(words, word) >= 0, () => "takes " + Alternatives(words));
    }

    /// <summary>As in <c>a, b or c</c>.</summary>
    public static string Alternatives(IReadOnlyCollection<string> words) =>
        $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";
}

internal sealed class IntegerOption : TextOption
{
    private readonly int _fallback;

    public IntegerOption(string name, string valueName, string help, int fallback, int minimum)
        : base(name, valueName, $"{help} (default {fallback})")
    {
        _fallback = fallback;
        Require(
            text => int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= minimum,
            () => $"needs a whole number from {minimum} to {int.MaxValue}");
    }

    public int Read(string? text) => text is null ? _fallback : int.Parse(text, CultureInfo.InvariantCulture);
}

internal sealed class NumberOption : TextOption
{
    private readonly int _fallback;

    public NumberOption(string name, string valueName, string help, int fallback, double minimum)
        : base(name, valueName, $"{help} (default {fallback})")
    {
        _fallback = fallback;
        Require(text => Read(text) >= minimum, () => $"needs a number of at least {minimum}");
    }

    /// <returns>NaN for a text that is no finite number.</returns>
    public double Read(string? text)
    {
        if (text is null)
        {
            return _fallback;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : double.NaN;
    }
}
