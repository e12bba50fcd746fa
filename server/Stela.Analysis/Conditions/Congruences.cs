using System.Numerics;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// Finds a remainder that all the cases of a condition share. In <c>h == 4 || h mod 6 == 0 || h mod 6 == 2</c> that is
/// <c>h mod 2 == 0</c>, and taking it for granted leaves little else to say.
/// </summary>
internal static class Congruences
{
    private const int MostSubjects = 4;

    /// <param name="known">Constraints that are taken for granted.</param>
    public static IEnumerable<Expr> SharedBy(List<List<Constraint>> cubes, IReadOnlyList<Constraint> known)
    {
        var subjects = cubes[0]
            .Select(constraint =>
                RemainderIn(constraint) is { } remainder ? LinearSum.Of(remainder.Operands[0]) : constraint.Subject)
            .Where(subject =>
                subject.IsInteger && subject.Terms.Keys.All(atom => atom is { Op: Op.Variable, Sort: Sort.Int }))
            .Distinct();
        foreach (var subject in subjects.Take(MostSubjects))
        {
            var (modulus, residue) = cubes.Select(cube => ClassOf(subject, cube, known)).Aggregate(Join);
            if (modulus > 1)
            {
                var sum = Expr.Add(subject.Terms.Select(term => Expr.Scale(term.Value, term.Key)));
                yield return Expr.Equal(Expr.Mod(sum, modulus), Expr.Number(Rational.Mod(residue, modulus)));
            }
        }
    }

    private static Expr? RemainderIn(Constraint constraint) =>
        constraint.Subject.Terms.Keys.ToList() is [{ Op: Op.Mod } remainder] ? remainder : null;

    // The smallest class that holds both.
    private static ResidueClass Join(ResidueClass a, ResidueClass b) =>
        new(
            BigInteger.GreatestCommonDivisor(
                BigInteger.GreatestCommonDivisor(a.Modulus, b.Modulus), a.Residue - b.Residue),
            a.Residue);

    private static ResidueClass ClassOf(LinearSum subject, List<Constraint> cube, IReadOnlyList<Constraint> known)
    {
        var found = new ResidueClass(1, 0);
        foreach (var constraint in cube)
        {
            if (constraint.Subject.Equals(subject))
            {
                var possible = known.FirstOrDefault(other => other.Subject.Equals(subject))?.Values ?? ValueSet.All;
                if (ClassOf(constraint.Values.Intersect(possible), 0) is { } ofPoints)
                {
                    return ofPoints;
                }
            }
            else if (RemainderIn(constraint) is { } remainder && LinearSum.Of(remainder.Operands[0]).Equals(subject))
            {
                var modulus = remainder.Value.Abs();
                found = ClassOf(
                    constraint.Values.Intersect(ValueSet.Between(0, modulus - 1, integers: true)),
                    modulus.Numerator) ?? found;
            }
        }

        return found;
    }

    // Null unless the values are single points.
    private static ResidueClass? ClassOf(ValueSet values, BigInteger modulus)
    {
        var points = values.Intervals.Select(interval => interval.Point(integers: true)).ToList();
        return points.Count == 0 || points.Contains(null)
            ? null
            : points.Select(point => new ResidueClass(modulus, point!.Value.Numerator)).Aggregate(Join);
    }

    /// <param name="Modulus">Zero for a single value.</param>
    private readonly record struct ResidueClass(BigInteger Modulus, BigInteger Residue);
}
