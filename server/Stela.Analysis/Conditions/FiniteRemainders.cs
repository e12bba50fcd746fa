using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// Restates a condition on one integer without remainders, where they only pick out a few values. So
/// <c>n &lt;= 3 || (n &lt;= 5 &amp;&amp; n mod 2 == 0)</c> becomes <c>n &lt;= 4</c>.
/// </summary>
internal static class FiniteRemainders
{
    private const int MostValues = 512;

    /// <returns>Null if the condition is of another kind, or needs its remainders for infinitely many values.</returns>
    public static Constraint? Remove(Expr condition, List<List<Constraint>> cubes)
    {
        if (condition.Variables() is not [{ Sort: Sort.Int } variable])
        {
            return null;
        }

        var atom = Expr.Of(variable);
        var subject = LinearSum.Atom(atom);
        var isBound = cubes.SelectMany(cube => cube).ToLookup(constraint => constraint.Subject.Equals(subject));
        var ends = isBound[true].SelectMany(bound => bound.Values.Cuts).Select(cut => cut.Value).ToList();
        var moduli = isBound[false].Select(constraint => Modulus(constraint, atom)).ToList();
        if (ends.Count == 0 || moduli.Count == 0 || moduli.Contains(0))
        {
            return null;
        }

        // Beyond its bounds the condition repeats, so one period on each side shows all of it.
        var period = moduli.Aggregate((a, b) => a * b / BigInteger.GreatestCommonDivisor(a, b));
        var lowest = ends.Min() - period;
        var count = ends.Max() + period - lowest + 1;
        if (count > MostValues)
        {
            return null;
        }

        bool HoldsAt(int offset) => Valuation.Empty.With(variable, lowest + offset).Satisfies(condition);
        bool[] holds = [.. Enumerable.Range(0, (int)count.Numerator).Select(HoldsAt)];
        if (holds.Take((int)period).Contains(!holds[0]) || holds.TakeLast((int)period).Contains(!holds[^1]))
        {
            return null;
        }

        var flips = Enumerable.Range(0, holds.Length - 1).Where(offset => holds[offset] != holds[offset + 1]);
        return new(subject, new(holds[0], [.. flips.Select(offset => Cut.After(lowest + offset, integers: true))]));
    }

    // Zero unless the constraint is on a remainder of a multiple of the atom.
    private static BigInteger Modulus(Constraint constraint, Expr atom) =>
        constraint.Subject.Terms.Keys.ToList() is [{ Op: Op.Mod } remainder]
        && LinearSum.Of(remainder.Operands[0]).Terms.Keys.All(atom.Equals)
            ? remainder.Value.Abs().Numerator
            : 0;
}
