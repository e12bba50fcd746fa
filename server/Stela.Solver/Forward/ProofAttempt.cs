using Stela.Certificates;
using Stela.Games;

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
    private const long FirstAllowance = 10_000_000;
    private const long LastAllowance = 100_000_000;
    private const int MostSharedDirections = 24;
    private const int MostOwnDirections = 12;
    private const int MostOctagonVariables = 4;
    private const int RatePasses = 2;
    private const int LastPass = 3;
    private const uint CheckerResources = 20_000_000;
    private const long TicksPerCheck = 2_000_000;

    private readonly Player _player = contestant.Policy.Player;
    private readonly PartitionSequence _partitions = new(game, samples, meter);
    private readonly List<Partition> _putOff = [];
    private long _spent;

    /// <summary>
    /// One item for each analysis: null, or the proof. A partition that proves costly is put off to the end.
    /// </summary>
    public IEnumerable<ForwardResult?> Steps() => _partitions.All()
        .SelectMany(partition => Refine(partition, isPutOff: false))
        .Concat(_putOff.SelectMany(partition => Refine(partition, isPutOff: true)));

    /// <summary>
    /// Analyses a partition with the basic template, and again with the directions that each analysis suggests.
    /// </summary>
    private IEnumerable<ForwardResult?> Refine(Partition partition, bool isPutOff)
    {
        List<Direction> shared = [.. BasicDirections()];
        Dictionary<string, List<Direction>> own = [];
        Direction[] Template(int location, string key) => [.. shared.Union(own.GetValueOrDefault(key, []))];
        for (int pass = 0; pass <= LastPass; pass++)
        {
            long before = meter.Spent;
            long allowance = isPutOff ? LastAllowance : Math.Min(FirstAllowance + (_spent / 2), LastAllowance);
            var graph = new AbstractGraph(game, contestant.Policy, contestant.Start, partition, Template, meter);
            var iteration = new PolicyIteration(graph, meter);
            bool isFinished = meter.Try(allowance, () => iteration.Run(goesOnAfterLoss: pass < LastPass));
            ForwardResult? result = null;
            bool isSafe = isFinished && !graph.CanLose;
            _partitions.Observe(graph, isSafe);
            if (isSafe)
            {
                meter.Try(2 * allowance, () => result = Finish(graph, iteration));
            }

            bool hasGrown = false;
            if (isFinished && result is null && pass < LastPass)
            {
                meter.Try(allowance, () => hasGrown = pass < RatePasses && AddRateDirections(graph, shared, own));
                meter.Try(allowance / 2, () => hasGrown |= AddBarriers(graph, own));
            }
            else if (!isFinished && !isPutOff && meter.Spent - before > allowance)
            {
                _putOff.Add(partition);
            }

            _spent += meter.Spent - before;
            yield return result;
            if (!hasGrown)
            {
                yield break;
            }
        }
    }

    private IEnumerable<Direction> BasicDirections()
    {
        List<Direction> terms =
            [.. landmarks.Values.Keys.Take(game.Numbers.Length + MostOwnDirections), .. contestant.Policy.Terms];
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
        IEnumerable<Transition> Within(AbstractState state) =>
            state.Transitions.Where(t => t.Target.Location == state.Location);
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
        foreach (var (state, direction) in Barriers.Find(game, graph, meter))
        {
            own.TryAdd(state.Key, []);
            own[state.Key].Add(direction);
            hasGrown |= !Array.Exists(state.Bounds, bound => bound.Direction.Equals(direction));
        }

        return hasGrown;
    }

    /// <summary>
    /// Makes the invariant exact, adds ranking functions, and believes the result only if the checker does.
    /// </summary>
    private ForwardResult? Finish(AbstractGraph graph, PolicyIteration iteration)
    {
        var progress = new ProgressProof(game, _player, graph, forms, meter);
        if (!iteration.Round(forms.RoundUp) || progress.Find() is not var (layers, region))
        {
            return null;
        }

        var start = contestant.Start is { } point ? StartPoints.ToValuation(game, point) : null;
        var result = new ForwardResult(_player, region, layers, start);
        var verification =
            CertificateChecker.Verify(game.Game, result.ToCertificate(), CheckerResources, meter.Cancellation);
        if (verification.IsValid && start?.Satisfies(region[game.Game.Start]) != false)
        {
            return result;
        }

        meter.Charge(TicksPerCheck);
        return null;
    }
}
