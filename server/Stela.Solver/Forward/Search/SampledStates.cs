namespace Stela.Solver.Forward;

/// <summary>The states of some simulated plays, and the cuts that they suggest.</summary>
internal sealed class SampledStates(List<List<Visit>> plays, WorkMeter meter)
{
    // The share of a steady range by which it is widened on each side.
    private const double Margin = 0.25;
    private const int MostHullPoints = 500;
    private const int ClockRounds = 8;

    private readonly ILookup<int, double[]> _byLocation =
        plays.SelectMany(play => play).ToLookup(visit => visit.Location, visit => visit.State);

    private readonly Dictionary<Direction, SortedSet<double>> _values = [];

    public bool Visits(int location) => _byLocation.Contains(location);

    public bool Visits(LocalCut part) => _byLocation[part.Location].Any(part.Cut.Contains);

    public bool AreDividedBy(LocalCut local)
    {
        var states = _byLocation[local.Location];
        meter.Charge(states.Count());
        return states.Any(local.Cut.Contains) && !states.All(local.Cut.Contains);
    }

    /// <summary>For the key of each cell, the directions in which its states are bounded most sharply.</summary>
    public Dictionary<string, List<Direction>> Hulls(Partition partition, IReadOnlyList<Direction> terms)
    {
        string Key(Visit visit) =>
            partition.Locate(visit.Location, cut => cut.Contains(visit.State)).Key;
        var visits = plays.SelectMany(play => play).ToList();
        meter.Charge(50L * visits.Count);
        return visits.GroupBy(Key, visit => visit.State)
            .ToDictionary(cell => cell.Key, cell => HullDirections.Of(Thinned([.. cell]), terms, meter));
    }

    /// <summary>Whether a term rises by one in each of the first rounds, and never falls.</summary>
    public bool IsClock(Direction term) => plays.Exists(play => play.Count > 1) && plays.TrueForAll(play =>
    {
        var values = play.ConvertAll(visit => Direction.Dot(term.Weights, visit.State));
        var changes = values.Zip(values.Skip(1), (before, after) => after - before);
        return changes.Take(ClockRounds).All(change => change == 1) && changes.All(change => change >= 0);
    });

    public int CountValues(Direction term) => Values(term).Count;

    /// <summary>Cuts on both sides of each value that a term takes.</summary>
    public IEnumerable<HalfSpace> Points(Direction term) =>
        Values(term).SelectMany(value => (HalfSpace[])[new(term, value, IsStrict: true), new(term, value)]);

    /// <summary>Cuts at short numbers, about equally far apart, between the extremes of a term.</summary>
    /// <param name="levels">What it is compared with. A clock that runs far beyond these is not followed.</param>
    public IEnumerable<HalfSpace> Bands(Direction term, int count, SortedSet<double>? levels)
    {
        var values = Values(term);
        double top = levels is { Count: > 0 } && levels.Max > values.Min ? levels.Max : values.Max;
        double width = ((values.Max - top > top - values.Min ? top : values.Max) - values.Min) / count;

        // An invariant reaches further than the samples, and a band that it does not reach costs nothing.
        int extra = count / 3;
        return Enumerable.Range(-extra, count + 1 + (2 * extra))
            .Select(band => Cut(term, values.Min + (band * width), width));
    }

    /// <summary>Cuts with about equally many values between them. They crowd where a decay slows down.</summary>
    public IEnumerable<HalfSpace> Quantiles(Direction term, int count)
    {
        double[] values = [.. Values(term)];
        var limits = Enumerable.Range(0, count + 1).Select(part => values[part * (values.Length - 1) / count]);
        return limits.Zip(limits.Skip(1))
            .Where(band => band.Second - band.First > 1e-6)
            .Select(band => Cut(term, band.First, band.Second - band.First));
    }

    /// <summary>Cuts just outside the values that a term keeps to late in the plays.</summary>
    public IEnumerable<HalfSpace> SteadyRange(Direction term)
    {
        var late = ValuesIn(plays.SelectMany(play => play.Skip(play.Count * 3 / 4)), term);
        double margin = Margin * (late.Max - late.Min);
        return ((double[])[late.Min - margin, late.Max + margin])
            .Where(limit => margin > 0 && Values(term).Min < limit && limit < Values(term).Max)
            .Select(limit => Cut(term, limit, margin));
    }

    private static List<double[]> Thinned(List<double[]> states) =>
        [.. states.Where((_, index) => index % ((states.Count / MostHullPoints) | 1) == 0)];

    private static HalfSpace Cut(Direction term, double limit, double precision) =>
        new(term, Fractions.Round(limit, Fractions.Unit(precision, 2)));

    private SortedSet<double> Values(Direction term) =>
        _values.GetValueOrDefault(term) ?? (_values[term] = ValuesIn(plays.SelectMany(play => play), term));

    private SortedSet<double> ValuesIn(IEnumerable<Visit> visits, Direction term)
    {
        double[] values = [.. visits.Select(visit => Fractions.Tidy(Direction.Dot(term.Weights, visit.State)))];
        meter.Charge(10L * values.Length);
        return [.. values.Where(double.IsFinite)];
    }
}
