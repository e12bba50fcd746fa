using System.Numerics;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Converts between floating point, in which proofs are guessed, and the exact numbers in which they are stated.
/// </summary>
internal static class Fractions
{
    public static double ToDouble(Rational value) => (double)value.Numerator / (double)value.Denominator;

    /// <summary>The simplest fraction that differs from the value by rounding noise only.</summary>
    public static Rational Nearest(double value, double noise = 1e-11)
    {
        var (numerator, denominator) = Convergent(value, noise);
        return new(new BigInteger(numerator), new BigInteger(denominator));
    }

    /// <summary>The same double for all values that stand for one fraction.</summary>
    public static double Simplest(double value) => ToDouble(Nearest(value));

    /// <summary>The least factor that makes all the values whole, or infinity if that is above the limit.</summary>
    public static double CommonDenominator(ReadOnlySpan<double> values, double limit)
    {
        double common = 1;
        foreach (double value in values)
        {
            common *= Convergent(value * common, 1e-11).Denominator;
            if (common > limit)
            {
                return double.PositiveInfinity;
            }
        }

        return common;
    }

    /// <summary>
    /// The value without rounding noise, and with zero positive, so that equal values compare and hash alike.
    /// </summary>
    public static double Tidy(double value) => Math.Round(value, 9) + 0.0;

    /// <summary>The nearest multiple of a unit.</summary>
    public static double Round(double value, double unit) => Tidy(unit * Math.Round(value / unit));

    /// <summary>The power of ten at which the value has this many digits.</summary>
    public static double Unit(double value, int digits) =>
        value == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);

    private static (double Numerator, double Denominator) Convergent(double value, double noise)
    {
        if (!double.IsFinite(value))
        {
            throw new AbandonedException();
        }

        (double Numerator, double Denominator) previous = (1, 0);
        (double Numerator, double Denominator) current = (Math.Floor(value), 1);
        double rest = value - current.Numerator;
        double tolerance = noise * (0.01 + Math.Abs(value));
        while (Math.Abs((current.Numerator / current.Denominator) - value) > tolerance && rest > 1e-15)
        {
            double whole = Math.Floor(1 / rest);
            rest = (1 / rest) - whole;
            var next = (
                (whole * current.Numerator) + previous.Numerator,
                (whole * current.Denominator) + previous.Denominator);
            previous = current;
            current = next;
        }

        return current;
    }
}
