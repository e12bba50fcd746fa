using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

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

    /// <summary>Gives the states with the solution's winners at the locations, or null if unsolved.</summary>
    public async Task<AbstractAnswer?> WithWinnersAsync(Snapshot snapshot, IEnumerable<BoundLocation> locations)
    {
        var report = document.Solving.ReportFor(snapshot);
        if (report is null || document.Solving.StateOf(snapshot) == SolveState.Solving)
        {
            return null;
        }

        var evident = _states.KnownFor(snapshot.Game);
        foreach (var location in locations)
        {
            var winner = report.Locations[location.Name].Winner;
            evident = evident is null ? null : WithEvidentWinners(evident, location.Index, winner);
        }

        if (evident is not null)
        {
            return evident;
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

    /// <summary>No worker is needed where the abstraction or the location's hint decides every state.</summary>
    private static AbstractAnswer? WithEvidentWinners(AbstractAnswer answer, int location, LocationWinner winner)
    {
        Player? everywhere = winner switch
        {
            LocationWinner.System => Player.System,
            LocationWinner.Environment => Player.Environment,
            _ => null,
        };
        var states = answer.Locations[location].States
            ?.Select(state => state.IsAtEntry ? state with { Outcome = new(state.Winner ?? everywhere) } : state)
            .ToList();
        if (states is not null && states.Any(state => state.Outcome is { Winner: null }))
        {
            return null;
        }

        var locations = answer.Locations.ToArray();
        locations[location] = locations[location] with { States = states };
        return new(locations);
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
