using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Two cubes that differ only in their constants, read as the start of a family that goes on that way.
/// </summary>
internal sealed class CubeExtrapolation
{
    private CubeExtrapolation(Formula[] literals, Rational[] steps)
    {
        Literals = literals;
        Steps = steps;
    }

    /// <summary>The literals of the newer cube.</summary>
    public Formula[] Literals { get; }

    /// <summary>How far each bound moved outwards.</summary>
    public Rational[] Steps { get; }

    /// <summary>
    /// Extrapolates from the nearest older cube of the same shape on which some bound was tighter, if there is one.
    /// </summary>
    public static CubeExtrapolation? Nearest(Formula cube, IEnumerable<Formula> older)
    {
        CubeExtrapolation? best = null;
        foreach (var other in older)
        {
            if (Between(other.Conjuncts, cube.Conjuncts) is { } found
                && (best is null || found.Length() < best.Length()))
            {
                best = found;
            }
        }

        return best;
    }

    /// <summary>The number of further steps until the family holds a state.</summary>
    public Rank StepsNeeded()
    {
        var growing = Enumerable.Range(0, Steps.Length).Where(i => Steps[i].Sign > 0).ToList();
        var common = growing.Aggregate(
            System.Numerics.BigInteger.One,
            (multiple, i) => Rational.Lcm(multiple, Steps[i].Numerator));
        return new(
            [.. growing.Select(i => growing.Count == 1 ? Literals[i].Excess : common / Steps[i] * Literals[i].Excess)]);
    }

    /// <summary>The union of the family. Whole steps keep its gaps, as congruences; real steps fill them.</summary>
    public Formula Ray(Reasoner reasoner, Sort steps)
    {
        var table = reasoner.Table;
        var count = table.VarOf(Variable.Fresh("steps", steps));
        var member = Literals.Select((literal, i) =>
            Steps[i].IsZero
                ? literal
                : table.AtMostZero(literal.Excess.Plus(-Steps[i], Affine.Of(count)), literal.IsStrict));
        return reasoner.Projector.Exists([count], table.And(member.Append(table.AtMostZero(-1 * Affine.Of(count)))));
    }

    private static CubeExtrapolation? Between(Formula[] older, Formula[] newer)
    {
        if (older.Length != newer.Length)
        {
            return null;
        }

        var steps = new Rational[newer.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            var from = older[i];
            var to = newer[i];
            if (from != to && (!to.IsNumericBound || from.Term != to.Term || from.Kind != to.Kind))
            {
                return null;
            }

            steps[i] = to.Kind == FormulaKind.Upper ? to.Bound - from.Bound : from.Bound - to.Bound;
        }

        return Array.Exists(steps, step => step.Sign > 0) ? new(newer, steps) : null;
    }

    private Rational Length() => Steps.Aggregate(Rational.Zero, (sum, step) => sum + step.Abs());
}
