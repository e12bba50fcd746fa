using System.Numerics;

namespace Stela.Logic;

// The builders fold constants and nothing else. Their operands must be well sorted.
internal sealed partial class Expr
{
    public static Expr True { get; } = new(Op.Constant, Sort.Bool, [], 1);

    public static Expr False { get; } = new(Op.Constant, Sort.Bool, [], 0);

    public static Expr Bool(bool value) => value ? True : False;

    public static Expr Number(Rational value) => new(Op.Constant, value.IsInteger ? Sort.Int : Sort.Real, [], value);

    public static Expr Constant(Sort sort, Rational value) => sort == Sort.Bool ? Bool(!value.IsZero) : Number(value);

    public static Expr Of(Variable variable) => new(Op.Variable, variable.Sort, [], variable: variable);

    public static Expr Not(Expr a) => a.Op == Op.Not ? a._operands[0] : Make(Op.Not, Sort.Bool, [a]);

    public static Expr And(params IEnumerable<Expr> operands) => Junction(Op.And, True, False, operands);

    public static Expr Or(params IEnumerable<Expr> operands) => Junction(Op.Or, False, True, operands);

    public static Expr Implies(Expr a, Expr b) => Or(Not(a), b);

    public static Expr Ite(Expr condition, Expr then, Expr otherwise) => condition.IsConstant
        ? (condition.IsTrue ? then : otherwise)
        : Make(Op.Ite, Wider(then.Sort, otherwise.Sort), [condition, then, otherwise]);

    /// <summary>Compares two numbers or two Booleans.</summary>
    public static Expr Equal(Expr a, Expr b) => Make(Op.Equal, Sort.Bool, [a, b]);

    public static Expr Less(Expr a, Expr b) => Make(Op.Less, Sort.Bool, [a, b]);

    public static Expr LessOrEqual(Expr a, Expr b) => Make(Op.LessOrEqual, Sort.Bool, [a, b]);

    public static Expr Greater(Expr a, Expr b) => Make(Op.Greater, Sort.Bool, [a, b]);

    public static Expr GreaterOrEqual(Expr a, Expr b) => Make(Op.GreaterOrEqual, Sort.Bool, [a, b]);

    public static Expr Add(params IEnumerable<Expr> operands)
    {
        Expr[] all = [.. operands];
        return all.Length == 1 ? all[0]
            : all.Length == 0 ? Number(0)
            : Make(Op.Add, Array.Exists(all, a => a.Sort == Sort.Real) ? Sort.Real : Sort.Int, all);
    }

    public static Expr Subtract(Expr a, Expr b) => Add(a, Scale(-1, b));

    public static Expr Scale(Rational factor, Expr a) =>
        factor == 1 ? a : Make(Op.Scale, factor.IsInteger ? a.Sort : Sort.Real, [a], factor);

    public static Expr Div(Expr a, BigInteger divisor) => Make(Op.Div, Sort.Int, [a], divisor);

    public static Expr Mod(Expr a, BigInteger divisor) => Make(Op.Mod, Sort.Int, [a], divisor);

    public static Expr Abs(Expr a) => Make(Op.Abs, a.Sort, [a]);

    public static Expr Min(Expr a, Expr b) => Make(Op.Min, Wider(a.Sort, b.Sort), [a, b]);

    public static Expr Max(Expr a, Expr b) => Make(Op.Max, Wider(a.Sort, b.Sort), [a, b]);

    /// <summary>The same operator over other operands.</summary>
    public Expr With(Expr[] operands) =>
        operands.AsSpan().SequenceEqual(_operands, ReferenceEqualityComparer.Instance) ? this : Rebuild(operands);

    private Expr Rebuild(Expr[] operands) => Op switch
    {
        Op.Not => Not(operands[0]),
        Op.And => And(operands),
        Op.Or => Or(operands),
        Op.Ite => Ite(operands[0], operands[1], operands[2]),
        Op.Add => Add(operands),
        Op.Scale => Scale(Value, operands[0]),
        Op.Abs or Op.Min or Op.Max => Make(Op, Wider(operands[0].Sort, operands[^1].Sort), operands),
        _ => Make(Op, Sort, operands, Value),
    };

    private static Sort Wider(Sort a, Sort b) => a == Sort.Real ? a : b;

    private static Expr Make(Op op, Sort sort, Expr[] operands, Rational value = default) =>
        Array.TrueForAll(operands, a => a.IsConstant)
        ? Constant(sort, Valuation.Apply(op, value, Array.ConvertAll(operands, a => a.Value)))
        : new(op, sort, operands, value);

    private static Expr Junction(Op op, Expr neutral, Expr absorbing, IEnumerable<Expr> operands)
    {
        List<Expr> kept = [];
        foreach (var operand in operands)
        {
            if (ReferenceEquals(operand, absorbing))
            {
                return absorbing;
            }

            if (!ReferenceEquals(operand, neutral))
            {
                kept.Add(operand);
            }
        }

        return kept.Count == 0 ? neutral : kept.Count == 1 ? kept[0] : new(op, Sort.Bool, [.. kept]);
    }
}
