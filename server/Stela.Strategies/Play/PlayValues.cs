using System.Globalization;
using System.Numerics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Shows values in a play: exactly, as short decimals, and as numbers to plot.</summary>
internal static class PlayValues
{
    private const int ExactPlaces = 6;
    private const int RoundedPlaces = 4;
    private const int SignificantDigits = 4;
    private const int MostPlaces = 12;

    public static PlayValue[] Of(Game game, IEnumerable<Variable> variables, Valuation values) =>
        [.. variables.Select(variable => Of(game, variable, values[variable]))];

    private static PlayValue Of(Game game, Variable variable, Rational value)
    {
        var type = game.Enums.GetValueOrDefault(variable);
        string exact = game.Print(variable, value);
        return new(game.NameOf(variable), type is null ? variable.Sort.Name() : "enum", exact)
        {
            Display = value.IsInteger ? exact : Decimal(value),
            Number = value.ToDouble(),
            Options = type?.Values,
        };
    }

    private static string Decimal(Rational value)
    {
        if (Shifted(value, ExactPlaces).IsInteger)
        {
            return Digits(value, ExactPlaces);
        }

        int places = RoundedPlaces;
        while (places <= MostPlaces && Shifted(value, places).Abs() < BigInteger.Pow(10, SignificantDigits - 1))
        {
            places++;
        }

        return places > MostPlaces ? "≈" + value.ToDouble().ToString("G4", CultureInfo.InvariantCulture)
            : (Shifted(value, places).IsInteger ? "" : "≈") + Digits(value, places);
    }

    private static Rational Shifted(Rational value, int places) => value * BigInteger.Pow(10, places);

    private static string Digits(Rational value, int places)
    {
        var rounded = (Shifted(value.Abs(), places) + new Rational(1, 2)).Floor();
        string digits = rounded.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return (value.Sign < 0 ? "-" : "") + digits.Insert(digits.Length - places, ".").TrimEnd('0').TrimEnd('.');
    }
}
