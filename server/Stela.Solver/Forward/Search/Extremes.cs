namespace Stela.Solver.Forward;

/// <summary>
/// The extreme values of the compared terms in one play. A play that no longer nears any value that a term is compared
/// with has probably shown all that it will.
/// </summary>
internal sealed class Extremes
{
    // The share of the way to the next value that counts as a step towards it.
    private const double LeastAdvance = 0.002;

    private readonly (double[] Weights, double[] Levels)[] _terms;

    // For each term, the value above which it has advanced.
    private readonly double[] _marks;

    public Extremes(Landmarks landmarks)
    {
        _terms = [.. landmarks.Values.SelectMany(term => ((double[], double[])[])
        [
            (term.Key.Weights, [.. term.Value]),
            (term.Key.Opposite.Weights, [.. term.Value.Reverse().Select(level => -level)]),
        ])];
        _marks = new double[_terms.Length];
    }

    public int Count => _terms.Length;

    public void Reset() => Array.Fill(_marks, double.NegativeInfinity);

    /// <summary>Takes note of a state, and tells whether it is an advance.</summary>
    public bool Advances(double[] state)
    {
        bool hasAdvanced = false;
        for (int index = 0; index < _terms.Length; index++)
        {
            var (weights, levels) = _terms[index];
            double value = Direction.Dot(weights, state);
            if (value > _marks[index])
            {
                hasAdvanced = true;
                _marks[index] = value + (LeastAdvance * Way(value, levels));
            }
        }

        return hasAdvanced;
    }

    private static double Way(double value, double[] levels)
    {
        foreach (double level in levels)
        {
            if (level >= value)
            {
                return level - value + (LeastAdvance * (1 + Math.Abs(level)));
            }
        }

        return double.PositiveInfinity;
    }
}
