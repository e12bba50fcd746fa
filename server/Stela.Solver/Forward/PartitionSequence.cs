using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>
/// The partitions to try for one policy, from coarse to fine. Later ones draw on the analyses of earlier ones.
/// </summary>
/// <param name="samples">Plays of the policy. It is read once the first partition has failed.</param>
internal sealed class PartitionSequence(
    CompiledGame game,
    Landmarks landmarks,
    Policy policy,
    Lazy<SampledStates> samples)
{
    private const int MostModes = 3;
    private const int FewValues = 8;
    private const int ManyValues = 32;
    private const int MostCuts = 10;
    private const int MostSingleDirections = 3;
    private const int MostCompoundTerms = 3;
    private const int FewBands = 10;
    private const int SomeBands = 20;
    private const int ManyBands = 40;
    private const int FewRounds = 80;
    private const int MostRounds = 250;

    private readonly HashSet<LocalCut> _forks = [];
    private readonly HashSet<Direction> _drivers = [];
    private bool _wasSafe;

    private List<Direction> Axes => [.. game.Numbers.Select(slot => Direction.Axis(game.Size, slot))];

    private List<Direction> Compound => [.. policy.Terms.Concat(landmarks.Dynamics.NormalModes)
        .Select(term => term.Upward)
        .Where(game.IsNumeric)
        .Distinct()
        .Take(MostCompoundTerms)];

    /// <summary>Takes note of an analysis of the latest partition.</summary>
    /// <param name="isSafe">Whether it had an invariant, so that only a ranking function can have been missing.</param>
    public void Observe(AbstractGraph graph, bool isSafe)
    {
        _wasSafe = isSafe;
        _forks.UnionWith(graph.Forks.Where(fork => game.IsNumeric(fork.Cut.Direction)));
        var updates = graph.States.Skip(1).SelectMany(state => state.Transitions).Select(step => step.Update).ToList();
        bool Drives(int slot) => updates.Exists(update =>
            game.Numbers.Any(row => update[row][slot] != 0 && (row != slot || update[row][slot] != 1)));
        _drivers.UnionWith(game.Numbers.Where(Drives).Select(slot => Direction.Axis(game.Size, slot)));
    }

    /// <summary>
    /// What no simulated play visits, of a component that has no ranking function. Null if that is of no help.
    /// </summary>
    public Avoidance? Unvisited(List<BoundedCell> component)
    {
        var sampled = samples.Value;
        HashSet<int> locations = [.. component
            .Select(state => state.Location)
            .Where(location => Objective.Owner(game.Game.Objective.Colour(location)) != policy.Player)
            .Where(location => !sampled.Visits(location))];
        var shared = component[0].Cell.Where(cut => component.TrueForAll(state => state.Cell.Contains(cut)));
        List<LocalCut> Parts(HalfSpace cut) =>
            [.. component.Select(state => new LocalCut(state.Location, cut)).Distinct()];
        var parts = shared.Select(Parts).FirstOrDefault(parts => !parts.Exists(sampled.Visits));
        return locations.Count > 0 ? new(locations, []) : parts is null ? null : new([], parts);
    }

    public Dictionary<string, List<Direction>> Hulls(Partition partition) =>
        samples.Value.Hulls(partition, [.. Axes.Union(Compound)]);

    public IEnumerable<Partition> All()
    {
        var coarse = Partition.ByBooleans(game);
        yield return coarse;

        var sampled = samples.Value;
        var inner = FirstFew(_forks.Where(sampled.AreDividedBy));

        // No rank need fall on the way into the last state of a play, so that state gets a cell of its own.
        var exits = FirstFew(_forks.Except(inner));
        HashSet<HashSet<LocalCut>> seen = new([coarse.Cuts], HashSet<LocalCut>.CreateSetComparer());
        foreach (var partition in Refinements(coarse, inner).Prepend(coarse))
        {
            if (seen.Add(partition.Cuts))
            {
                yield return partition;
            }

            if (_wasSafe && partition.With(exits) is var finer && seen.Add(finer.Cuts))
            {
                yield return finer;
            }
        }
    }

    private static List<LocalCut> FirstFew(IEnumerable<LocalCut> cuts) =>
        [.. cuts.GroupBy(cut => cut.Location).SelectMany(group => group.Take(MostCuts))];

    /// <summary>A cut at each value of a clock that counts up to a deadline, or none for any other variable.</summary>
    private List<HalfSpace> Rounds(Direction axis)
    {
        double deadline = landmarks.Values[axis].Max;
        return deadline is > FewValues and <= MostRounds && samples.Value.IsClock(axis)
            ? [.. Enumerable.Range(0, (int)deadline + 1).Select(round => new HalfSpace(axis, round))]
            : [];
    }

    private IEnumerable<Partition> Refinements(Partition coarse, List<LocalCut> forks)
    {
        var sampled = samples.Value;
        var axes = Axes;
        List<HalfSpace> Points(int fewest, int most) =>
            [.. axes.Where(axis => sampled.CountValues(axis) is var count && count >= fewest && count <= most)
                .SelectMany(sampled.Points)];

        // A variable with very few values is a mode, and every later partition keeps its values apart.
        var modes = Points(2, MostModes);
        forks = forks.FindAll(fork => !modes.Exists(mode => mode.Direction.Equals(fork.Cut.Direction.Upward)));
        coarse = coarse.With(modes);
        yield return coarse;

        foreach (var cuts in forks.GroupBy(fork => fork.Cut.Direction.Upward).Take(MostSingleDirections))
        {
            yield return coarse.With(cuts);
        }

        yield return coarse.With(forks);

        // The check of a proof grows with the square of its cells, so a long count of rounds comes late.
        var counts = axes.Select(Rounds).Where(cuts => cuts.Count > 0).ToLookup(cuts => cuts.Count <= FewRounds);
        foreach (var rounds in counts[true])
        {
            yield return coarse.With(rounds);
        }

        var discrete = coarse.With(Points(MostModes + 1, FewValues));
        yield return discrete;
        yield return discrete.With(forks);

        var compound = Compound;
        foreach (var term in compound)
        {
            yield return coarse.With(forks).With(sampled.SteadyRange(term));
        }

        yield return coarse.With(forks).With(compound.Union(axes).SelectMany(sampled.SteadyRange));

        // Narrow bands of a variable that rates depend on make those rates nearly constant, so those come first.
        var wide = axes.Union(compound).Where(term => sampled.CountValues(term) > FewValues).ToList();
        var clocks = wide.FindAll(term => sampled.CountValues(term) <= ManyValues);
        wide = [.. wide.OrderByDescending(term => _drivers.Contains(term) || compound.Contains(term))];
        IEnumerable<Partition> Banded(Partition basis, int count) =>
            wide.Select(term => basis.With(sampled.Bands(term, count, landmarks.Values.GetValueOrDefault(term))));
        IEnumerable<Partition> Clocked(Partition basis) => clocks.Select(clock => basis.With(sampled.Points(clock)));
        var finest = Clocked(coarse)
            .Concat(Banded(coarse, FewBands))
            .Concat(Banded(discrete.With(forks), FewBands))
            .Concat(wide.Where(_drivers.Contains).Select(term => coarse.With(sampled.Quantiles(term, SomeBands))))
            .Concat(Banded(coarse, ManyBands))
            .Concat(counts[false].Select(coarse.With))
            .Concat(Clocked(discrete.With(forks)))
            .Concat(Banded(coarse.With(forks), ManyBands));
        foreach (var partition in finest)
        {
            yield return partition;
        }
    }
}
