namespace Stela.Solver.Forward;

/// <summary>
/// Lowers bounds to where each equals its reason, a sum of the others. This is one step of Newton's method.
/// </summary>
internal static class LinearFixpoint
{
    public static void Solve(
        List<TemplateBound> bounds,
        Dictionary<TemplateBound, Combination> reasons,
        WorkMeter meter)
    {
        var unknowns = bounds.FindAll(reasons.ContainsKey);
        meter.Charge(40 * unknowns.Count);
        var components = StrongComponents.Of(unknowns, bound => reasons[bound].Constraints.OfType<TemplateBound>());
        foreach (var component in components)
        {
            meter.Charge((long)component.Count * component.Count * component.Count / 16);
            var values = Eliminate(component, reasons);
            for (int i = 0; i < values?.Length; i++)
            {
                component[i].Bound = component[i].Bound.Exceeds(values[i]) ? values[i] : component[i].Bound;
            }
        }
    }

    /// <summary>Gauss-Jordan elimination. Null if the sums do not contract, so that there is no one solution.</summary>
    private static Extended[]? Eliminate(List<TemplateBound> unknowns, Dictionary<TemplateBound, Combination> reasons)
    {
        int count = unknowns.Count;
        double[][] rows = new double[count][];
        var values = new Extended[count];
        for (int i = 0; i < count; i++)
        {
            var reason = reasons[unknowns[i]];
            rows[i] = new double[count];
            rows[i][i] = 1;
            values[i] = reason.Offset;
            for (int k = 0; k < reason.Constraints.Length; k++)
            {
                int column = reason.Constraints[k] is TemplateBound bound ? unknowns.IndexOf(bound) : -1;
                if (column >= 0)
                {
                    rows[i][column] -= reason.Multipliers[k];
                }
                else
                {
                    values[i] += reason.Multipliers[k] * reason.Constraints[k].Bound;
                }
            }
        }

        for (int pivot = 0; pivot < count; pivot++)
        {
            if (rows[pivot][pivot] < 1e-9)
            {
                return null;
            }

            for (int i = 0; i < count; i++)
            {
                double factor = i == pivot ? 0 : -rows[i][pivot] / rows[pivot][pivot];
                for (int k = pivot; factor != 0 && k < count; k++)
                {
                    rows[i][k] += factor * rows[pivot][k];
                }

                values[i] += factor * values[pivot];
            }
        }

        return [.. values.Select((value, i) => (1 / rows[i][i] * value) with { Tiny = 0 })];
    }
}
