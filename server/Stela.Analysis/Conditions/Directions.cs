using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

internal static class Directions
{
    /// <summary>
    /// Splits a sum with at least one atom into <c>factor * direction + constant</c>. Sums that are multiples of each
    /// other get the same direction, whose weights are coprime integers.
    /// </summary>
    public static (Rational Factor, LinearSum Direction) Split(this LinearSum sum)
    {
        var terms = new LinearSum(sum.Terms);
        var factor = new Rational(
            terms.Terms.Values.Aggregate(BigInteger.Zero, (gcd, weight) =>
                BigInteger.GreatestCommonDivisor(gcd, weight.Numerator)),
            terms.Denominator);
        factor *= terms.Terms.MinBy(term => ExprPrinter.Print(term.Key, 80), StringComparer.Ordinal).Value.Sign;
        return (factor, (1 / factor) * terms);
    }
}
