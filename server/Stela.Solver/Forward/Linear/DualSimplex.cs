namespace Stela.Solver.Forward;

/// <summary>
/// Linear programming in floating point, for few coordinates and many constraints. It starts at the best corner of the
/// box of side M and brings in one violated constraint at a time, so constraints may be added to a solved program.
/// </summary>
internal sealed class DualSimplex(int size, WorkMeter meter, bool isNonNegative = false)
{
    private const double PivotNoise = 1e-9;
    private const double Dust = 1e-13;

    // The basis has a constraint for each coordinate. Null stands for a side of the box.
    private readonly Constraint?[] _basis = new Constraint?[size];
    private readonly int[] _positions = new int[size];
    private readonly double[][] _inverse = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
    private readonly double[] _multipliers = new double[size];
    private readonly double[] _column = new double[size];
    private readonly Extended[] _point = new Extended[size];
    private Constraint? _conflict;

    public IReadOnlyList<Extended> Point => _point;

    /// <summary>
    /// The positions of the constraints that meet in the optimum. A side of the box has a negative one.
    /// </summary>
    public int[] Basis => [.. _positions];

    /// <summary>
    /// False if the constraints have no solution. An objective that is too short is padded with zeros.
    /// </summary>
    /// <param name="likely">
    /// The <see cref="Basis"/> of a like program over the same constraints, which is tried first.
    /// </param>
    public bool Maximise(ReadOnlySpan<double> objective, ReadOnlySpan<Constraint> constraints, int[]? likely = null)
    {
        for (int i = 0; i < size; i++)
        {
            double weight = i < objective.Length ? objective[i] : 0;
            double side = weight > 0 ? 1 : -1;
            Array.Clear(_inverse[i]);
            _inverse[i][i] = side;
            _basis[i] = null;
            _positions[i] = i - size;
            _multipliers[i] = Math.Abs(weight);
            _point[i] = isNonNegative ? default : new(side, 0, 0);
        }

        foreach (int position in likely ?? [])
        {
            meter.Charge(4 + (size * size / 8));
            if (position >= 0
                && FindViolated(constraints.Slice(position, 1), takesFirst: true, out var excess) == 0
                && FindLeaving(constraints[position], takesFirst: false) is >= 0 and int leaving)
            {
                Pivot(leaving, excess);
                _basis[leaving] = constraints[position];
                _positions[leaving] = position;
            }
        }

        return Resume(constraints);
    }

    /// <summary>Goes on from the last optimum, after constraints were appended.</summary>
    public bool Resume(ReadOnlySpan<Constraint> constraints)
    {
        int patience = 20 + (4 * size);
        for (int pivots = 0; pivots < 50 * patience; pivots++)
        {
            meter.Charge(constraints.Length + 8 + (size * size / 8));

            // Bland's rule is slower, but cannot cycle.
            bool takesFirst = pivots > patience;
            int entering = FindViolated(constraints, takesFirst, out var excess);
            if (entering < 0)
            {
                return true;
            }

            int leaving = FindLeaving(constraints[entering], takesFirst);
            if (leaving < 0)
            {
                _conflict = constraints[entering];
                return false;
            }

            Pivot(leaving, excess);
            _basis[leaving] = constraints[entering];
            _positions[leaving] = entering;
        }

        throw new AbandonedException();
    }

    /// <summary>After success: the sum of constraints that bounds the objective plus a constant.</summary>
    public Combination Optimum(double constant) => Combine(_multipliers, 1, null, constant);

    /// <summary>After failure: the sum of constraints that is a contradiction.</summary>
    public Combination Conflict() => Combine(_column, -1, _conflict, 0);

    /// <summary>After success: a real solution, for the least M of zero or more that gives one.</summary>
    public double[] FinitePoint(ReadOnlySpan<Constraint> constraints, double delta = 0)
    {
        double least = 0;
        foreach (var constraint in constraints)
        {
            var excess = Excess(constraint, out _);
            if (!constraint.Bound.IsInfinity && excess.Huge < -Extended.Noise)
            {
                least = Math.Max(least, (excess.Real + (delta * excess.Tiny)) / -excess.Huge);
            }
        }

        return Array.ConvertAll(_point, value => value.Real + (least * value.Huge) + (delta * value.Tiny));
    }

    private static double Cleaned(double value, double change)
    {
        double result = value - change;
        return Math.Abs(result) <= Dust * 100 * Math.Abs(value) ? 0 : result;
    }

