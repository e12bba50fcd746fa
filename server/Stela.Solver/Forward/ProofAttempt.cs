using Stela.Certificates;
using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>What all attempts on one game share.</summary>
/// <param name="Stated">The game as it was given, against which a proof is checked.</param>
internal sealed record ProofContext(Game Stated, CompiledGame Game, Landmarks Landmarks, WorkMeter Meter)
{
    public ExactForms Forms { get; } = new(Game);
}

/// <summary>Tries to prove that one policy wins, over ever finer partitions and templates.</summary>
/// <param name="samples">States from plays of the policy. It is read when the first partition has failed.</param>
internal sealed class ProofAttempt(
    ProofContext context,
    Contestant contestant,
    Lazy<SampledStates> samples,
    Avoidance? avoided = null)
{
    private const long CheapAnalysis = 1_500_000;
    private const long FirstAllowance = 10_000_000;
    private const long LastAllowance = 100_000_000;
    private const int LastPass = 4;
    private const int ShareOfStricter = 3;
    private const uint CheckerResources = 20_000_000;
    private const long TicksPerCheck = 2_000_000;

    private readonly CompiledGame _game = context.Game;
    private readonly WorkMeter _meter = context.Meter;
    private readonly PartitionSequence _partitions = new(context.Game, context.Landmarks, contestant.Policy, samples);
    private readonly TemplateRefinement _templates =
        new(context.Game, context.Landmarks, contestant.Policy, context.Meter);

    // The analyses that promise to be costly, with an estimate of each.
    private readonly List<(AbstractDomain Domain, long Cost)> _putOff = [];
    private long _spent;

    // The attempt that also avoids what this one could not rank.
    private ProofAttempt? _stricter;

    private long SpentInAll => _spent + (_stricter?.SpentInAll ?? 0);

    /// <summary>One item for each analysis: null, or the proof.</summary>
    public IEnumerable<ForwardResult?> Steps()
    {
        IEnumerator<ForwardResult?>? stricter = null;
        long lead = 0;
        foreach (var result in OwnSteps())
        {
            yield return result;
            lead = stricter is null ? _spent : lead;
            stricter ??= _stricter?.Steps().GetEnumerator();
            while (_stricter?.SpentInAll <= ShareOfStricter * (_spent - lead) && stricter!.MoveNext())
            {
                yield return stricter.Current;
            }
        }

        while (stricter?.MoveNext() == true)
        {
            yield return stricter.Current;
        }
    }

    private IEnumerable<ForwardResult?> OwnSteps()
    {
        using var partitions = _partitions.All().GetEnumerator();
        while (true)
        {
            // A costly analysis waits until the cheap ones have cost several times as much.
            int due = _putOff.FindIndex(waiting => waiting.Cost <= CheapAnalysis + (_spent / 4));
            if (due < 0 && partitions.MoveNext())
            {
                yield return Run(FirstDomain(partitions.Current), FirstAllowance + (_spent / 2));
            }
            else if (_putOff.Count > 0)
            {
                var (domain, cost) = _putOff[Math.Max(due, 0)];
                _putOff.RemoveAt(Math.Max(due, 0));
                yield return Run(domain, FirstAllowance + (4 * cost));
            }
            else
            {
                yield break;
            }
        }
    }

    /// <summary>The very first analysis often succeeds, so it does not wait for samples.</summary>
    private AbstractDomain FirstDomain(Partition partition) => _spent == 0
        ? new(partition, [.. _templates.BasicDirections(hasOctagon: true)], [], 0)
        : new(partition, [.. _templates.BasicDirections(hasOctagon: false)], _partitions.Hulls(partition), 0);

    private ForwardResult? Run(AbstractDomain domain, long allowance)
    {
        long before = _meter.Spent;
        var (policy, start, _) = contestant;
        var graph = new AbstractGraph(_game, policy, start, domain.Partition, domain.Template, _meter)
        {
            Avoided = avoided,
        };
        var iteration = new PolicyIteration(graph, _meter);
        bool isFinished = _meter.Try(allowance, () => iteration.Run(goesOnAfterLoss: domain.Pass < LastPass));
        long cost = _meter.Spent - before;
        bool isSafe = isFinished && !graph.CanLose;
        _partitions.Observe(graph, isSafe);
        ForwardResult? result = null;
        if (isSafe)
        {
            _meter.Try(2 * allowance, () => result = Finish(graph, iteration));
        }

        if (isFinished && result is null && domain.Pass < LastPass)
        {
            _meter.Try(allowance, () => PlanFinerTemplate(domain, graph, cost));
        }
        else if (cost > allowance && cost < LastAllowance)
        {
            _putOff.Add((domain, cost));
        }

        _spent += _meter.Spent - before;
        return result;
    }

    private void PlanFinerTemplate(AbstractDomain domain, AbstractGraph graph, long cost)
    {
        if (_templates.Refine(domain, graph, CheapAnalysis + (4 * cost)) is { } finer)
        {
            double growth = (double)finer.Shared.Count / Math.Max(1, domain.Shared.Count);
            _putOff.Add((finer, (long)(cost * Math.Max(1, growth * growth))));
        }
    }

    /// <summary>
    /// Makes the invariant exact, adds ranking functions, and believes the result only if the checker does.
    /// </summary>
    private ForwardResult? Finish(AbstractGraph graph, PolicyIteration iteration)
    {
        var player = contestant.Policy.Player;
        var progress = new ProgressProof(_game, player, graph, context.Forms, _meter);
        if (!iteration.Round(context.Forms.RoundUp) || progress.Find() is not var (layers, region))
        {
            if (_stricter is null && progress.Unranked is { } component && _partitions.Unvisited(component) is { } more)
            {
                _stricter = new(context, contestant, samples, more.And(avoided));
            }

            return null;
        }

        var start = contestant.Start is { } point ? StartPoints.ToValuation(_game, point) : null;
        var result = new ForwardResult(player, region, layers, start);
        var verification =
            CertificateChecker.Verify(context.Stated, result.ToCertificate(), CheckerResources, _meter.Cancellation);
        if (verification.IsValid && start?.Satisfies(region[_game.Game.Start]) != false)
        {
            return result;
        }

        _meter.Charge(TicksPerCheck);
        return null;
    }
}
