using Stela.Logic;

namespace Stela.Games;

/// <summary>A range of numbers, in which a null end is infinite.</summary>
internal readonly record struct Interval(Rational? Low, Rational? High)
{
    public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    public static Interval operator *(Rational factor, Interval a) =>
        factor.Sign < 0 ? new(factor * a.High, factor * a.Low) : new(factor * a.Low, factor * a.High);

    public Interval Hull(Interval other) =>
        new(Low is null || Low < other.Low ? Low : other.Low, High is null || High > other.High ? High : other.High);

    public Interval Meet(Interval other) =>
        new(Low is null || Low < other.Low ? other.Low : Low, High is null || High > other.High ? other.High : High);
}

/// <summary>Bounds on integer expressions, from those that a condition plainly puts on single variables.</summary>
internal sealed class Ranges
{
    private readonly Dictionary<Variable, Interval> _variables = [];
    private readonly Dictionary<Expr, Interval> _memo = new(ReferenceEqualityComparer.Instance);
    private readonly Func<Variable, Interval> _elsewhere;

    /// <param name="elsewhere">For the variables that the condition does not bound.</param>
    public Ranges(Expr condition, Func<Variable, Interval> elsewhere)
    {
        _elsewhere = elsewhere;
        foreach (var atMostZero in Conjuncts(condition).SelectMany(AtMostZero))
        {
            if (atMostZero.Terms.ToList() is [({ Variable: { } variable }, var weight)])
            {
                var bound = -atMostZero.Constant / weight;
                _variables[variable] = _variables.GetValueOrDefault(variable).Meet(
                    weight.Sign > 0 ? new(null, bound.Floor()) : new(bound.Ceiling(), null));
            }
        }
    }

    public Interval Of(Expr number) => number.Fold(
        (node, operands) => node.Op switch
        {
            Op.Constant => new(node.Value, node.Value),
            Op.Variable => _variables.TryGetValue(node.Variable!, out var range) ? range : _elsewhere(node.Variable!),
            Op.Add => operands.Aggregate((sum, part) => sum + part),
            Op.Scale => node.Value * operands[0],
            Op.Ite or Op.Min or Op.Max => operands[^2].Hull(operands[^1]),
            Op.Mod => new(0, node.Value.Abs() - 1),
            _ => default,
        },
        _memo);

    /// <summary>An <c>otherwise</c> is a negated disjunction.</summary>
    private static IEnumerable<Expr> Conjuncts(Expr condition) =>
        condition.Flatten(Op.And).SelectMany(part =>
            part.Op == Op.Not ? part.Operands[0].Flatten(Op.Or).Select(Expr.Not) : [part]);

    /// <summary>The sums that a comparison of integers keeps at zero or below.</summary>
    private static LinearSum[] AtMostZero(Expr literal)
    {
        bool holds = literal.Op != Op.Not;
        var comparison = holds ? literal : literal.Operands[0];
        if (comparison.Operands is not [{ Sort: Sort.Int } left, { Sort: Sort.Int } right])
        {
            return [];
        }

        var difference = LinearSum.Of(Expr.Subtract(left, right));
        return (comparison.Op, holds) switch
        {
            (Op.LessOrEqual, true) or (Op.Greater, false) => [difference],
            (Op.Less, true) or (Op.GreaterOrEqual, false) => [difference + 1],
            (Op.GreaterOrEqual, true) or (Op.Less, false) => [-difference],
            (Op.Greater, true) or (Op.LessOrEqual, false) => [-difference + 1],
            (Op.Equal, true) => [difference, -difference],
            _ => [],
        };
    }
}