    private Combination Combine(double[] factors, int sign, Constraint? extra, double constant)
    {
        int count = extra is null ? 0 : 1;
        for (int i = 0; i < size; i++)
        {
            count += sign * factors[i] > Dust && _basis[i] is not null ? 1 : 0;
        }

        var constraints = new Constraint[count];
        double[] multipliers = new double[count];
        double box = 0;
        for (int i = 0; i < size; i++)
        {
            double factor = sign * factors[i];
            if (factor > Dust && _basis[i] is { } constraint)
            {
                constraints[--count] = constraint;
                multipliers[count] = factor;
            }
            else if (factor > Dust)
            {
                box += factor;
            }
        }

        if (extra is not null)
        {
            constraints[0] = extra;
            multipliers[0] = 1;
        }

        return new(constraints, multipliers, new(box, constant, 0));
    }

    private Extended Excess(Constraint constraint, out double magnitude)
    {
        double huge = -constraint.Bound.Huge;
        double real = -constraint.Bound.Real;
        double tiny = -constraint.Bound.Tiny;
        magnitude = Math.Abs(real);
        int[] indices = constraint.Indices;
        double[] weights = constraint.Weights;
        for (int k = 0; k < indices.Length; k++)
        {
            ref var value = ref _point[indices[k]];
            huge += weights[k] * value.Huge;
            real += weights[k] * value.Real;
            tiny += weights[k] * value.Tiny;
            magnitude += Math.Abs(weights[k] * value.Real);
        }

        return new(huge, real, tiny);
    }

    private int FindViolated(ReadOnlySpan<Constraint> constraints, bool takesFirst, out Extended worst)
    {
        int found = -1;
        int worstOrder = 0;
        double worstAmount = 0;
        worst = default;
        for (int i = 0; i < constraints.Length; i++)
        {
            if (constraints[i].Bound.IsInfinity)
            {
                continue;
            }

            var excess = Excess(constraints[i], out double magnitude);
            var (order, amount) = Math.Abs(excess.Huge) > PivotNoise ? (3, excess.Huge)
                : Math.Abs(excess.Real) > Extended.Noise * (10 + (0.1 * magnitude)) ? (2, excess.Real)
                : (1, excess.Tiny - PivotNoise);
            if (amount > 0 && (order > worstOrder || (order == worstOrder && amount > worstAmount)))
            {
                found = i;
                worstOrder = order;
                worstAmount = amount;
                worst = new(order == 3 ? excess.Huge : 0, order > 1 ? excess.Real : 0, excess.Tiny);
                if (takesFirst)
                {
                    break;
                }
            }
        }

        return found;
    }

    private int FindLeaving(Constraint entering, bool takesFirst)
    {
        int found = -1;
        double least = double.MaxValue;
        for (int j = 0; j < size; j++)
        {
            double weight = 0;
            double[] column = _inverse[j];
            for (int k = 0; k < entering.Indices.Length; k++)
            {
                weight += entering.Weights[k] * column[entering.Indices[k]];
            }

            _column[j] = Math.Abs(weight) > Dust * 10 ? weight : 0;
            if (weight > PivotNoise)
            {
                double ratio = _multipliers[j] / weight;
                bool isTie = found >= 0 && Math.Abs(ratio - least) <= 1e-11 * least;
                if (isTie ? (takesFirst ? _positions[j] < _positions[found] : weight > _column[found]) : ratio < least)
                {
                    found = j;
                    least = ratio;
                }
            }
        }

        return found;
    }

    private void Pivot(int leaving, Extended excess)
    {
        double[] pivot = _inverse[leaving];
        double scale = 1 / _column[leaving];
        _multipliers[leaving] *= scale;
        for (int i = 0; i < size; i++)
        {
            double step = pivot[i] *= scale;
            var value = _point[i];
            _point[i] = new(
                Cleaned(value.Huge, step * excess.Huge),
                value.Real - (step * excess.Real),
                Cleaned(value.Tiny, step * excess.Tiny));
        }

        for (int j = 0; j < size; j++)
        {
            double factor = _column[j];
            if (j != leaving && factor != 0)
            {
                double[] column = _inverse[j];
                _multipliers[j] = Math.Max(0, Cleaned(_multipliers[j], factor * _multipliers[leaving]));
                for (int i = 0; i < size; i++)
                {
                    if (pivot[i] != 0)
                    {
                        column[i] = Cleaned(column[i], factor * pivot[i]);
                    }
                }
            }
        }
    }
}
