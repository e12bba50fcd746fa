using System.Globalization;
using System.Numerics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Library;

/// <summary>A Boolean or an exact number. There is no conversion from <see cref="double"/>, which would round. The default is the number 0.</summary>
public readonly record struct Value
{
    private readonly Rational _number;

    /// <summary>A fraction.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Value(BigInteger numerator, BigInteger denominator) => _number = new(numerator, denominator);

    internal Value(Sort sort, Rational number) => (IsBoolean, _number) = (sort == Sort.Bool, number);

    /// <summary>Whether this is true or false, and not a number.</summary>
    public bool IsBoolean { get; }

    /// <summary>In lowest terms, with the sign. For an integer it is the value, and for a Boolean 0 or 1.</summary>
    public BigInteger Numerator => _number.Numerator;

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => _number.Denominator;

    /// <summary>A Boolean.</summary>
    public static implicit operator Value(bool value) => new(Sort.Bool, value ? 1 : 0);

    /// <summary>An integer.</summary>
    public static implicit operator Value(long value) => new(value, 1);

    /// <summary>An integer of any size.</summary>
    public static implicit operator Value(BigInteger value) => new(value, 1);

    /// <summary>A decimal fraction, exactly.</summary>
    public static implicit operator Value(decimal value) => new(Sort.Real, Rational.Parse(value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>As in <c>true</c>, <c>-3</c> or <c>1/3</c>.</summary>
    public override string ToString() => ValueText.Print(IsBoolean ? Sort.Bool : Sort.Real, _number);

    internal static Dictionary<string, Value> ByName(IEnumerable<(string Name, Value Value)> values) => values.ToDictionary(pair => pair.Name, pair => pair.Value);

    /// <summary>Demands exactly one fitting value for each variable: a forgotten one must not pass for zero.</summary>
    internal static Valuation Assign(IReadOnlyList<Logic.Variable> variables, string kind, IReadOnlyDictionary<string, Value> values)
    {
        if (values.Keys.Except(variables.Select(variable => variable.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The game has no {kind} '{unknown}'.");
        }

        return new(variables.Select(variable => !values.TryGetValue(variable.Name, out var value)
            ? throw new ArgumentException($"The {kind} '{variable.Name}' needs a value.")
            : value.IsBoolean != (variable.Sort == Sort.Bool) || (variable.Sort == Sort.Int && !value._number.IsInteger)
            ? throw new ArgumentException($"The {kind} '{variable.Name}' has the type {variable.Sort.Name()}, so it cannot be {value}.")
            : KeyValuePair.Create(variable, value._number)));
    }
}
