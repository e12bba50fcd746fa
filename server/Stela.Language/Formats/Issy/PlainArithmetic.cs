using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Rewrites conditions with only the operators of <c>.issy</c>. A conditional, minimum or maximum becomes a case split
/// around its comparison, and <c>a div k</c> becomes <c>(a - a mod k) / k</c>.
/// </summary>
internal sealed class PlainArithmetic(CancellationToken cancellation)
{
    private const int MostCases = 4_096;

    private readonly Dictionary<Expr, Piece[]> _memo = [];

    /// <exception cref="ConversionException">One comparison has too many cases.</exception>
    public Expr Rewrite(Expr condition) => condition.Fold(Rewrite, _memo)[0].Value;

    private static Piece[] Whole(Expr value) => [new(Expr.True, value)];

    private static Expr Choose(Expr condition, Expr then, Expr otherwise) =>
        Expr.Or(Expr.And(condition, then), Expr.And(Expr.Not(condition), otherwise));

    private static Piece[] Choose(Expr condition, Piece[] then, Piece[] otherwise) => Merge(
        then.Select(piece => piece with { Case = Expr.And(condition, piece.Case) })
            .Concat(otherwise.Select(piece => piece with { Case = Expr.And(Expr.Not(condition), piece.Case) })));

    // Cases with one value become one case, so that counting n conditions takes n cases and not 2^n.
    private static Piece[] Merge(IEnumerable<Piece> pieces)
    {
        Piece[] merged =
        [
            .. pieces.Where(piece => !piece.Case.IsFalse)
                .GroupBy(
                    piece => piece.Value,
                    (value, group) => new Piece(Expr.Or(group.Select(piece => piece.Case)), value)),
        ];
        return merged.Length <= MostCases ? merged : throw TooManyCases();
    }

    private static IEnumerable<Piece> Pairs(Piece[] left, Piece[] right, Func<Expr, Expr, Expr> combine) =>
        (long)left.Length * right.Length > MostCases * 4
            ? throw TooManyCases()
            : left.SelectMany(a => right.Select(b => new Piece(Expr.And(a.Case, b.Case), combine(a.Value, b.Value))));

    private static Expr Compare(Piece[] left, Piece[] right, Func<Expr, Expr, Expr> compare) =>
        Expr.Or(Pairs(left, right, compare).Select(piece => Expr.And(piece.Case, piece.Value)));

    private static ConversionException TooManyCases() => new(
        $"A comparison with many 'if', 'min', 'max' or array indices has more than {Wording.Number(MostCases)} cases. "
        + "As .issy has no conditional term, it would have to list them all.");

    // The operand is whole, but may be written as a fraction n / d. Then (n / d) mod k is (n mod dk) / d.
    private static Expr Remainder(Expr operand, Rational divisor)
    {
        if (operand.Sort == Sort.Int)
        {
            return Expr.Mod(operand, divisor.Abs().Numerator);
        }

        var sum = LinearSum.Of(operand);
        var numerator = ((Rational)sum.Denominator * sum).ToExpr();
        return Expr.Scale(new(1, sum.Denominator), Expr.Mod(numerator, sum.Denominator * divisor.Abs().Numerator));
    }

    private Piece[] Rewrite(Expr node, Piece[][] operands)
    {
        cancellation.ThrowIfCancellationRequested();
        if (node.Sort == Sort.Bool)
        {
            return Whole(RewriteCondition(node, operands));
        }

        Piece[] Each(Func<Expr, Expr> map) =>
            Merge(operands[0].Select(piece => piece with { Value = map(piece.Value) }));

        switch (node.Op)
        {
            case Op.Ite:
                return Choose(operands[0][0].Value, operands[1], operands[2]);
            case Op.Min or Op.Max:
                var isFirst =
                    Compare(operands[0], operands[1], node.Op == Op.Min ? Expr.LessOrEqual : Expr.GreaterOrEqual);
                return Choose(isFirst, operands[0], operands[1]);
            case Op.Abs when operands[0].Any(piece => piece.Value.Sort == Sort.Real):
                var isNegative = Compare(operands[0], Whole(Expr.Number(0)), Expr.Less);
                return Choose(isNegative, Each(value => Expr.Scale(-1, value)), operands[0]);
            case Op.Mod:
                return Each(value => Remainder(value, node.Value));
            case Op.Div:
                return Each(value => Expr.Scale(1 / node.Value, Expr.Subtract(value, Remainder(value, node.Value))));
            case Op.Add when operands.Any(pieces => pieces.Length > 1):
                return operands.Aggregate((sum, next) => Merge(Pairs(sum, next, (a, b) => Expr.Add(a, b))));
            case Op.Scale or Op.Abs:
                return Each(value => node.With([value]));
            default:
                return Whole(node.With([.. operands.Select(pieces => pieces[0].Value)]));
        }
    }

    private static Expr RewriteCondition(Expr node, Piece[][] operands)
    {
        if (node.Operands is [{ Sort: not Sort.Bool }, _])
        {
            return Compare(operands[0], operands[1], (left, right) => node.With([left, right]));
        }

        Expr[] parts = [.. operands.Select(pieces => pieces[0].Value)];
        return node.Op switch
        {
            Op.Ite => Choose(parts[0], parts[1], parts[2]),
            Op.Equal when parts.Any(part => part.Variable is null) => Choose(parts[0], parts[1], Expr.Not(parts[1])),
            _ => node.With(parts),
        };
    }

    /// <summary>
    /// A term has this value in this case. The cases of one term exclude each other and cover everything.
    /// </summary>
    private sealed record Piece(Expr Case, Expr Value);
}
