using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// Multiplies a comparison of reals so that its numbers are short decimals. <c>v &lt;= 28680 / 19</c> becomes
/// <c>0.95 * v &lt;= 1434</c> in a game that has the factor 0.95, and <c>19 * v &lt;= 28680</c> in any other.
/// </summary>
internal static class Scaling
{
    // A fraction such as 2 / 3 reads well as it is, and so does a weight up to this.
    private const int Small = 12;

    /// <summary>A positive factor for all these sums, which have the same terms but for their sign.</summary>
    /// <param name="written">The factors with a decimal point that the game's text has.</param>
    public static Rational FactorFor(IReadOnlyList<LinearSum> sums, IReadOnlyList<Rational> written)
    {
        var weights = sums[0].Terms.Values.Select(weight => weight.Abs()).ToList();
        var constants = sums.Select(sum => sum.Constant).ToList();
        bool hasLongFraction = constants.Exists(IsLongFraction);
        if (sums[0].Terms.Keys.All(atom => atom.Sort != Sort.Real)
            || !(hasLongFraction || weights.Exists(weight => weight > Small)))
        {
            return 1;
        }

        List<Rational> numbers = [.. weights, .. constants];
        bool GivesDecimals(Rational factor) =>
            numbers.TrueForAll(number => ExprPrinter.Decimal(factor * number) is not null);
        int Length(Rational factor) =>
            numbers.Sum(number => (factor * number).Abs() == 1 ? 0 : ExprPrinter.Decimal(factor * number)!.Length + 1);

        var whole = constants.Aggregate(BigInteger.One, (product, constant) =>
            product * WithoutTwosAndFives((product * constant).Denominator));
        var smallest = weights.Min();
        var authors = hasLongFraction ? written.Select(factor => factor / smallest).Where(GivesDecimals).ToList() : [];
        var candidates =
            authors.Count > 0 ? authors : [.. weights.Select(weight => 1 / weight).Prepend(whole).Where(GivesDecimals)];
        return candidates.Count > 0 ? candidates.MinBy(Length) : 1;
    }

    public static bool IsLongFraction(Rational number) =>
        ExprPrinter.Decimal(number) is null && (number.Denominator > Small || BigInteger.Abs(number.Numerator) >= 100);

    private static BigInteger WithoutTwosAndFives(BigInteger number)
    {
        while (BigInteger.GreatestCommonDivisor(number, 10) is { IsOne: false } common)
        {
            number /= common;
        }

        return number;
    }
}
