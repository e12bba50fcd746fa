using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>The abstract states of a document's game. They are fetched ahead, so that a hover need not wait.</summary>
internal sealed class DocumentAbstraction(Workspace workspace, Document document) : IDisposable
{
    private readonly GameQuery<AbstractAnswer> _states = new(workspace);
    private readonly GameQuery<AbstractAnswer> _winners = new(workspace);
    private SolveReport? _winnersOf;

    /// <returns>Null if the text has errors, has been replaced, or defeats the worker.</returns>
    public async Task<AbstractAnswer?> OfAsync(Snapshot snapshot)
    {
        if (snapshot.Game is not { } game || snapshot.Replaced.IsCancellationRequested)
        {
            return _states.KnownFor(snapshot.Game);
        }

        var job = new AbstractJob(document.Id, snapshot.GameText);
        return await _states.AskAsync(game, stop => FetchAsync(workspace.Checker, job, stop));
    }

    /// <summary>Gives the states with their winners according to the solution, or null if there is none.</summary>
    public async Task<AbstractAnswer?> WithWinnersAsync(Snapshot snapshot)
    {
        var report = document.Solving.ReportFor(snapshot);
        if (report is null || document.Solving.StateOf(snapshot) == SolveState.Solving)
        {
            return null;
        }

        if (!ReferenceEquals(report, _winnersOf))
        {
            _winners.Dispose();
            _winnersOf = report;
        }

        var job = new StateWinnersJob(document.Id, snapshot.Game!.Value);
        return await _winners.AskAsync(job.Game, stop => FetchAsync(workspace.Solver, job, stop));
    }

    public void AbandonUnless(GameId? game)
    {
        _states.AbandonUnless(game);
        _winners.AbandonUnless(game);
    }

    public void Dispose()
    {
        _states.Dispose();
        _winners.Dispose();
    }

    private async Task<AbstractAnswer?> FetchAsync(WorkerClient worker, Job job, CancellationToken cancellation)
    {
        try
        {
            return await worker.RunAsync<Answer>(job, cancellation) as AbstractAnswer;
        }
        catch (WorkerFailedException failure)
        {
            workspace.Editor.Report(failure);
            return null;
        }
    }
}
