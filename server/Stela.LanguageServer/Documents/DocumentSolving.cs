using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>What is proved of a game, which need not be the one on the screen any more.</summary>
internal sealed class SolveResult(GameId game, SolveReport report)
{
    public GameId Game => game;

    public SolveReport Report => report;
}

/// <summary>Starts, stops and remembers the solving of one document. It lives on the event loop.</summary>
internal sealed class DocumentSolving(Workspace workspace, Document document)
{
    /// <summary>A live solve shows progress only if it lasts, or the editor would blink at each pause.</summary>
    private static readonly TimeSpan ProgressDelay = TimeSpan.FromMilliseconds(500);

    private SolveRun? _run;
    private (GameId Game, SolveState Ending)? _lastRun;
    private Snapshot? _stoppedAt;
    private bool _wasAsked;
    private int _stops;

    public SolveResult? Result { get; private set; }

    public string? Stage => _run?.Stage;

    public Lsp.ProgressToken? ProgressToken => _run?.Progress.Token;

    /// <summary>Gives the result if it is of this text's game.</summary>
    public SolveReport? ReportFor(Snapshot snapshot) =>
        Result is { } result && result.Game == snapshot.Game ? result.Report : null;

    public SolveState StateOf(Snapshot snapshot)
    {
        if (_run is { } run && run.Game == snapshot.Game)
        {
            return SolveState.Solving;
        }

        if (_lastRun is { } last && last.Game == snapshot.Game)
        {
            return last.Ending;
        }

        return ReportFor(snapshot) switch
        {
            null => SolveState.Unsolved,
            { IsComplete: true } or { HasSettled: true } => SolveState.Solved,
            _ => SolveState.Stopped,
        };
    }

    /// <summary>Tells whether the user has clicked Stop since the edit that made this text.</summary>
    public bool WasStoppedAt(Snapshot snapshot) => _stoppedAt == snapshot;

    /// <summary>Solves at the user's wish, or joins the run that is under way.</summary>
    /// <param name="goesOn">The run does not end soon after its verdict, but completes the regions if it can.</param>
    /// <exception cref="RequestFailedException">If the text has errors.</exception>
    public async Task SolveAsync(bool goesOn = false)
    {
        _wasAsked = true;
        _stoppedAt = null;
        int stops = _stops;
        var snapshot = await document.AnalysedAsync();
        if (stops != _stops)
        {
            throw new OperationCanceledException();
        }

        document.Checks.RequireNoErrors(snapshot);
        bool canJoin = _run is { WasStopped: false } && _run.Game == snapshot.Game && (_run.GoesOn || !goesOn);
        var run = canJoin ? _run! : Start(snapshot, TimeSpan.Zero, goesOn);
        await run.Ended;
        if (snapshot == document.Current)
        {
            document.Checks.RequireNoErrors(snapshot);
        }
    }

    public void SolveIfAutomatic()
    {
        var snapshot = document.Current;
        bool isWanted = workspace.Settings.Automatic switch
        {
            AutomaticSolving.Always => true,
            AutomaticSolving.AfterFirstSolve => _wasAsked,
            _ => false,
        };
        if (!isWanted || !document.Checks.HasPassed(snapshot) || HasBeenTried(snapshot))
        {
            return;
        }

        if (WasStoppedAt(snapshot))
        {
            _lastRun = (snapshot.Game!.Value, SolveState.Stopped);
            document.Announce();
        }
        else
        {
            Start(snapshot, ProgressDelay, goesOn: false);
        }
    }

    /// <summary>Runs a job on the solution of the current game, and solves first if the worker has none.</summary>
    public Task<TAnswer> WithSolutionAsync<TAnswer>(Func<GameId, Job> job, CancellationToken cancellation)
        where TAnswer : Answer
    {
        async Task<TAnswer?> AskAsync(Snapshot snapshot) =>
            await workspace.Solver.RunLimitedAsync(job(snapshot.Game!.Value), cancellation) as TAnswer;

        return WithSolutionAsync(AskAsync, cancellation);
    }

