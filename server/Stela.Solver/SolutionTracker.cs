using System.Diagnostics;
using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Watches the outermost regions, the only ones that assume nothing, and reports the verdict and regions as they come.
/// </summary>
internal sealed class SolutionTracker(Game game, SolveOptions options, Reasoner reasoner, Action<Solution>? progress)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly long _queriesBefore = reasoner.Prover.Queries;
    private readonly long _z3CallsBefore = reasoner.Prover.Z3Calls;
    private readonly Raising _raising = new();
    private readonly List<string> _skipped = [];
    private readonly bool[] _covered = new bool[game.Locations.Count];
    private long _reported = Stopwatch.GetTimestamp();
    private LoweredGame? _lowered;
    private WinningRegions? _won;
    private SolveStage _stage;
    private Verdict _verdict;
    private Valuation? _losingStart;

    public WorkLog WorkLog { get; } = new();

    public AttractorCache? Cache { get; set; }

    /// <summary>The states of each location that the cache's sub-games are confined to, if that is not all.</summary>
    public Formula[]? Confinement { get; set; }

    public int AbstractStates { get; set; }

    public bool HasVerdict => _verdict != Verdict.Unknown;

    public WinningRegions Watch(LoweredGame lowered)
    {
        _lowered = lowered;
        _won = WinningRegions.AtOutset(lowered.Arena, game.Objective);
        _won.System.Grew = _won.Environment.Grew = OnGrowth;
        OnGrowth(game.Start);
        return _won;
    }

    public void Enter(SolveStage stage)
    {
        _stage = stage;
        Report();
    }

    public void Skip(string stage) => _skipped.Add(stage);

    /// <summary>Finds the locations that are fully decided, so that a report needs no query.</summary>
    public bool FindComplete(bool isSolved)
    {
        for (int location = 0; location < _covered.Length; location++)
        {
            _covered[location] = _covered[location] || isSolved || _won!.Covers(location);
        }

        return Array.TrueForAll(_covered, isCovered => isCovered);
    }

    public Solution Finish()
    {
        // Writing out asks no query, and must happen even after a cancellation.
        reasoner.Table.Cancellation = default;
        _stage = SolveStage.Finished;
        var writer = new ProofWriter(reasoner.Table, _raising);
        return Snapshot() with
        {
            Subgames = [.. (Cache?.Entries ?? []).Select(Describe)],
            Proof = options.WantProof
                ? new Proof(writer.Write(_won?.System.Reasons ?? []), writer.Write(_won?.Environment.Reasons ?? []))
                : null,
        };
    }

    private void OnGrowth(int location)
    {
        if (location == game.Start && !HasVerdict && Decide())
        {
            Report();
            reasoner.Budget.IsClosed = options.VerdictOnly;
        }
        else if (progress is not null && Stopwatch.GetElapsedTime(_reported) > ReportInterval)
        {
            Report();
        }
    }

    private bool Decide()
    {
        using var lifted = reasoner.Budget.Lift();
        try
        {
            if (reasoner.Prover.FindModel(_lowered!.Start, _won!.Environment[game.Start]) is { } model)
            {
                _losingStart = new(
                    game.Variables.Select(variable =>
                        KeyValuePair.Create(variable, model[reasoner.Table.VarOf(variable)])));
                _verdict = Verdict.Unrealizable;
            }
            else if (reasoner.Prover.Implies(_lowered.Start, _won.System[game.Start]))
            {
                _verdict = Verdict.Realizable;
            }
        }
        catch (UndecidedException)
        {
            // The next growth asks again.
        }

        return HasVerdict;
    }

    private void Report()
    {
        progress?.Invoke(Snapshot());
        _reported = Stopwatch.GetTimestamp();
    }

    private Solution Snapshot()
    {
        var entries = Cache?.Entries.ToList() ?? [];
        var statistics = new SolveStatistics(
            (long)Stopwatch.GetElapsedTime(_started).TotalMilliseconds,
            reasoner.Prover.Queries - _queriesBefore,
            reasoner.Prover.Z3Calls - _z3CallsBefore,
            AbstractStates,
            entries.Count,
            entries.Sum(entry => entry.Hits),
            WorkLog.Accelerations,
            [.. _skipped]);
        return new(
            _verdict,
            _stage,
            [.. Enumerable.Range(0, game.Locations.Count).Select(RegionsAt)],
            _losingStart,
            statistics,
            [],
            null);
    }

    private LocationRegions RegionsAt(int location)
    {
        if (_won is null)
        {
            return new(Expr.False, Expr.False, false);
        }

        var table = reasoner.Table;
        var invariant = _won.Arena.Invariants[location];
        var system = _won.System[location];
        var environment = _won.Environment[location];
        bool isComplete = _covered[location] || table.Or(system, environment).IsTrue;
        if (isComplete)
        {
            // Each region is the other's complement, so the shorter one describes both.
            system = system.Literals().Count <= environment.Literals().Count ? system : table.Not(environment);
            environment = table.Not(system);
        }

        return new(
            _raising.ToExpr(table.And(invariant, system)),
            _raising.ToExpr(table.And(invariant, environment)),
            isComplete);
    }

    private SubgameResult Describe(CacheEntry entry)
    {
        var locations = entry.Subgame.Locations;
        var names = entry.Subgame.Positions.ToNames;
        Dictionary<int, Expr> ByLocation(Formula[] states) =>
            Enumerable.Range(0, states.Length)
                .Where(i => !states[i].IsFalse)
                .ToDictionary(i => locations[i], i => Confined(locations[i], states[i]));
        Expr Confined(int location, Formula states) =>
            _raising.ToExpr(reasoner.Table.And(states, Confinement?[location] ?? states));
        return new(
            entry.Player,
            locations,
            ByLocation(entry.Source!),
            ByLocation(entry.Target),
            [.. _lowered!.Variables.Except(entry.Subgame.Dependent).Select(variable => variable.Variable)],
            [.. entry.Reasons.OfType<LoopReason>().Select(loop =>
                new RankingArgument(
                    locations[loop.Heads[0]],
                    Confined(locations[loop.Heads[0]], names.Apply(loop.States[0])),
                    loop.Rank.ToExpr(names),
                    loop.Decrease))],
            entry.Hits);
    }
}
