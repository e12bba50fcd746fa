using Point = (double X, double Y);

namespace Stela.Solver.Forward;

/// <summary>
/// Finds directions in sampled states: for each two terms, the edges of the convex hull that cut most off the box.
/// Within a band of a clock, these follow a curve such as a decay.
/// </summary>
internal static class HullDirections
{
    private const int MostEdges = 2;
    private const double LeastShare = 0.15;
    private const double ShortScale = 2000;
    private const int Digits = 2;

    public static List<Direction> Of(IReadOnlyList<double[]> states, IReadOnlyList<Direction> terms, WorkMeter meter)
    {
        var columns = terms
            .Select(term => (Term: term, Values: states.Select(s => Direction.Dot(term.Weights, s)).ToArray()))
            .Where(column => column.Values.Max() - column.Values.Min() is > 1e-9 and < 1e15)
            .ToList();
        List<Direction> found = [];
        foreach (var (index, (first, xs)) in columns.Index())
        {
            foreach (var (second, ys) in columns.Skip(index + 1).Where(other => AreApart(first, other.Term)))
            {
                meter.Charge(20 * states.Count);
                double box = (xs.Max() - xs.Min()) * (ys.Max() - ys.Min());
                Point[] points = [.. xs.Zip(ys)];
                Array.Sort(points);
                var edges = Edges(points).Concat(Edges(points.Reverse()))
                    .Where(edge => Math.Abs(edge.X * edge.Y) >= LeastShare * box)
                    .OrderByDescending(edge => Math.Abs(edge.X * edge.Y))
                    .Take(MostEdges);
                found.AddRange(edges.Select(edge => Normal(edge, first, second)).OfType<Direction>());
            }
        }

        return found;
    }

    private static bool AreApart(Direction a, Direction b) =>
        a.Weights.Zip(b.Weights).All(weights => weights.First == 0 || weights.Second == 0);

    /// <summary>One half of the hull of sorted points, anticlockwise, by Andrew's monotone chain.</summary>
    private static IEnumerable<Point> Edges(IEnumerable<Point> sorted)
    {
        List<Point> chain = [];
        foreach (var point in sorted)
        {
            while (chain.Count >= 2 && !TurnsLeft(chain[^2], chain[^1], point))
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain.Zip(chain.Skip(1), (from, to) => (to.X - from.X, to.Y - from.Y));
    }

    private static bool TurnsLeft(Point a, Point b, Point c)
    {
        double left = (b.X - a.X) * (c.Y - a.Y);
        return left - ((b.Y - a.Y) * (c.X - a.X)) > 1e-7 * Math.Abs(left);
    }

    /// <summary>The outward normal of an edge, with its slope rounded unless that is a short fraction.</summary>
    private static Direction? Normal(Point edge, Direction first, Direction second)
    {
        bool isSteep = Math.Abs(edge.Y) > Math.Abs(edge.X);
        double ratio = Math.Abs(isSteep ? edge.Y / edge.X : edge.X / edge.Y);
        var exact = Fractions.Nearest(ratio, 1e-9);
        double unit = Fractions.Unit(ratio, Digits);
        ratio = (double)exact.Numerator <= ShortScale ? Fractions.ToDouble(exact) : unit * Math.Round(ratio / unit);
        double x = Math.Sign(edge.Y) * (isSteep ? ratio : 1);
        double y = -Math.Sign(edge.X) * (isSteep ? 1 : ratio);
        return Direction.Of([.. first.Weights.Zip(second.Weights, (a, b) => (x * a) + (y * b))]);
    }
}
