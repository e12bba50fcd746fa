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
    /// <summary>A live solve shows progress only if it lasts, or the editor would blink at each pause in typing.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(500);

    private SolveRun? _run;
    private (GameId Game, SolveState Ending)? _lastRun;
    private bool _wasAsked;
    private int _stops;

    public SolveResult? Result { get; private set; }

    public string? Stage => _run?.Stage;

    public string? ProgressToken => _run?.Progress.Token;

    /// <summary>The result, if it is of this text's game.</summary>
    public SolveReport? ReportFor(Snapshot snapshot) => Result is { } result && result.Game == snapshot.Game ? result.Report : null;

    /// <summary>What to say of a location: the hint, marked if it is of another game.</summary>
    public string? HintFor(Snapshot snapshot, string location) =>
        Result?.Report.Locations.GetValueOrDefault(location) is { } found ? (Result.Game == snapshot.Game ? "" : Status.OutdatedMark) + found.Hint : null;

    public SolveState StateOf(Snapshot snapshot) =>
        _run is { } run && run.Game == snapshot.Game ? SolveState.Solving
        : _lastRun is { } last && last.Game == snapshot.Game ? last.Ending
        : ReportFor(snapshot) is { } report ? (report.IsComplete ? SolveState.Solved : SolveState.Stopped)
        : SolveState.Unsolved;

    /// <summary>Solves at the user's wish, or joins the run that is under way.</summary>
    /// <exception cref="RequestFailedException">If the text has errors.</exception>
    public async Task SolveAsync()
    {
        _wasAsked = true;
        int stops = _stops;
        var snapshot = await document.AnalysedAsync();
        if (stops != _stops)
        {
            throw new OperationCanceledException();
        }

        document.Checks.RequireNoErrors(snapshot);
        await (_run is { WasStopped: false } run && run.Game == snapshot.Game ? run : Start(snapshot, TimeSpan.Zero)).Ended;
        if (snapshot == document.Current)
        {
            document.Checks.RequireNoErrors(snapshot);
        }
    }

    public void SolveIfAutomatic()
    {
        var snapshot = document.Current;
        bool wanted = workspace.Settings.Automatic == AutomaticSolving.Always || (workspace.Settings.Automatic == AutomaticSolving.AfterFirstSolve && _wasAsked);
        if (wanted && document.Checks.HasPassed(snapshot) && _run?.Game != snapshot.Game && _lastRun?.Game != snapshot.Game && ReportFor(snapshot) is not { IsComplete: true })
        {
            Start(snapshot, QuietTime);
        }
    }

    /// <summary>Runs a job on the solution of the current game, and solves first if the worker has none.</summary>
    public async Task<TAnswer> WithSolutionAsync<TAnswer>(Func<GameId, Job> job, CancellationToken cancellation)
        where TAnswer : Answer
    {
        var snapshot = await document.AnalysedAsync();
        document.Checks.RequireNoErrors(snapshot);
        var game = snapshot.Game!.Value;
        if (ReportFor(snapshot) is not null && _run is null && await workspace.Solver.RunAsync<Answer>(job(game), cancellation) is TAnswer known)
        {
            return known;
        }

        await SolveAsync().WaitAsync(cancellation);
        return (await document.AnalysedAsync()).Game != game ? throw new RequestFailedException("The game was changed while it was being solved. Try again.")
            : await workspace.Solver.RunAsync<Answer>(job(game), cancellation) as TAnswer
            ?? throw new RequestFailedException("Solving ended without a result. Solve the game, then try again.");
    }

    /// <summary>Ends the run, even one that still waits for the analysis, and keeps what it has proved.</summary>
    public void Stop()
    {
        _stops++;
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

    private SolveRun Start(Snapshot snapshot, TimeSpan quietTime)
    {
        Abandon();
        var run = new SolveRun(snapshot.Game!.Value, new(workspace.Editor, "Solving " + snapshot.FileName, "starting"), workspace.Settings.Timeout);
        (_run, _lastRun) = (run, null);
        var job = new SolveJob(document.Id, GameText.Of(snapshot), run.Game, document.Checks.HasPassed(snapshot));
        document.Announce();
        workspace.Loop.Start(async () =>
        {
            if (!await run.Ended.EndsWithinAsync(quietTime))
            {
                await run.Progress.BeginAsync();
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
            ending = answer is not SolveReport report ? SolveState.Unsolved : report.IsComplete || !run.Cancellation.IsCancellationRequested ? SolveState.Solved : CutShort(run);
        }
        catch (OperationCanceledException)
        {
            ending = CutShort(run);
        }
        finally
        {
            run.Progress.End(Status.Summary(ending, Result?.Game == run.Game ? Result.Report : null));
            run.Dispose();
            if (_run == run)
            {
                (_run, _lastRun) = (null, (run.Game, ending));
                document.Announce();
            }
        }
    }

    private static SolveState CutShort(SolveRun run) => run.WasStopped ? SolveState.Stopped : SolveState.TimedOut;

    private void Take(SolveRun run, Answer answer)
    {
        if (_run != run)
        {
            return;
        }

        if (answer is StageReport { Stage: var stage })
        {
            run.Progress.Report(run.Stage = Status.Describe(stage));
        }
        else if (answer is SolveReport report && (report.IsComplete || Result?.Game != run.Game || !Result.Report.IsComplete))
        {
            Result = new(run.Game, report);
        }

        document.Announce();
    }
}
