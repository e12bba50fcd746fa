using System.Text.RegularExpressions;

namespace Stela.Logic;

/// <summary>Values as people type and read them: <c>true</c>, <c>-3</c>, <c>2.5</c>, <c>1/3</c>.</summary>
internal static partial class ValueText
{
    public const int MaxLength = 10_000;

    public static bool TryParse(string text, Sort sort, out Rational value)
    {
        text = text.Trim().Replace('\u2212', '-');
        if (sort == Sort.Bool)
        {
            value = text == "true" ? 1 : 0;
            return text is "true" or "false";
        }

        bool isNumber = text.Length <= MaxLength && Number().IsMatch(text);
        value = isNumber ? Rational.Parse(text) : 0;
        return isNumber && (sort == Sort.Real || value.IsInteger);
    }

    public static string Print(Sort sort, Rational value) =>
        sort != Sort.Bool ? value.ToString() : value.IsZero ? "false" : "true";

    public static string Describe(IEnumerable<Variable> variables, Valuation values) =>
        string.Join(", ", variables.Select(variable => $"{variable.Name} = {Print(variable.Sort, values[variable])}"));

    [GeneratedRegex(@"\A[-+]?[0-9]+(\.[0-9]+|/0*[1-9][0-9]*)?\z")]
    private static partial Regex Number();
}
