using System.Numerics;

namespace Stela.Logic;

/// <summary>
/// A constant plus multiples of atoms. An atom is a variable, or anything else that is not a sum, such as <c>x mod
/// 2</c>.
/// </summary>
internal sealed class LinearSum : IEquatable<LinearSum>
{
    private readonly Dictionary<Expr, Rational> _weights = [];
    private readonly int _hash;

    public LinearSum(IEnumerable<KeyValuePair<Expr, Rational>> terms, Rational constant = default)
    {
        Constant = constant;
        foreach (var (atom, weight) in terms)
        {
            _weights[atom] = this[atom] + weight;
        }

        _weights = new(_weights.Where(term => !term.Value.IsZero));
        _hash =
            _weights.Aggregate(constant.GetHashCode(), (hash, term) => hash + HashCode.Combine(term.Key, term.Value));
    }

    public IReadOnlyDictionary<Expr, Rational> Terms => _weights;

    public Rational Constant { get; }

    public bool IsInteger =>
        Constant.IsInteger && _weights.All(term => term.Key.Sort != Sort.Real && term.Value.IsInteger);

    /// <summary>The least factor that makes all its numbers whole.</summary>
    public BigInteger Denominator =>
        _weights.Values.Aggregate(Constant.Denominator, (all, weight) => Rational.Lcm(all, weight.Denominator));

    public Rational this[Expr atom] => _weights.GetValueOrDefault(atom);

    public static implicit operator LinearSum(Rational constant) => new([], constant);

    public static LinearSum operator +(LinearSum a, LinearSum b) =>
        new(a._weights.Concat(b._weights), a.Constant + b.Constant);

    public static LinearSum operator +(LinearSum a, Rational b) => new(a._weights, a.Constant + b);

    public static LinearSum operator -(LinearSum a) => -1 * a;

    public static LinearSum operator -(LinearSum a, LinearSum b) => a + -b;

    public static LinearSum operator *(Rational factor, LinearSum a) =>
        new(a._weights.Select(term => KeyValuePair.Create(term.Key, factor * term.Value)), factor * a.Constant);

    public static LinearSum Atom(Expr atom) =>
        atom is { IsConstant: true, Sort: not Sort.Bool } ? atom.Value : new LinearSum([new(atom, 1)]);

    public static LinearSum Of(Expr expression) => expression.Fold<LinearSum>((node, operands) => node.Op switch
    {
        Op.Add =>
            new(
                operands.SelectMany(sum => sum._weights),
                operands.Aggregate(Rational.Zero, (total, sum) => total + sum.Constant)),
        Op.Scale => node.Value * operands[0],
        _ => Atom(node),
    });

    /// <summary>Some of the terms, without the constant.</summary>
    public LinearSum Only(Func<Expr, bool> keep) => new(_weights.Where(term => keep(term.Key)));

    /// <summary>The terms whose weight has this sign, without the constant.</summary>
    public LinearSum Part(int sign) => Only(atom => this[atom].Sign == sign);

    public LinearSum Replace(Expr atom, LinearSum value) =>
        this[atom].IsZero ? this : this + (this[atom] * (value - Atom(atom)));

    public Expr ToExpr() =>
        Expr.Add([.. _weights.Select(term => Expr.Scale(term.Value, term.Key)), Expr.Number(Constant)]);

    public bool Equals(LinearSum? other) =>
        other is not null
            && _hash == other._hash
            && Constant == other.Constant
            && _weights.Count == other._weights.Count
        && _weights.All(term => other[term.Key] == term.Value);

    public override bool Equals(object? obj) => Equals(obj as LinearSum);

    public override int GetHashCode() => _hash;
}
