using System.Globalization;
using System.Numerics;
using Stela.Logic;

namespace Stela.Library;

/// <summary>
/// A Boolean, an exact number or a value of an enum. There is no conversion from <see cref="double"/>, which would
/// round. The default is the number 0.
/// </summary>
public readonly record struct Value
{
    /// <summary>A fraction.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Value(BigInteger numerator, BigInteger denominator) => Number = new(numerator, denominator);

    internal Value(Sort sort, Rational number, string? enumValue = null)
    {
        IsBoolean = sort == Sort.Bool;
        Number = number;
        EnumValue = enumValue;
    }

    /// <summary>Whether this is true or false, and not a number.</summary>
    public bool IsBoolean { get; }

    /// <summary>The name, if this is a value of an enum. Two such values are equal if their names are.</summary>
    public string? EnumValue { get; }

    /// <summary>
    /// In lowest terms, with the sign. For an integer it is the value, and for a Boolean 0 or 1. For an enum's value
    /// that a game gave, it is the position in the enum.
    /// </summary>
    public BigInteger Numerator => Number.Numerator;

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => Number.Denominator;

    internal Rational Number { get; }

    /// <summary>A Boolean.</summary>
    public static implicit operator Value(bool value) => new(Sort.Bool, value ? 1 : 0);

    /// <summary>An integer.</summary>
    public static implicit operator Value(long value) => new(value, 1);

    /// <summary>An integer of any size.</summary>
    public static implicit operator Value(BigInteger value) => new(value, 1);

    /// <summary>A decimal fraction, exactly.</summary>
    public static implicit operator Value(decimal value) =>
        new(Sort.Real, Rational.Parse(value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The value of an enum that has this name.</summary>
    public static implicit operator Value(string enumValue) =>
        new(Sort.Int, 0, enumValue ?? throw new ArgumentNullException(nameof(enumValue)));

    /// <inheritdoc/>
    public bool Equals(Value other) => EnumValue is null
        ? other.EnumValue is null && IsBoolean == other.IsBoolean && Number == other.Number
        : EnumValue == other.EnumValue;

    /// <inheritdoc/>
    public override int GetHashCode() => EnumValue?.GetHashCode() ?? HashCode.Combine(IsBoolean, Number);

    /// <summary>As in <c>true</c>, <c>-3</c>, <c>1/3</c> or <c>heat</c>.</summary>
    public override string ToString() => EnumValue ?? ValueText.Print(IsBoolean ? Sort.Bool : Sort.Real, Number);
}
