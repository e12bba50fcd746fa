using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>Reads literals as constraints, so that all that a cube says of one subject is in one place.</summary>
internal static class Literals
{
    public static List<Constraint> ReadCube(IEnumerable<Expr> literals) =>
        [
            .. literals.Select(Read)
                .GroupBy(constraint => constraint.Subject)
                .Select(same => new Constraint(
                    same.Key,
                    same.Aggregate(ValueSet.All, (values, constraint) => values.Intersect(constraint.Values)))),
        ];

    public static bool ComparesNumbers(Expr e) =>
        e.Op is Op.Equal or Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual
        && e.Operands[0].Sort != Sort.Bool;

    public static LinearSum Difference(Expr comparison) =>
        LinearSum.Of(comparison.Operands[0]) - LinearSum.Of(comparison.Operands[1]);

    /// <summary>Any formula that is not a literal is taken whole, as a flag.</summary>
    public static Constraint Read(Expr literal)
    {
        if (literal.Op == Op.Not)
        {
            return Read(literal.Operands[0]).Negated();
        }

        if (literal is
            {
                Op: Op.Equal,
                Operands: [{ Op: Op.Mod } remainder, { IsConstant: true, Value.IsInteger: true } value]
            }
            && ReadRemainder(LinearSum.Of(remainder.Operands[0]), remainder.Value.Numerator, value.Value.Numerator)
                is { } divisibility)
        {
            return divisibility;
        }

        if (!ComparesNumbers(literal) || Difference(literal) is not { Terms.Count: > 0 } difference)
        {
            return new(LinearSum.Atom(literal), ValueSet.Above(Cut.After(0, integers: true)));
        }

        var (factor, subject) = difference.Split();
        var bound = -difference.Constant / factor;
        if (literal.Op == Op.Equal)
        {
            return new(subject, ValueSet.Between(bound, bound, subject.IsInteger));
        }

        bool isUpper = (literal.Op is Op.Less or Op.LessOrEqual) == (factor.Sign > 0);
        bool isStrict = literal.Op is Op.Less or Op.Greater;
        var cut = isUpper == isStrict ? Cut.Before(bound, subject.IsInteger) : Cut.After(bound, subject.IsInteger);
        return new(subject, isUpper ? ValueSet.Below(cut) : ValueSet.Above(cut));
    }

    // Weights become the residues nearest to zero, so `(x + 2 * y) mod 3` reads `(x - y) mod 3`.
    private static Constraint? ReadRemainder(LinearSum sum, BigInteger modulus, BigInteger remainder)
    {
        if (!sum.IsInteger || remainder < 0 || remainder >= modulus)
        {
            return null;
        }

        Rational Nearest(Rational weight) =>
            Rational.Mod(weight.Numerator + ((modulus - 1) / 2), modulus) - ((modulus - 1) / 2);
        var terms = sum.Terms.Where(term => !Nearest(term.Value).IsZero)
            .OrderBy(term => ExprPrinter.Print(term.Key, 80), StringComparer.Ordinal)
            .ToList();
        if (terms.Count == 0)
        {
            return null;
        }

        int sign = Nearest(terms[0].Value).Sign;
        var atom = Expr.Mod(Expr.Add(terms.Select(term => Expr.Scale(Nearest(sign * term.Value), term.Key))), modulus);
        remainder = Rational.Mod(sign * (remainder - sum.Constant.Numerator), modulus);

        // The ends of the range are left open, so that "not the first" and "any of the others" are one set.
        var values = ValueSet.Between(remainder, remainder, integers: true);
        values =
            remainder.IsZero ? ValueSet.Below(values.Cuts[1])
            : remainder == modulus - 1 ? ValueSet.Above(values.Cuts[0])
            : values;
        return new(LinearSum.Atom(atom), values);
    }
}
