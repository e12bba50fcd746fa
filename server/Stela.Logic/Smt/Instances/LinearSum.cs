using System.Numerics;

namespace Stela.Logic.Instances;

/// <summary>A constant plus multiples of leaves. A leaf is a variable, or a term that is not looked into.</summary>
internal sealed class LinearSum
{
    private readonly OrderedDictionary<Expr, Rational> _parts;

    private LinearSum(IEnumerable<KeyValuePair<Expr, Rational>> parts, Rational constant)
    {
        _parts = new(parts.AggregateBy(part => part.Key, Rational.Zero, (sum, part) => sum + part.Value).Where(part => !part.Value.IsZero));
        Constant = constant;
    }

    public Rational Constant { get; }

    public IEnumerable<Expr> Leaves => _parts.Keys;

    /// <summary>The least factor that makes all its numbers whole.</summary>
    public BigInteger Denominator => _parts.Values.Aggregate(Constant.Denominator, (all, factor) => Rational.Lcm(all, factor.Denominator));

    public Rational this[Expr leaf] => _parts.GetValueOrDefault(leaf);

    public static implicit operator LinearSum(Rational constant) => new([], constant);

    public static LinearSum operator +(LinearSum a, LinearSum b) => new(a._parts.Concat(b._parts), a.Constant + b.Constant);

    public static LinearSum operator -(LinearSum a, LinearSum b) => a + b.Times(-1);

    public static LinearSum Of(Expr leaf) => leaf.IsConstant ? leaf.Value : new LinearSum([new(leaf, 1)], 0);

    public LinearSum Times(Rational factor) => new(_parts.Select(part => KeyValuePair.Create(part.Key, part.Value * factor)), Constant * factor);

    public LinearSum Replace(Expr leaf, LinearSum value) => this[leaf].IsZero ? this : this + (value - Of(leaf)).Times(this[leaf]);

    /// <summary>The multiples of some leaves, without the constant.</summary>
    public LinearSum Only(Func<Expr, bool> keep) => new(_parts.Where(part => keep(part.Key)), 0);

    public Expr ToExpr() => Expr.Add([.. _parts.Select(part => Expr.Scale(part.Value, part.Key)), Expr.Number(Constant)]);
}
