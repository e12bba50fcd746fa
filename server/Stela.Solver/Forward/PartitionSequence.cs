namespace Stela.Solver.Forward;

/// <summary>
/// The partitions to try for one policy, from coarse to fine. Later ones draw on the analyses of earlier ones.
/// </summary>
/// <param name="samples">States from plays of the policy. It is called once the first partition has failed.</param>
internal sealed class PartitionSequence(CompiledGame game, Func<List<Visit>> samples, WorkMeter meter)
{
    private const int MostModes = 3;
    private const int MostValues = 8;
    private const int MostCuts = 8;
    private const int MostSingleDirections = 3;
    private const int FewBands = 10;
    private const int ManyBands = 40;

    private readonly HashSet<LocalCut> _forks = [];
    private readonly HashSet<Direction> _drivers = [];
    private bool _wasSafe;

    /// <summary>Takes note of an analysis of the latest partition.</summary>
    /// <param name="isSafe">Whether it had an invariant, so that only a ranking function can have been missing.</param>
    public void Observe(AbstractGraph graph, bool isSafe)
    {
        _wasSafe = isSafe;
        _forks.UnionWith(graph.Forks.Where(fork => game.Numbers.Any(slot => fork.Cut.Direction.Weights[slot] != 0)));
        var updates = graph.States.Skip(1).SelectMany(state => state.Transitions).Select(step => step.Update).ToList();
        bool Drives(int slot) => updates.Exists(update =>
            game.Numbers.Any(row => update[row][slot] != 0 && (row != slot || update[row][slot] != 1)));
        _drivers.UnionWith(game.Numbers.Where(Drives).Select(slot => Direction.Axis(game.Size, slot)));
    }

    public IEnumerable<Partition> All()
    {
        var coarse = Partition.ByBooleans(game);
        yield return coarse;

        var visits = samples();
        var states = visits.ToLookup(visit => visit.Location, visit => visit.State);
        meter.Charge((long)visits.Count * (_forks.Count + (10 * game.Size)));
        var inner = FirstFew(_forks.Where(fork => Divides(fork.Cut, states[fork.Location])));

        // No rank need fall on the way into the last state of a play, so that state gets a cell of its own.
        var exits = FirstFew(_forks.Except(inner));
        foreach (var partition in Refinements(coarse, inner, visits).Prepend(coarse))
        {
            if (partition != coarse)
            {
                yield return partition;
            }

            if (_wasSafe && exits.Count > 0)
            {
                yield return partition.With(exits);
            }
        }
    }

    private static List<LocalCut> FirstFew(IEnumerable<LocalCut> cuts) =>
        [.. cuts.GroupBy(cut => cut.Location).SelectMany(group => group.Take(MostCuts))];

    private static bool Divides(HalfSpace cut, IEnumerable<double[]> states)
    {
        double limit = cut.Limit + (cut.IsStrict ? -1e-9 : 1e-9);
        bool IsInside(double[] state) => Direction.Dot(cut.Direction.Weights, state) < limit;
        return states.Any(IsInside) && !states.All(IsInside);
    }

    /// <summary>Cuts at short numbers, about equally far apart, between the extremes of a variable.</summary>
    private static IEnumerable<HalfSpace> Bands(Direction axis, SortedSet<double> values, int count)
    {
        double width = (values.Max - values.Min) / count;
        double unit = Fractions.Unit(width, 2);
        return Enumerable.Range(0, count + 1)
            .Select(band =>
                new HalfSpace(axis, Fractions.Tidy(unit * Math.Round((values.Min + (band * width)) / unit))));
    }

    /// <summary>Cuts on both sides of each value, for the variables that take a number of values in a range.</summary>
    private static List<HalfSpace> Points(Dictionary<Direction, SortedSet<double>> values, int fewest, int most)
    {
        List<HalfSpace> points = [];
        foreach (var (axis, few) in values.Where(pair => pair.Value.Count >= fewest && pair.Value.Count <= most))
        {
            points.AddRange(few.Select(value => new HalfSpace(axis, value, IsStrict: true)));
            points.AddRange(few.Select(value => new HalfSpace(axis, value)));
        }

        return points;
    }

    private IEnumerable<Partition> Refinements(Partition coarse, List<LocalCut> forks, List<Visit> visits)
    {
        var values = game.Numbers.ToDictionary(
            slot => Direction.Axis(game.Size, slot),
            slot => new SortedSet<double>(visits
                .Select(visit => Fractions.Tidy(visit.State[slot]))
                .Where(double.IsFinite)));

        // A variable with very few values is a mode, and every later partition keeps its values apart.
        if (Points(values, 2, MostModes) is [_, ..] modes)
        {
            coarse = coarse.With(modes);
            forks = forks.FindAll(fork => !modes.Exists(mode => mode.Direction.Equals(fork.Cut.Direction.Upward)));
            yield return coarse;
        }

        var byDirection = forks.GroupBy(fork => fork.Cut.Direction.Upward).ToList();
        foreach (var cuts in byDirection.Take(byDirection.Count > 1 ? MostSingleDirections : 0))
        {
            yield return coarse.With(cuts);
        }

        if (forks.Count > 0)
        {
            yield return coarse.With(forks);
        }

        var points = Points(values, MostModes + 1, MostValues);
        var discrete = coarse.With(points);
        if (points.Count > 0)
        {
            yield return discrete;
            yield return discrete.With(forks);
        }

        // Narrow bands of a variable that rates depend on make those rates nearly constant, so those come first.
        var wide = values.Where(variable => variable.Value.Count > MostValues).ToList();
        List<(Partition Basis, int Count)> bandings = [(coarse, FewBands), (coarse, ManyBands)];
        if (points.Count + forks.Count > 0)
        {
            bandings.Insert(1, (discrete.With(forks), FewBands));
        }

        foreach (bool drives in (bool[])[true, false])
        {
            foreach (var (basis, count) in bandings)
            {
                foreach (var (axis, range) in wide.Where(variable => _drivers.Contains(variable.Key) == drives))
                {
                    yield return basis.With(Bands(axis, range, count));
                }
            }
        }
    }
}
