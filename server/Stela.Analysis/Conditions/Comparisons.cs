using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>The sum is at most zero, or below it if strict.</summary>
internal sealed record Bound(LinearSum Sum, bool IsStrict)
{
    public static Bound Upper(LinearSum subject, Cut cut) => new(subject + -cut.Value, !cut.IsAfter);

    public static Bound Lower(LinearSum subject, Cut cut) =>
        subject.IsInteger ? new(-subject + (cut.Value + 1), false) : new(-subject + cut.Value, cut.IsAfter);
}

/// <summary>Words single comparisons: which terms go on which side, and whether an integer bound is strict.</summary>
internal sealed class Comparisons(Vocabulary vocabulary)
{
    public Expr Write(Bound bound)
    {
        var (sum, isStrict) = Reword(bound);
        return Sides(sum, isStrict ? Expr.Less : Expr.LessOrEqual, isStrict ? Expr.Greater : Expr.GreaterOrEqual);
    }

    public Expr Equation(LinearSum subject, Rational value)
    {
        if (value.IsZero
            && subject.Terms.Keys.ToList()
                is [{ Op: Op.Mod, Operands: [{ Op: Op.Add, Operands: [{ Op: Op.Variable } x, var other] }] } remainder]
            && (
                other is { Op: Op.Scale } && other.Value == -1 ? other.Operands[0]
                : remainder.Value == 2 ? other
                : null) is { Op: Op.Variable } y)
        {
            var (first, second) = vocabulary.Rank(x) <= vocabulary.Rank(y) ? (x, y) : (y, x);
            return Expr.Equal(Expr.Mod(first, remainder.Value.Numerator), Expr.Mod(second, remainder.Value.Numerator));
        }

        var sum = vocabulary.WithNames(subject + -value);
        return Sides(sum.Terms.MinBy(term => vocabulary.Rank(term.Key)).Value.Sign * sum, Expr.Equal, Expr.Equal);
    }

    /// <summary>Two bounds on one subject, as <c>0 &lt;= x + y &lt; 5</c>.</summary>
    public Expr Range(Bound lower, Bound upper)
    {
        (lower, upper) = (Reword(lower), Reword(upper));
        var factor = FactorFor(lower.Sum, upper.Sum);
        (lower, upper) = (lower with { Sum = factor * lower.Sum }, upper with { Sum = factor * upper.Sum });
        var middle = new LinearSum(upper.Sum.Terms);
        bool reversed =
            middle.Part(1).Terms.Count == 0 || (middle.Part(-1).Terms.Count > 0 && vocabulary.Reverses(middle));
        return reversed ? Around(upper, -middle, lower) : Around(lower, middle, upper);
    }

    /// <summary>
    /// Two bounds that share an atom, as <c>0 &lt;= x &lt;= fuel</c>, or null if that would need a negative term.
    /// </summary>
    public Expr? Chain(Bound lower, Bound upper)
    {
        (lower, upper) = (Reword(lower), Reword(upper));
        var middle = upper.Sum.Part(1);
        bool sharesAtom =
            middle.Terms.Count == 1 && middle.Terms.Values.Single() == 1 && middle.Equals(-lower.Sum.Part(-1));
        bool hasLongFraction = Scaling.IsLongFraction(lower.Sum.Constant) || Scaling.IsLongFraction(upper.Sum.Constant);
        return sharesAtom && !hasLongFraction ? Around(lower, middle, upper) : null;
    }

    /// <summary>
    /// <c>a + r &lt;= 0</c> and <c>-a + r &lt;= 0</c> together say <c>abs(a) + r &lt;= 0</c>, and one of them holds if
    /// <c>-abs(a) + r &lt;= 0</c>. Null unless that reads as a distance.
    /// </summary>
    public Bound? Distance(Bound first, Bound second, bool both, int mostAtoms)
    {
        var half = new Rational(1, 2);
        var a = half * (first.Sum - second.Sum);
        var r = half * (first.Sum + second.Sum);
        bool isDistance =
            first.IsStrict == second.IsStrict
            && a.Terms.Count > 0
            && a.Terms.Count <= mostAtoms
            && r.Terms.Count > 0
            && !a.Terms.Keys.Any(atom => atom.Op != Op.Variable || r.Terms.ContainsKey(atom))
            && (a.Constant / a.Split().Factor).IsInteger
            && (a.Constant.IsZero || r.Constant.IsZero || r.Constant == 1);
        return isDistance ? new(r + ((both ? 1 : -1) * vocabulary.Magnitude(a)), first.IsStrict) : null;
    }

    private static Func<Expr, Expr, Expr> Rising(Bound bound) => bound.IsStrict ? Expr.Less : Expr.LessOrEqual;

    private static int Clutter(LinearSum side) =>
        (2 * side.Terms.Count) + side.Terms.Values.Count(weight => weight != 1);

    private Rational FactorFor(params LinearSum[] sums) => Scaling.FactorFor(sums, vocabulary.Factors);

    private Expr Around(Bound lower, LinearSum middle, Bound upper)
    {
        var written = vocabulary.Write(middle);
        return Expr.And(
            Rising(lower)(vocabulary.Write(lower.Sum + middle), written),
            Rising(upper)(written, vocabulary.Write(middle - upper.Sum)));
    }

    // Over the integers `x <= 9` is also `x < 10`. Take the constant that a guard has, or else the one that is zero.
    private Bound Reword(Bound bound)
    {
        var strict = bound.Sum + -1;
        if (!bound.IsStrict && bound.Sum.IsInteger && !vocabulary.Compares(bound.Sum)
            && (vocabulary.Compares(strict) || vocabulary.WithNames(strict).Constant.IsZero))
        {
            bound = new(strict, true);
        }

        return bound with { Sum = vocabulary.WithNames(bound.Sum) };
    }

    private Expr Sides(LinearSum sum, Func<Expr, Expr, Expr> compare, Func<Expr, Expr, Expr> mirrored)
    {
        sum = FactorFor(sum) * sum;
        var (added, subtracted) = (sum.Part(1), -sum.Part(-1));
        bool reversed =
            added.Terms.Count == 0
            || (
                subtracted.Terms.Count > 0
                && (
                    Clutter(added) == Clutter(subtracted)
                        ? vocabulary.Reverses(sum)
                        : Clutter(subtracted) < Clutter(added)));
        return reversed
            ? mirrored(vocabulary.Write(subtracted), vocabulary.Write(added + sum.Constant))
            : compare(vocabulary.Write(added), vocabulary.Write(subtracted + -sum.Constant));
    }
}
