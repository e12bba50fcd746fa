namespace Stela.Logic;

/// <summary>
/// An exact fraction of two machine words. Arithmetic that does not fit throws <see cref="OverflowException"/>.
/// </summary>
internal readonly struct SmallRational
{
    // Stored less one, so that the default value is zero.
    private readonly long _denominatorLessOne;

    public SmallRational(long value) => Numerator = value;

    private SmallRational(long numerator, long denominator)
    {
        long divisor = denominator == 1 ? 1 : Gcd(Math.Abs(numerator), denominator);
        Numerator = numerator / divisor;
        _denominatorLessOne = (denominator / divisor) - 1;
    }

    public long Numerator { get; }

    public long Denominator => _denominatorLessOne + 1;

    public bool IsInteger => _denominatorLessOne == 0;

    public long Floor => IsInteger || Numerator > 0 ? Numerator / Denominator : (Numerator / Denominator) - 1;

    public static SmallRational operator +(SmallRational a, SmallRational b)
    {
        if (a.IsInteger && b.IsInteger)
        {
            return new(checked(a.Numerator + b.Numerator));
        }

        long shared = Gcd(a.Denominator, b.Denominator);
        return new(
            checked((a.Numerator * (b.Denominator / shared)) + (b.Numerator * (a.Denominator / shared))),
            checked(a.Denominator / shared * b.Denominator));
    }

    public static SmallRational operator -(SmallRational a, SmallRational b) => a + (new SmallRational(-1) * b);

    public static SmallRational operator *(SmallRational a, SmallRational b) => a.IsInteger && b.IsInteger
        ? new(checked(a.Numerator * b.Numerator))
        : new(checked(a.Numerator * b.Numerator), checked(a.Denominator * b.Denominator));

    public static SmallRational operator /(SmallRational a, SmallRational b) =>
        a * new SmallRational(b.Denominator * Math.Sign(b.Numerator), Math.Abs(b.Numerator));

    /// <summary>Leaves room for a few products, so that overflow stays rare.</summary>
    public static bool Fits(Rational value) =>
        value.Numerator.GetBitLength() < 44 && value.Denominator.GetBitLength() < 28;

    public static SmallRational From(Rational value) => new((long)value.Numerator, (long)value.Denominator);

    public Rational ToRational() => IsInteger ? Numerator : new Rational(Numerator, Denominator);

    public int CompareTo(SmallRational other)
    {
        long left = Numerator, right = other.Numerator;
        if (_denominatorLessOne != other._denominatorLessOne)
        {
            left = checked(left * other.Denominator);
            right = checked(right * Denominator);
        }

        return left < right ? -1 : left > right ? 1 : 0;
    }

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return a;
    }
}
