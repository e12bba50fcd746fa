using Stela.Logic;

namespace Stela.Games;

/// <summary>Values as people type and read them, with the names that a game's enums give them.</summary>
internal static class GameValues
{
    public static string NameOf(this Game game, Variable variable) =>
        game.NextValues.TryGetValue(variable, out var before) ? before.Name + "'" : variable.Name;

    public static string Print(this Game game, Variable variable, Rational value) =>
        game.Enums.GetValueOrDefault(variable) is { } type && value.IsInteger && value >= 0 && value < type.Values.Count
            ? type.Values[(int)value.Numerator]
            : ValueText.Print(variable.Sort, value);

    public static string Describe(this Game game, IEnumerable<Variable> variables, Valuation values) =>
        string.Join(", ", variables.Select(each => $"{game.NameOf(each)} = {game.Print(each, values[each])}"));

    public static bool TryParse(this Game game, Variable variable, string text, out Rational value)
    {
        if (game.Enums.GetValueOrDefault(variable) is not { } type)
        {
            return ValueText.TryParse(text, variable.Sort, out value);
        }

        value = type.Values.ToList().IndexOf(text.Trim());
        return value >= 0;
    }

    /// <summary>A double near the value. It is finite.</summary>
    public static double ToDouble(this Rational value)
    {
        // Both parts may be past the range of a double while their quotient is not.
        int shift = (int)Math.Max(0, value.Denominator.GetBitLength() - 900);
        double quotient = (double)(value.Numerator >> shift) / (double)(value.Denominator >> shift);
        return Math.Clamp(quotient, double.MinValue, double.MaxValue);
    }
}
