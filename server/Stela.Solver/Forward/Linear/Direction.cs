namespace Stela.Solver.Forward;

/// <summary>A weighted sum of the game's variables, scaled so that the largest weight is 1 or -1.</summary>
internal sealed class Direction : IEquatable<Direction>
{
    private const double LargestScale = 1e7;

    private readonly int _hash;

    private Direction(double[] weights, double scale)
    {
        Weights = weights;
        Scale = scale;
        foreach (double weight in weights)
        {
            _hash = (_hash * 31) + (int)Math.Round(weight * scale);
        }
    }

    public double[] Weights { get; }

    /// <summary>The least factor that makes the weights whole.</summary>
    public double Scale { get; }

    public Direction Opposite => new(Array.ConvertAll(Weights, weight => 0 - weight), Scale);

    /// <summary>Of a direction and its opposite, the one whose first weight is positive.</summary>
    public Direction Upward => Array.Find(Weights, weight => weight != 0) > 0 ? this : Opposite;

    /// <summary>Null if the weights are all zero, or are not in the ratio of short integers.</summary>
    public static Direction? Of(ReadOnlySpan<double> weights)
    {
        double largest = Largest(weights);
        if (largest < 1e-12 || !double.IsFinite(largest))
        {
            return null;
        }

        double[] scaled = weights.ToArray();
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] /= largest;
        }

        double scale = Fractions.CommonDenominator(scaled, LargestScale);
        return double.IsFinite(scale)
            ? new(Array.ConvertAll(scaled, weight => (Math.Round(weight * scale) / scale) + 0.0), scale)
            : null;
    }

    public static Direction Axis(int size, int index)
    {
        double[] weights = new double[size];
        weights[index] = 1;
        return new(weights, 1);
    }

    public static double Largest(ReadOnlySpan<double> weights)
    {
        double largest = 0;
        foreach (double weight in weights)
        {
            largest = Math.Max(largest, Math.Abs(weight));
        }

        return largest;
    }

    public static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> point)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * point[i];
        }

        return sum;
    }

    public bool Equals(Direction? other) => other is not null && Weights.AsSpan().SequenceEqual(other.Weights);

    public override bool Equals(object? obj) => Equals(obj as Direction);

    public override int GetHashCode() => _hash;
}

/// <summary>The states whose value in a direction is at most the limit, or below it.</summary>
internal sealed record HalfSpace(Direction Direction, double Limit, bool IsStrict = false)
{
    public HalfSpace Complement => new(Direction.Opposite, 0 - Limit, !IsStrict);

    /// <summary>A state within rounding noise of the limit counts as on it.</summary>
    public bool Contains(double[] state) => Direction.Dot(Direction.Weights, state) < Limit + (IsStrict ? -1e-9 : 1e-9);
}
