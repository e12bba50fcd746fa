using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Where a term falls for good under an update: a position, once speed and acceleration both point the right way.
/// </summary>
internal static class FallingTrend
{
    private const int OrderLimit = 4;

    /// <summary>
    /// The states in which the term's change is negative and no change of a change is positive. Null if the change is
    /// constant anyway, or the differences do not end in one that is never positive.
    /// </summary>
    public static Formula? Where(FormulaTable table, Affine term, Substitution update, Var[] inputs)
    {
        List<Formula> signs = [];
        while (signs.Count < OrderLimit && update.Apply(term) is [var next] && !next.Value.Vars.Intersect(inputs).Any())
        {
            term = next.Value - term;
            if (term.IsConstant)
            {
                return signs.Count > 0 && term.Constant.Sign <= 0 ? table.And(signs) : null;
            }

            signs.Add(table.AtMostZero(signs.Count == 0 ? term + 1 : term));
        }

        return null;
    }
}
