namespace Stela.Solver.Forward;

/// <summary>An upper bound on a weighted sum of coordinates.</summary>
internal class Constraint
{
    public Constraint(double[] weights, Extended bound)
    {
        int count = weights.Length - weights.AsSpan().Count(0.0);
        Indices = new int[count];
        Weights = new double[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            if (weights[index] != 0)
            {
                Indices[next] = index;
                Weights[next++] = weights[index];
            }
        }

        Bound = bound;
    }

    /// <summary>The coordinates whose weight is not zero.</summary>
    public int[] Indices { get; }

    public double[] Weights { get; }

    public Extended Bound { get; set; }
}

/// <summary>
/// A sum of constraints with positive multipliers, as in Farkas' lemma. It bounds an objective or shows that there is
/// no solution, and it can be read again after the bounds have moved, which saves most linear programs.
/// </summary>
/// <param name="Offset">What does not come from the constraints.</param>
internal sealed record Combination(Constraint[] Constraints, double[] Multipliers, Extended Offset)
{
    public Extended Value
    {
        get
        {
            var total = Offset;
            for (int i = 0; i < Constraints.Length; i++)
            {
                if (Constraints[i].Bound.IsInfinity)
                {
                    return Extended.Infinity;
                }

                total += Multipliers[i] * Constraints[i].Bound;
            }

            return total;
        }
    }

    /// <summary>For a sum whose left sides cancel: whether it still says that zero is negative.</summary>
    public bool IsContradiction => Value.Implies(Extended.Of(0, isStrict: true));
}
