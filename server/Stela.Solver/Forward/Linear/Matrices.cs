namespace Stela.Solver.Forward;

/// <summary>Linear algebra in floating point, for a few variables.</summary>
internal static class Matrices
{
    private const double Noise = 1e-9;

    /// <summary>
    /// A basis of the vectors that all rows of a square matrix are orthogonal to. The rows are changed.
    /// </summary>
    public static IEnumerable<double[]> NullSpace(double[][] rows)
    {
        int size = rows.Length;
        List<int> pivots = [];
        for (int column = 0; column < size; column++)
        {
            int rank = pivots.Count;
            int best = Enumerable.Range(rank, size - rank).MaxBy(row => Math.Abs(rows[row][column]));
            double pivot = rows[best][column];
            if (Math.Abs(pivot) < Noise)
            {
                double[] vector = Direction.Axis(size, column).Weights;
                foreach (var (row, basic) in pivots.Index())
                {
                    vector[basic] = Math.Abs(rows[row][column]) < Noise ? 0 : -rows[row][column];
                }

                yield return vector;
                continue;
            }

            double[] unit = Array.ConvertAll(rows[best], weight => weight / pivot);
            rows[best] = rows[rank];
            for (int row = 0; row < size; row++)
            {
                double factor = rows[row][column];
                rows[row] = row == rank ? unit : [.. rows[row].Select((weight, i) => weight - (factor * unit[i]))];
            }

            pivots.Add(column);
        }
    }

    /// <summary>
    /// The nearest point that meets the equations, by Gram-Schmidt. One that contradicts those before it is left out.
    /// </summary>
    /// <param name="equations">Forms that must be zero: a weight for each coordinate, and a constant.</param>
    public static double[] Project(double[] point, IEnumerable<double[]> equations)
    {
        int size = point.Length;
        double Product(double[] a, double[] b) => Direction.Dot(a.AsSpan(0, size), b);
        static double[] Less(double[] a, double factor, double[] b) => [.. a.Select((x, i) => x - (factor * b[i]))];
        List<double[]> basis = [];
        foreach (double[] equation in equations)
        {
            double[] rest = basis.Aggregate(equation, (form, unit) => Less(form, Product(form, unit), unit));
            double length = Math.Sqrt(Product(rest, rest));
            if (length > Noise)
            {
                double[] unit = Array.ConvertAll(rest, weight => weight / length);
                point = Less(point, Product(unit, point) + unit[size], unit);
                basis.Add(unit);
            }
        }

        return point;
    }
}
