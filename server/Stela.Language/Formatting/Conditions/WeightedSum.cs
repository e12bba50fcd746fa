using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>A constant plus multiples of atoms. An atom is a variable, or anything else that is not a sum, such as <c>x mod 2</c>.</summary>
internal sealed class WeightedSum : IEquatable<WeightedSum>
{
    private readonly Dictionary<Expr, Rational> _weights = [];
    private readonly int _hash;

    public WeightedSum(IEnumerable<KeyValuePair<Expr, Rational>> terms, Rational constant = default)
    {
        Constant = constant;
        foreach (var (atom, weight) in terms)
        {
            _weights[atom] = this[atom] + weight;
        }

        _weights = new(_weights.Where(term => !term.Value.IsZero));
        _hash = _weights.Aggregate(constant.GetHashCode(), (hash, term) => hash + HashCode.Combine(term.Key, term.Value));
    }

    public IReadOnlyDictionary<Expr, Rational> Terms => _weights;

    public Rational Constant { get; }

    public bool IsInteger => Constant.IsInteger && _weights.All(term => term.Key.Sort != Sort.Real && term.Value.IsInteger);

    public Rational this[Expr atom] => _weights.GetValueOrDefault(atom);

    public static WeightedSum operator +(WeightedSum a, WeightedSum b) => new(a._weights.Concat(b._weights), a.Constant + b.Constant);

    public static WeightedSum operator +(WeightedSum a, Rational b) => new(a._weights, a.Constant + b);

    public static WeightedSum operator -(WeightedSum a) => -1 * a;

    public static WeightedSum operator -(WeightedSum a, WeightedSum b) => a + -b;

    public static WeightedSum operator *(Rational factor, WeightedSum a) =>
        new(a._weights.Select(term => KeyValuePair.Create(term.Key, factor * term.Value)), factor * a.Constant);

    public static WeightedSum Atom(Expr atom) => new([new(atom, 1)]);

    public static WeightedSum Of(Expr expression) => expression.Fold<WeightedSum>((node, operands) => node.Op switch
    {
        Op.Constant => new([], node.Value),
        Op.Add => new(operands.SelectMany(sum => sum._weights), operands.Aggregate(Rational.Zero, (total, sum) => total + sum.Constant)),
        Op.Scale => node.Value * operands[0],
        _ => Atom(node),
    });

    /// <summary>The terms whose weight has this sign, without the constant.</summary>
    public WeightedSum Part(int sign) => new(_weights.Where(term => term.Value.Sign == sign));

    /// <summary>
    /// Splits a sum with at least one atom into <c>factor * direction + constant</c>. Sums that are multiples of each other
    /// get the same direction, whose weights are coprime integers.
    /// </summary>
    public (Rational Factor, WeightedSum Direction) Split()
    {
        var factor = new Rational(
            _weights.Values.Aggregate(BigInteger.Zero, (gcd, weight) => BigInteger.GreatestCommonDivisor(gcd, weight.Numerator)),
            _weights.Values.Aggregate(BigInteger.One, (lcm, weight) => Rational.Lcm(lcm, weight.Denominator)));
        factor *= _weights.MinBy(term => ExprPrinter.Print(term.Key, 80), StringComparer.Ordinal).Value.Sign;
        return (factor, (1 / factor) * new WeightedSum(_weights));
    }

    public bool Equals(WeightedSum? other) => other is not null && _hash == other._hash && Constant == other.Constant && _weights.Count == other._weights.Count
        && _weights.All(term => other[term.Key] == term.Value);

    public override bool Equals(object? obj) => Equals(obj as WeightedSum);

    public override int GetHashCode() => _hash;
}