    /// <param name="ask">Gives null if the worker has no solution.</param>
    public async Task<T> WithSolutionAsync<T>(Func<Snapshot, Task<T?>> ask, CancellationToken cancellation)
        where T : class
    {
        var snapshot = await document.AnalysedAsync();
        document.Checks.RequireNoErrors(snapshot);

        // A run that goes on after the verdict may never end, so the solution before it must do.
        bool hasSolution = ReportFor(snapshot) is not null && _run is null or { GoesOn: true };
        if (hasSolution && await ask(snapshot) is { } known)
        {
            return known;
        }

        await SolveAsync().WaitAsync(cancellation);
        var solved = await document.AnalysedAsync();
        if (solved.Game != snapshot.Game)
        {
            throw new RequestFailedException("The game was changed while it was being solved. Try again.");
        }

        return await ask(solved)
            ?? throw new RequestFailedException("Solving ended without a result. Solve the game, then try again.");
    }

    /// <summary>Ends the run, even one that still waits for the analysis or for a pause in typing.</summary>
    public void Stop()
    {
        _stops++;
        _stoppedAt = document.Current;
        _run?.Stop();
    }

    public void AbandonUnless(GameId? game)
    {
        if (_run?.Game != game)
        {
            Abandon();
        }
    }

    /// <summary>Ends the run, and takes no more reports from it.</summary>
    public void Abandon()
    {
        var run = _run;
        _run = null;
        run?.Stop();
    }

    private bool HasBeenTried(Snapshot snapshot) =>
        _run?.Game == snapshot.Game
        || _lastRun?.Game == snapshot.Game
        || ReportFor(snapshot) is { IsComplete: true } or { HasSettled: true };

    private SolveRun Start(Snapshot snapshot, TimeSpan progressDelay, bool goesOn)
    {
        Abandon();
        var settings = workspace.Settings;
        var progress = new WorkProgress(workspace.Editor, "Solving " + snapshot.FileName, SolveRun.FirstStage);
        var run = new SolveRun(snapshot.Game!.Value, progress, settings.Timeout) { GoesOn = goesOn };
        _run = run;
        _lastRun = null;
        TimeSpan? settleTime = goesOn ? null : settings.SettleTime;
        bool isChecked = document.Checks.HasPassed(snapshot);
        var job = new SolveJob(document.Id, snapshot.GameText, run.Game, isChecked, settleTime);
        document.Announce();
        workspace.Loop.Start(async () =>
        {
            if (!await run.Ended.EndsWithinAsync(progressDelay))
            {
                await progress.BeginAsync();
            }
        });
        workspace.Loop.Start(() => FollowAsync(run, job));
        return run;
    }

    private async Task FollowAsync(SolveRun run, SolveJob job)
    {
        var ending = SolveState.Failed;
        try
        {
            var answer = await workspace.Solver.RunAsync<Answer>(job, partial => Take(run, partial), run.Cancellation);
            Take(run, answer);
            ending = answer is SolveReport report ? run.EndingWith(report) : SolveState.Unsolved;
        }
        catch (OperationCanceledException)
        {
            ending = run.EndingWith(report: null);
        }
        finally
        {
            End(run, ending);
        }
    }

    private void End(SolveRun run, SolveState ending)
    {
        run.Progress.End(Status.Summary(ending, Result?.Game == run.Game ? Result.Report : null));
        run.Dispose();
        if (_run != run)
        {
            return;
        }

        _run = null;
        _lastRun = (run.Game, ending);
        document.Announce();
        if (ending is SolveState.Solved or SolveState.TimedOut)
        {
            document.Why.ExplainInBackground();
        }
    }

    private void Take(SolveRun run, Answer answer)
    {
        if (_run != run)
        {
            return;
        }

        if (answer is StageReport { Stage: var stage })
        {
            run.Stage = stage;
            run.Progress.Report(stage);
        }
        else if (answer is SolveReport report && !IsWorseThanResult(run.Game, report))
        {
            Result = new(run.Game, report);
        }

        document.Announce();
    }

    // A second run on the same game starts from nothing, and must not take back what is on the screen.
    private bool IsWorseThanResult(GameId game, SolveReport report)
    {
        if (Result?.Game != game)
        {
            return false;
        }

        bool losesVerdict = report.Verdict == Realizability.Unknown && Result.Report.Verdict != Realizability.Unknown;
        return losesVerdict || (Result.Report.IsComplete && !report.IsComplete);
    }
}
