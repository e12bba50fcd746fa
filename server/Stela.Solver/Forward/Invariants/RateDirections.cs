namespace Stela.Solver.Forward;

/// <summary>
/// Finds the sums of variables that some transitions never raise, such as progress against fuel. They are the faces of
/// the convex hull of the transitions' changes, with and without the origin, in each projection on a few variables.
/// </summary>
internal sealed class RateDirections(CompiledGame game, AbstractGraph graph, WorkMeter meter)
{
    private const int MostVariables = 4;
    private const int MostProjections = 60;
    private const int MostPoints = 14;

    private readonly Dictionary<Transition, List<double[]>> _rates = new(ReferenceEqualityComparer.Instance);

    /// <summary>The directions over fewer variables come first.</summary>
    public List<Direction> Of(IEnumerable<Transition> transitions)
    {
        List<double[]> rates = [.. transitions.SelectMany(RatesOf)];
        int[] moving = [.. game.Numbers.Where(slot => rates.Exists(rate => Math.Abs(rate[slot]) > 1e-9))];
        var projections = Enumerable.Range(2, MostVariables - 1).SelectMany(size => Subsets(moving.Length, size));
        List<Direction> found = [];
        foreach (int[] projection in projections.Take(MostProjections))
        {
            int[] slots = Array.ConvertAll(projection, index => moving[index]);
            var points = Project(rates, slots);
            foreach (double[] normal in Normals(points, slots.Length))
            {
                if (Shorten(normal, points, slots) is { } direction && !found.Contains(direction))
                {
                    found.Add(direction);
                }
            }
        }

        return found;
    }

    private static IEnumerable<int[]> Subsets(int count, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, count).SelectMany(last => Subsets(last, size - 1).Select(rest => (int[])[.. rest, last]));

    private static bool NeverRaises(double[] normal, List<double[]> points) => points.TrueForAll(point =>
        Direction.Dot(normal, point) <= 1e-11 * Direction.Largest(normal) * Direction.Largest(point));

    /// <summary>The vector that is orthogonal to the rows, of which there is one fewer than columns.</summary>
    private static double[] Cross(double[][] rows)
    {
        int[] columns = [.. Enumerable.Range(0, rows.Length + 1)];
        return Array.ConvertAll(columns, column => (1 - (column % 2 * 2)) * Minor(rows, 0, 1 << column));
    }

    private static double Minor(double[][] rows, int row, int usedColumns)
    {
        double sum = row == rows.Length ? 1 : 0;
        double magnitude = 0;
        for (int column = 0, sign = 1; row < rows.Length && column <= rows.Length; column++)
        {
            if ((usedColumns & (1 << column)) == 0)
            {
                double term = sign * rows[row][column] * Minor(rows, row + 1, usedColumns | (1 << column));
                sum += term;
                magnitude += Math.Abs(term);
                sign = -sign;
            }
        }

        return Math.Abs(sum) < 1e-10 * magnitude ? 0 : sum;
    }

    private List<double[]> Project(List<double[]> rates, int[] slots)
    {
        meter.Charge(10 * rates.Count);
        List<double[]> points = [];
        foreach (double[] rate in rates)
        {
            double[] point = Array.ConvertAll(slots, slot => rate[slot]);
            if (Array.TrueForAll(point, double.IsFinite)
                && Direction.Largest(point) > 0
                && !points.Exists(other => other.AsSpan().SequenceEqual(point)))
            {
                points.Add(point);
            }
        }

        // Of too many points, those are kept that are extreme in some diagonal direction.
        return points.Count <= MostPoints ? points : [.. Enumerable.Range(0, 1 << slots.Length)
            .Select(signs => points.MaxBy(point => point.Select((x, i) => (signs >> i & 1) == 0 ? x : -x).Sum())!)
            .Distinct()];
    }

    private IEnumerable<double[]> Normals(List<double[]> points, int size)
    {
        double[][] corners = [new double[size], .. points];
        foreach (int[] face in Subsets(corners.Length, size))
        {
            meter.Charge(20 * size * size);
            double[] first = corners[face[0]];
            double[] normal = Cross([.. face.Skip(1).Select(i => corners[i].Zip(first, (a, b) => a - b).ToArray())]);
            if (Array.Exists(normal, weight => weight == 0))
            {
                continue;
            }

            foreach (double[] side in (double[][])[normal, Array.ConvertAll(normal, weight => -weight)])
            {
                double height = Direction.Dot(side, first);
                double noise = 1e-10 * Direction.Largest(side);
                if (height <= noise
                    && points.TrueForAll(p => Direction.Dot(side, p) <= height + (noise * Direction.Largest(p))))
                {
                    yield return side;
                }
            }
        }
    }

    /// <summary>
    /// The direction itself if its numbers are short, or else a rounded one that the points do not raise either.
    /// </summary>
    private Direction? Shorten(double[] normal, List<double[]> points, int[] slots)
    {
        Direction? Lift(double[] weights)
        {
            double[] all = new double[game.Size];
            for (int i = 0; i < slots.Length; i++)
            {
                all[slots[i]] = weights[i];
            }

            return Direction.Of(all);
        }

        if (Lift(normal) is { Scale: <= 1e5 } exact)
        {
            return exact;
        }

        double largest = Direction.Largest(normal);
        for (int upwards = 0; upwards < 1 << normal.Length; upwards++)
        {
            double[] rounded = new double[normal.Length];
            for (int i = 0; i < rounded.Length; i++)
            {
                double unit = Math.Max(1e-7, Fractions.Unit(normal[i] / largest, 3));
                double units = normal[i] / largest / unit;
                rounded[i] = unit * ((upwards >> i & 1) == 0 ? Math.Floor(units + 1e-9) : Math.Ceiling(units - 1e-9));
            }

            if (NeverRaises(rounded, points))
            {
                return Lift(rounded);
            }
        }

        return Lift(normal);
    }

    /// <summary>
    /// Extreme changes of the variables. A variable that is reset, or can change without bound, has NaN.
    /// </summary>
    private List<double[]> RatesOf(Transition transition)
    {
        if (_rates.TryGetValue(transition, out var rates))
        {
            return rates;
        }

        double[][] changes = Array.ConvertAll(transition.Update, row => (double[])[.. row]);
        for (int slot = 0; slot < game.Size; slot++)
        {
            changes[slot][slot] -= 1;
        }

        bool IsKept(int slot) => transition.Update[slot][slot] > 0;
        int[] varying = [.. game.Numbers
            .Where(slot => IsKept(slot) && Direction.Largest(changes[slot].AsSpan(0, graph.Size)) > 0)
            .Take(MostVariables)];
        var change = transition with { Update = changes };
        _rates[transition] = rates = [];
        for (int signs = 0; signs < 1 << varying.Length; signs++)
        {
            // Unequal weights keep changes that mirror each other from cancelling.
            double[] weights = new double[game.Size];
            for (int i = 0; i < varying.Length; i++)
            {
                weights[varying[i]] = ((signs >> i & 1) == 0 ? 1 : -1) * (1 + (0.37 * i));
            }

            if (graph.Solver.Maximise(change.After(weights, graph.Size), transition.Constraints))
            {
                rates.Add([.. changes.Select((row, slot) => IsKept(slot) ? ValueAtOptimum(row) : double.NaN)]);
            }
        }

        return rates;
    }

    private double ValueAtOptimum(double[] form)
    {
        var value = Extended.Of(form[^1]);
        for (int i = 0; i < graph.Size; i++)
        {
            value += form[i] * graph.Solver.Point[i];
        }

        return value.IsFinite ? Math.Round(value.Real, 12) + 0.0 : double.NaN;
    }
}
