using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stela.Logic;

/// <summary>
/// Turns expressions into formulas, splitting <c>ite</c>, <c>abs</c>, <c>min</c>, <c>max</c>, <c>div</c> and <c>mod</c>
/// into cases.
/// </summary>
internal sealed class Lowering(FormulaTable table)
{
    private readonly Dictionary<Expr, Formula> _formulas = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expr, Piece[]> _values = new(ReferenceEqualityComparer.Instance);

    public Formula ToFormula(Expr expression)
    {
        if (_formulas.TryGetValue(expression, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var a = expression.Operands;
        return _formulas[expression] = expression.Op switch
        {
            Op.Constant => table.Constant(expression.IsTrue),
            Op.Variable => table.Holds(table.VarOf(expression.Variable!)),
            Op.Not => table.Not(ToFormula(a[0])),
            Op.And => table.And(a.Select(ToFormula)),
            Op.Or => table.Or(a.Select(ToFormula)),
            Op.Ite => table.Ite(ToFormula(a[0]), ToFormula(a[1]), ToFormula(a[2])),
            Op.Equal when a[0].Sort == Sort.Bool =>
                table.Ite(ToFormula(a[0]), ToFormula(a[1]), table.Not(ToFormula(a[1]))),
            Op.Equal when a.Any(IsQuotient) =>
                table.And(AtMost(a[0], a[1], strict: false), AtMost(a[1], a[0], strict: false)),
            Op.Equal => a[0].IsConstant ? Equal(a[1], a[0]) : Equal(a[0], a[1]),
            Op.Less or Op.LessOrEqual => AtMost(a[0], a[1], expression.Op == Op.Less),
            Op.Greater or Op.GreaterOrEqual => AtMost(a[1], a[0], expression.Op == Op.Greater),
            _ => throw new ArgumentException("Not a condition.", nameof(expression)),
        };
    }

    public Piece[] ToValue(Expr expression)
    {
        if (_values.TryGetValue(expression, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var a = expression.Operands;
        return _values[expression] = expression.Op switch
        {
            Op.Constant => [new(table.True, Affine.Of(expression.Value))],
            Op.Variable => [new(table.True, Affine.Of(table.VarOf(expression.Variable!)))],
            Op.Ite => Pieces.Ite(table, ToFormula(a[0]), ToValue(a[1]), ToValue(a[2])),
            Op.Add => a.Select(ToValue).Aggregate((sum, part) => Pieces.Combine(table, sum, part, (x, y) => x + y)),
            Op.Scale => Scale(expression.Value, ToValue(a[0])),
            Op.Div or Op.Mod =>
                Pieces.Merge(
                    table,
                    ToValue(a[0]).SelectMany(piece => ByRemainder(piece, expression.Op, expression.Value.Numerator))),
            Op.Abs => Pieces.Max(table, ToValue(a[0]), Scale(-1, ToValue(a[0]))),
            Op.Min =>
                Pieces.Ite(table, Pieces.AtMost(table, ToValue(a[0]), ToValue(a[1])), ToValue(a[0]), ToValue(a[1])),
            Op.Max => Pieces.Max(table, ToValue(a[0]), ToValue(a[1])),
            _ => throw new ArgumentException("Not a number.", nameof(expression)),
        };
    }

    private static bool IsQuotient(Expr number) => number is { Op: Op.Div, Value.Sign: > 0 };

    /// <summary>
    /// A quotient that is compared with an integer needs no cases: the other side is multiplied instead.
    /// </summary>
    private Formula AtMost(Expr left, Expr right, bool strict)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        static Expr Next(Expr number) => Expr.Add(number, Expr.Number(1));
        return IsQuotient(left) && right.Sort == Sort.Int
            ? AtMost(left.Operands[0], Expr.Scale(left.Value, strict ? right : Next(right)), strict: true)
            : IsQuotient(right) && left.Sort == Sort.Int
            ? AtMost(Expr.Scale(right.Value, strict ? Next(left) : left), right.Operands[0], strict: false)
            : Pieces.AtMost(table, ToValue(left), ToValue(right), strict);
    }

    private Piece[] Scale(Rational factor, Piece[] value) =>
        Pieces.Merge(table, value.Select(piece => piece with { Value = factor * piece.Value }));

    private Formula Equal(Expr left, Expr right)
    {
        // One congruence, however large the modulus.
        if (left.Op == Op.Mod && right.IsConstant)
        {
            var modulus = BigInteger.Abs(left.Value.Numerator);
            return right.Value.IsInteger && right.Value >= 0 && right.Value < modulus
                ? Pieces.Where(table, ToValue(left.Operands[0]), value => table.Divides(modulus, value - right.Value))
                : table.False;
        }

        return Pieces.Where(table, Pieces.Combine(table, ToValue(left), ToValue(right), (x, y) => x - y), table.IsZero);
    }

    private IEnumerable<Piece> ByRemainder(Piece dividend, Op op, BigInteger divisor)
    {
        var modulus = BigInteger.Abs(divisor);
        if (modulus > Pieces.Limit)
        {
            throw Pieces.TooMany();
        }

        for (int remainder = 0; remainder < modulus; remainder++)
        {
            var multiple = dividend.Value - remainder;
            yield return new(
                table.And(dividend.Condition, table.Divides(modulus, multiple)),
                op == Op.Mod ? Affine.Of(remainder) : new Rational(1, divisor) * multiple);
        }
    }
}
