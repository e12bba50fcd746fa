namespace Stela.Logic;

/// <summary>
/// Projects Booleans, and integers that have few values or are compared only with constants, by a copy of the formula
/// for each class of values. That asks no query, and keeps the structure that a list of cubes would multiply out.
/// </summary>
internal static class CaseExpansion
{
    private const int MostCopies = 32;
    private const int MostListedValues = 3;

    /// <summary>
    /// The projection, or null if some variable is of another kind or there would be too many copies.
    /// </summary>
    public static Formula? Exists(FormulaTable table, Var[] vars, Formula formula)
    {
        var literals = formula.Literals();
        List<List<Substitution>> cases = [];
        int copies = 1;
        foreach (var variable in vars)
        {
            var own = literals.FindAll(literal => literal.Mentions(variable));
            if (Representatives(table, variable, own, formula) is not { } values)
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
    private static List<Substitution>? Representatives(
        FormulaTable table,
        Var variable,
        List<Formula> literals,
        Formula formula)
    {
        if (variable.Sort == Sort.Bool)
        {
            return [Substitution.Of(table, variable, false), Substitution.Of(table, variable, true)];
        }

        if (variable.Sort == Sort.Real)
        {
            return null;
        }

        var (low, high) = formula.RangeOf(variable);
        Substitution Put(Rational value) => Substitution.Of(table, variable, Affine.Of(value));
        if (!literals.TrueForAll(literal => literal.IsBound && literal.Vars.Length == 1))
        {
            return high - low is { } width && width < MostListedValues
                ? [.. Enumerable.Range(0, (int)width.Numerator + 1).Select(offset => Put(low!.Value + offset))]
                : null;
        }

        List<Rational> starts =
            [.. literals.Select(bound => bound.Kind == FormulaKind.Lower ? bound.Bound : bound.Bound + 1).Distinct()];
        return [.. starts.Append(starts.Min() - 1).Where(value => !(value < low || value > high)).Select(Put)];
    }
}
