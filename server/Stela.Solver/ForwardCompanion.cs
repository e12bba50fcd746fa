using System.Diagnostics;
using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver.Forward;

namespace Stela.Solver;

/// <summary>
/// Runs the forward engine beside one run of the exact engine, and merges their results. The exact engine's budget is
/// the clock: its alarm starts the forward engine, gives it its turns or asks for its result, and ends the run.
/// </summary>
internal sealed class ForwardCompanion : IDisposable
{
    /// <summary>The forward engine's work for each query of the exact one, which takes about as long.</summary>
    public const long TicksPerQuery = 1000;

    // A game that is solved within this many queries, or this time on two threads, never pays for the forward engine.
    private const long HeadStart = 2000;
    private const int HeadStartMilliseconds = 100;
    private const long Turn = 200;

    // A region with many cells would slow every later query of the exact engine.
    private const long LongestSharedRegion = 2000;
    private const int StackSize = 16 << 20;

    private readonly SolveOptions _options;
    private readonly Budget _budget;
    private readonly Action<Solution>? _progress;
    private readonly long _spentBefore;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _stopExact;
    private readonly CancellationTokenSource _stopForward;
    private readonly ForwardEngine _engine;
    private readonly Lock _gate = new();
    private readonly Timer? _timer;
    private Task<ForwardResult?>? _thread;
    private Solution? _latest;
    private ForwardResult? _result;
    private long _spentAtResult;
    private bool _isShared;
    private volatile bool _isExactStopped;

    public ForwardCompanion(
        Game game,
        SolveOptions options,
        Budget budget,
        Action<Solution>? progress,
        CancellationToken cancellation)
    {
        _options = options;
        _budget = budget;
        _progress = progress;
        _spentBefore = budget.Spent;
        _stopExact = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _stopForward = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _engine = new(game, _stopForward.Token);
        budget.Alarm = OnAlarm;
        budget.AlarmAt = budget.Spent + HeadStart;

        // A limit on queries promises the same cut in every run, which two threads cannot keep.
        if (options.Jobs > 1 && options.QueryLimit == long.MaxValue)
        {
            _timer = new(_ => StartThread(), null, HeadStartMilliseconds, Timeout.Infinite);
        }
    }

    /// <summary>The token that the exact engine must obey.</summary>
    public CancellationToken ExactCancellation => _stopExact.Token;

    /// <summary>
    /// Gives the exact engine a result to build on, once. The merged proof then begins with that result's layers.
    /// </summary>
    public ForwardResult? Share()
    {
        if (_isShared || _result is not { } result || WrittenSize.Of(Expr.Or(result.Region)) > LongestSharedRegion)
        {
            return null;
        }

        _isShared = true;
        return result;
    }

    /// <summary>Takes a progress report of the exact engine.</summary>
    public void Report(Solution exact)
    {
        _latest = exact;
        if (exact.Verdict != Verdict.Unknown)
        {
            _stopForward.Cancel();
        }

        _progress?.Invoke(Merge(exact));
    }

    /// <summary>
    /// Takes the exact engine's last solution. If that has no verdict, the forward engine goes on alone.
    /// </summary>
    public Solution Finish(Solution exact)
    {
        if (exact.Verdict == Verdict.Unknown && _result is null)
        {
            long ticks = Math.Min(_options.QueryLimit, ForwardEngine.MostTicks) * TicksPerQuery;
            _result = _timer is null ? Run(ticks) : StartThread()?.GetAwaiter().GetResult();
        }

        var merged = Merge(exact);
        bool wasStopped = _isExactStopped && merged.Obstacle?.Cause == UnknownCause.NoConvergence;
        return merged with
        {
            Statistics =
                merged.Statistics with { Milliseconds = (long)Stopwatch.GetElapsedTime(_started).TotalMilliseconds },
            Obstacle = merged.IsComplete ? null
                : wasStopped ? merged.Obstacle! with { Cause = UnknownCause.StoppedAfterVerdict }
                : merged.Obstacle,
        };
    }

    public void Dispose()
    {
        _budget.Alarm = null;
        _budget.AlarmAt = long.MaxValue;
        _timer?.Dispose();
        lock (_gate)
        {
            _stopForward.Cancel();
        }

        try
        {
            _thread?.GetAwaiter().GetResult();
        }
        finally
        {
            _stopForward.Dispose();
            _stopExact.Dispose();
        }
    }

    private static LocationRegions Merge(LocationRegions exact, Player winner, Expr region, Expr invariant)
    {
        if (exact.IsComplete || region.IsFalse)
        {
            return exact;
        }

        var added = Expr.And(invariant, region);
        return winner == Player.System
            ? new(region.IsTrue ? added : Expr.Or(added, exact.System), exact.Environment, region.IsTrue)
            : new(exact.System, region.IsTrue ? added : Expr.Or(added, exact.Environment), region.IsTrue);
    }

    /// <summary>Every rule stays true when more is known, so one list of layers may simply follow another.</summary>
    private Solution Merge(Solution exact)
    {
        if (_result is not { } result || (exact.IsComplete && exact.Verdict != Verdict.Unknown && !_isShared))
        {
            return exact;
        }

        var added = result.ToCertificate().Proof;
        return exact with
        {
            Verdict = result.Winner == Player.System ? Verdict.Realizable : Verdict.Unrealizable,
            LosingStart = result.LosingStart,
            Locations = [.. exact.Locations.Select((regions, location) =>
                Merge(regions, result.Winner, result.Region[location], _engine.Game.Locations[location].Invariant))],
            Proof = exact.Proof is { } proof
                ? new Proof([.. added.System, .. proof.System], [.. added.Environment, .. proof.Environment])
                : null,
        };
    }

    private void OnAlarm()
    {
        _budget.AlarmAt = _budget.Spent + Turn;
        if (_result is null && !_stopForward.IsCancellationRequested)
        {
            _result = _timer is null ? Run((_budget.Spent - _spentBefore) * TicksPerQuery)
                : StartThread() is { IsCompletedSuccessfully: true } thread ? thread.Result
                : null;
            _spentAtResult = _budget.Spent;
            if (_result is not null && _latest is not null)
            {
                _progress?.Invoke(Merge(_latest));
            }
        }

        if (_result is not null
            && (_options.VerdictOnly || _budget.Spent - _spentAtResult >= _options.WorkAfterVerdict))
        {
            StopExact();
        }
    }

    private void StopExact()
    {
        _isExactStopped = true;
        _stopExact.Cancel();
    }

    /// <summary>Null if the forward engine is no longer wanted and was never started.</summary>
    private Task<ForwardResult?>? StartThread()
    {
        lock (_gate)
        {
            if (_thread is null && !_stopForward.IsCancellationRequested)
            {
                var done = new TaskCompletionSource<ForwardResult?>();
                _thread = done.Task;
                new Thread(() => RunOnThread(done), StackSize) { IsBackground = true, Name = "forward engine" }.Start();
            }

            return _thread;
        }
    }

    private void RunOnThread(TaskCompletionSource<ForwardResult?> done)
    {
        try
        {
            var result = Run(long.MaxValue);

            // The exact engine may be inside one long query, in which no alarm rings.
            if (result is not null && _options.VerdictOnly)
            {
                StopExact();
            }

            done.SetResult(result);
        }
        catch (Exception failure)
        {
            done.SetException(failure);
        }
    }

    private ForwardResult? Run(long ticks)
    {
        try
        {
            return _stopForward.IsCancellationRequested ? null : _engine.Run(ticks);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
