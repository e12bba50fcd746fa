using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>Tries to prove that one policy wins, over ever finer partitions and templates.</summary>
/// <param name="samples">States from plays of the policy. It is read when the first partition has failed.</param>
internal sealed class ProofAttempt(
    CompiledGame game,
    Landmarks landmarks,
    ExactForms forms,
    Contestant contestant,
    Func<List<Visit>> samples,
    WorkMeter meter)
{
    private const long AnalysisAllowance = 40_000_000;
    private const int MostValues = 8;
    private const int MostCuts = 8;
    private const int MostSingleDirections = 3;
    private const int MostSharedDirections = 24;
    private const int MostOwnDirections = 12;
    private const int MostOctagonVariables = 4;
    private const int RatePasses = 2;
    private const int LastPass = 3;
    private const uint CheckerResources = 20_000_000;
    private const long TicksPerCheck = 2_000_000;

    private readonly Player _player = contestant.Policy.Player;
    private readonly HashSet<(int Location, HalfSpace Cut)> _forks = [];
    private readonly HashSet<Direction> _drivers = [];

    /// <summary>One item for each analysis: null, or the proof.</summary>
    public IEnumerable<ForwardResult?> Steps() => Partitions().SelectMany(Refine);

    /// <summary>Cuts at about equal distances between the extremes of a variable, at short numbers.</summary>
    private static IEnumerable<HalfSpace> Bands(Direction axis, SortedSet<double> values, int count)
    {
        double width = (values.Max - values.Min) / count;
        double unit = Fractions.Unit(width, 2);
        return Enumerable.Range(0, count + 1)
            .Select(band => new HalfSpace(axis, Math.Round(Math.Round((values.Min + (band * width)) / unit) * unit, 9) + 0.0));
    }

    private IEnumerable<Partition> Partitions()
    {
        var coarse = Partition.ByBooleans(game);
        yield return coarse;

        var visits = samples();
        var values = game.Numbers.ToDictionary(
            slot => Direction.Axis(game.Size, slot),
            slot => new SortedSet<double>(visits.Select(visit => Math.Round(visit.State[slot], 9) + 0.0).Where(double.IsFinite)));
        List<HalfSpace> points = [.. values
            .Where(variable => variable.Value.Count is > 1 and <= MostValues)
            .SelectMany(variable => variable.Value.SelectMany(value =>
                (HalfSpace[])[new(variable.Key, value, IsStrict: true), new(variable.Key, value)]))];
        var forks = ForksWithin(visits);
        var byDirection = forks.GroupBy(fork => fork.Cut.Direction.Upward).ToList();
        foreach (var cuts in byDirection.Take(byDirection.Count > 1 ? MostSingleDirections : 0))
        {
            yield return coarse.With(cuts);
        }

        if (forks.Count > 0)
        {
            yield return coarse.With(forks);
        }

        var discrete = coarse.With(points);
        if (points.Count > 0)
        {
            yield return discrete;
            yield return discrete.With(forks);
        }

        // Narrow bands of a variable that others' rates depend on make those rates nearly constant.
        var wide = values.Where(variable => variable.Value.Count > MostValues).ToList();
        foreach (bool drives in (bool[])[true, false])
        {
            foreach (var (basis, count) in ((Partition, int)[])[(coarse, 10), (discrete.With(forks), 10), (coarse, 40)])
            {
                foreach (var (axis, range) in wide.Where(variable => _drivers.Contains(variable.Key) == drives))
                {
                    yield return basis.With(Bands(axis, range, count));
                }
            }
        }
    }

    /// <summary>Notes what later partitions are made of.</summary>
    private void Observe(AbstractGraph graph)
    {
        _forks.UnionWith(graph.Forks);
        var updates = graph.States.Skip(1).SelectMany(state => state.Transitions).Select(step => step.Update).ToList();
        bool Drives(int slot) => updates.Exists(update =>
            game.Numbers.Any(row => update[row][slot] != 0 && (row != slot || update[row][slot] != 1)));
        _drivers.UnionWith(game.Numbers.Where(Drives).Select(slot => Direction.Axis(game.Size, slot)));
    }

    /// <summary>The comparisons that paths depend on and that have sampled states on both sides.</summary>
    private List<(int Location, HalfSpace Cut)> ForksWithin(List<Visit> visits)
    {
        var states = visits.ToLookup(visit => visit.Location, visit => visit.State);
        bool Holds(HalfSpace half, double[] state) =>
            Direction.Dot(half.Direction.Weights, state) < half.Limit + (half.IsStrict ? -1e-9 : 1e-9);
        bool Divides((int Location, HalfSpace Cut) fork) => states[fork.Location].Any(state => Holds(fork.Cut, state))
            && states[fork.Location].Any(state => !Holds(fork.Cut, state));
        meter.Charge((long)visits.Count * _forks.Count);
        return [.. _forks
            .Where(fork => game.Numbers.Any(slot => fork.Cut.Direction.Weights[slot] != 0))
            .GroupBy(fork => fork.Location)
            .SelectMany(forks => forks.Where(Divides).Take(MostCuts))];
    }

    /// <summary>Analyses a partition with the basic template, and again with the directions that each analysis suggests.</summary>
    private IEnumerable<ForwardResult?> Refine(Partition partition)
    {
        List<Direction> shared = [.. BasicDirections()];
        Dictionary<string, List<Direction>> own = [];
        Direction[] Template(int location, string key) => [.. shared.Union(own.GetValueOrDefault(key, []))];
        bool isWorthAnother = true;
        for (int pass = 0; pass <= LastPass && isWorthAnother; pass++)
        {
            bool isLast = pass == LastPass;
            isWorthAnother = false;
            yield return meter.Try(AnalysisAllowance, () =>
            {
                var graph = new AbstractGraph(game, contestant.Policy, contestant.Start, partition, Template, meter);
                var iteration = new PolicyIteration(graph, meter);
                bool isSafe = iteration.Run(goesOnAfterLoss: !isLast);
                Observe(graph);
                var result = isSafe ? meter.Try(AnalysisAllowance / 2, () => Finish(graph, iteration)) : null;
                if (result is null && !isLast)
                {
                    isWorthAnother = pass < RatePasses && AddRateDirections(graph, shared, own);
                    isWorthAnother |= (pass > 0 || !isWorthAnother) && AddBarriers(graph, own);
                }

                return result;
            });
        }
    }

    private IEnumerable<Direction> BasicDirections()
    {
        List<Direction> terms = [.. landmarks.Values.Keys.Take(game.Numbers.Length + MostOwnDirections), .. contestant.Policy.Terms];
        foreach (int first in game.Numbers.Length <= MostOctagonVariables ? game.Numbers : [])
        {
            foreach (int second in game.Numbers.Where(slot => slot > first))
            {
                double[] weights = Direction.Axis(game.Size, first).Weights;
                foreach (int sign in (int[])[1, -1])
                {
                    weights[second] = sign;
                    terms.Add(Direction.Of(weights)!);
                }
            }
        }

        return terms
            .Where(term => game.Numbers.Any(slot => term.Weights[slot] != 0))
            .SelectMany(term => (Direction[])[term, term.Opposite])
            .Distinct();
    }

    /// <summary>Adds what the transitions of the whole graph, of each location and of each cell never raise.</summary>
    private bool AddRateDirections(AbstractGraph graph, List<Direction> shared, Dictionary<string, List<Direction>> own)
    {
        var rates = new RateDirections(game, graph, meter);
        var states = graph.States[1..];
        IEnumerable<Transition> Within(AbstractState state) => state.Transitions.Where(t => t.Target.Location == state.Location);
        var general = states.GroupBy(state => state.Location)
            .SelectMany(cells => rates.Of(cells.SelectMany(Within)))
            .Concat(rates.Of(states.SelectMany(state => state.Transitions)))
            .Except(shared)
            .Take(MostSharedDirections)
            .ToList();
        shared.AddRange(general);
        var special = states.ToDictionary(state => state.Key, state => rates.Of(Within(state)).Except(shared).ToList());
        List<Direction> all = [.. special.Values.SelectMany(directions => directions).Distinct()];
        if (all.Count <= MostOwnDirections)
        {
            shared.AddRange(all);
            return general.Count + all.Count > 0;
        }

        bool hasGrown = general.Count > 0;
        foreach (var (key, directions) in special)
        {
            own.TryAdd(key, []);
            List<Direction> added = [.. directions.Except(own[key]).Take(MostOwnDirections)];
            own[key].AddRange(added);
            hasGrown |= added.Count > 0;
        }

        return hasGrown;
    }

    private bool AddBarriers(AbstractGraph graph, Dictionary<string, List<Direction>> own)
    {
        bool hasGrown = false;
        foreach (var (state, direction) in meter.Try(AnalysisAllowance / 4, () => Barriers.Find(game, graph, meter)) ?? [])
        {
            own.TryAdd(state.Key, []);
            own[state.Key].Add(direction);
            hasGrown |= !Array.Exists(state.Bounds, bound => bound.Direction.Equals(direction));
        }

        return hasGrown;
    }

    /// <summary>Makes the invariant exact, adds ranking functions, and believes the result only if the checker does.</summary>
    private ForwardResult? Finish(AbstractGraph graph, PolicyIteration iteration)
    {
        if (!iteration.Round(forms.RoundUp) || new ProgressProof(game, _player, graph, forms, meter).Find() is not var (layers, region))
        {
            return null;
        }

        var start = contestant.Start is { } point ? StartPoints.ToValuation(game, point) : null;
        var result = new ForwardResult(_player, region, layers, start);
        var verification = CertificateChecker.Verify(game.Game, result.ToCertificate(), CheckerResources, meter.Cancellation);
        if (verification.IsValid && start?.Satisfies(region[game.Game.Start]) != false)
        {
            return result;
        }

        meter.Charge(TicksPerCheck);
        return null;
    }
}
