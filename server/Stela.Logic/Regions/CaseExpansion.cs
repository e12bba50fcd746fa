namespace Stela.Logic;

/// <summary>
/// Projects Booleans, and integers that are compared only with constants, by a copy of the formula for each class of values.
/// That asks no query, and keeps the structure that a list of cubes would multiply out.
/// </summary>
internal static class CaseExpansion
{
    private const int MostCopies = 16;

    /// <summary>The projection, or null if some variable is of another kind or there would be too many copies.</summary>
    public static Formula? Exists(FormulaTable table, Var[] vars, Formula formula)
    {
        var literals = formula.Literals();
        List<List<Substitution>> cases = [];
        int copies = 1;
        foreach (var variable in vars)
        {
            if (Representatives(table, variable, literals.FindAll(literal => literal.Mentions(variable)), formula) is not { } values)
            {
                return null;
            }

            cases.Add(values);
            copies *= values.Count;
            if (copies > MostCopies)
            {
                return null;
            }
        }

        return cases.Aggregate(formula, (rest, values) => table.Or(values.Select(value => value.Apply(rest))));
    }

    /// <summary>A value from each interval in which none of the variable's literals changes its truth.</summary>
    private static List<Substitution>? Representatives(FormulaTable table, Var variable, List<Formula> literals, Formula formula)
    {
        if (variable.Sort == Sort.Bool)
        {
            return [Substitution.Of(table, variable, false), Substitution.Of(table, variable, true)];
        }

        if (variable.Sort == Sort.Real || !literals.TrueForAll(literal => literal.IsBound && literal.Vars.Length == 1))
        {
            return null;
        }

        List<Rational> starts = [.. literals.Select(bound => bound.Kind == FormulaKind.Lower ? bound.Bound : bound.Bound + 1).Distinct()];
        var (low, high) = formula.RangeOf(variable);
        return [.. starts
            .Append(starts.Min() - 1)
            .Where(value => !(value < low || value > high))
            .Select(value => Substitution.Of(table, variable, Affine.Of(value)))];
    }
}
