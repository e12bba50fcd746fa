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
    private const long CheapAnalysis = 1_500_000;
    private const long FirstAllowance = 10_000_000;
    private const long LastAllowance = 100_000_000;
    private const int MostSharedDirections = 24;
    private const int MostOwnDirections = 12;
    private const int MostOctagonVariables = 4;
    private const int MostRatePasses = 2;
    private const int LastPass = 4;
    private const uint CheckerResources = 20_000_000;
    private const long TicksPerCheck = 2_000_000;

    private readonly Player _player = contestant.Policy.Player;
    private readonly PartitionSequence _partitions = new(game, samples, meter);

    // The analyses that promise to be costly, with an estimate of each.
    private readonly List<(Analysis Analysis, long Cost)> _putOff = [];
    private long _spent;

    /// <summary>One item for each analysis: null, or the proof.</summary>
    public IEnumerable<ForwardResult?> Steps()
    {
        using var partitions = _partitions.All().GetEnumerator();
        while (true)
        {
            // A costly analysis waits until the cheap ones have cost several times as much.
            int due = _putOff.FindIndex(waiting => waiting.Cost <= CheapAnalysis + (_spent / 4));
            if (due < 0 && partitions.MoveNext())
            {
                yield return Run(new(partitions.Current, [.. BasicDirections()], [], 0), FirstAllowance + (_spent / 2));
            }
            else if (_putOff.Count > 0)
            {
                var (analysis, cost) = _putOff[Math.Max(due, 0)];
                _putOff.RemoveAt(Math.Max(due, 0));
                yield return Run(analysis, FirstAllowance + (4 * cost));
            }
            else
            {
                yield break;
            }
        }
    }

    private ForwardResult? Run(Analysis analysis, long allowance)
    {
        long before = meter.Spent;
        var graph = new AbstractGraph(
            game,
            contestant.Policy,
            contestant.Start,
            analysis.Partition,
            analysis.Template,
            meter);
        var iteration = new PolicyIteration(graph, meter);
        bool isFinished = meter.Try(allowance, () => iteration.Run(goesOnAfterLoss: analysis.Pass < LastPass));
        long cost = meter.Spent - before;
        bool isSafe = isFinished && !graph.CanLose;
        _partitions.Observe(graph, isSafe);
        ForwardResult? result = null;
        if (isSafe)
        {
            meter.Try(2 * allowance, () => result = Finish(graph, iteration));
        }

        if (isFinished && result is null && analysis.Pass < LastPass)
        {
            meter.Try(allowance, () => PlanFinerTemplates(analysis, graph, cost));
        }
        else if (cost > allowance && cost < LastAllowance)
        {
            _putOff.Add((analysis, cost));
        }

        _spent += meter.Spent - before;
        return result;
    }

    /// <summary>Barriers add few directions and often suffice, so they are tried before the rates' many.</summary>
    private void PlanFinerTemplates(Analysis analysis, AbstractGraph graph, long cost)
    {
        var finer = analysis.Next();
        bool hasBarriers = false;
        meter.Try(CheapAnalysis + (4 * cost), () => hasBarriers = AddBarriers(graph, finer.Own));
        if (hasBarriers)
        {
            _putOff.Add((finer, cost));
            return;
        }

        if (analysis.RatePasses < MostRatePasses && AddRateDirections(graph, finer.Shared, finer.Own))
        {
            double growth = (double)finer.Shared.Count / Math.Max(1, analysis.Shared.Count);
            _putOff.Add((finer with { RatePasses = analysis.RatePasses + 1 }, (long)(cost * growth * growth)));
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
        IEnumerable<Transition> Within(BoundedCell state) =>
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

    /// <summary>A partition with a template: directions for all cells, and for single cells by their keys.</summary>
    /// <param name="Pass">The number of analyses of this partition before it.</param>
    private sealed record Analysis(
        Partition Partition,
        List<Direction> Shared,
        Dictionary<string, List<Direction>> Own,
        int Pass)
    {
        public int RatePasses { get; init; }

        public Direction[] Template(string key) => [.. Shared.Union(Own.GetValueOrDefault(key, []))];

        public Analysis Next() => this with
        {
            Shared = [.. Shared],
            Own = Own.ToDictionary(pair => pair.Key, pair => pair.Value.ToList()),
            Pass = Pass + 1,
        };
    }
}
