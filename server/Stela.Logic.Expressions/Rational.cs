using System.Globalization;
using System.Numerics;

namespace Stela.Logic;

/// <summary>An exact number in lowest terms. The default value is zero.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for one, so that the default value is valid and integers skip all reduction.
    private readonly BigInteger _denominator;

    public Rational(BigInteger value) => Numerator = value;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominator /= divisor;
        _denominator = denominator.IsOne ? BigInteger.Zero : denominator;
    }

    public static Rational Zero => default;

    public static Rational One => new(BigInteger.One);

    public BigInteger Numerator { get; }

    public BigInteger Denominator => IsInteger ? BigInteger.One : _denominator;

    public bool IsInteger => _denominator.IsZero;

    public bool IsZero => Numerator.IsZero;

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(BigInteger value) => new(value);

    public static implicit operator Rational(long value) => new(value);

    public static Rational operator -(Rational a) =>
        a.IsInteger ? new(-a.Numerator) : new(-a.Numerator, a._denominator);

    public static Rational operator +(Rational a, Rational b) => a.IsInteger && b.IsInteger
        ? new(a.Numerator + b.Numerator)
        : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => a.IsInteger && b.IsInteger
        ? new(a.Numerator * b.Numerator)
        : new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>Reads <c>-3</c>, <c>2.50</c> or <c>1/3</c>.</summary>
    public static Rational Parse(string text)
    {
        static BigInteger Digits(string digits) =>
            BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);

        int slash = text.IndexOf('/');
        if (slash >= 0)
        {
            return new(Digits(text[..slash]), Digits(text[(slash + 1)..]));
        }

        int point = text.IndexOf('.');
        return point < 0
            ? new(Digits(text))
            : new(Digits(text.Remove(point, 1)), BigInteger.Pow(10, text.Length - point - 1));
    }

    /// <summary>The remainder of SMT-LIB, which is never negative.</summary>
    public static BigInteger Mod(BigInteger value, BigInteger divisor)
    {
        var remainder = value % divisor;
        return remainder.Sign < 0 ? remainder + BigInteger.Abs(divisor) : remainder;
    }

    public static BigInteger Div(BigInteger value, BigInteger divisor) => (value - Mod(value, divisor)) / divisor;

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / BigInteger.GreatestCommonDivisor(a, b) * b;

    public Rational Abs() => Sign < 0 ? -this : this;

    public BigInteger Floor() => IsInteger ? Numerator : Div(Numerator, _denominator);

    public BigInteger Ceiling() => IsInteger ? Numerator : Floor() + 1;

    public int CompareTo(Rational other) => IsInteger && other.IsInteger
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool Equals(Rational other) => Numerator.Equals(other.Numerator) && _denominator.Equals(other._denominator);

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => (Numerator.GetHashCode() * 31) + _denominator.GetHashCode();

    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : Numerator.ToString(CultureInfo.InvariantCulture) + "/" + _denominator.ToString(CultureInfo.InvariantCulture);
}
