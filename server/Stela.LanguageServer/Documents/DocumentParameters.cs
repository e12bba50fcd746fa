using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Solves a document for the constants that the user has asked about. It lives on the event loop.</summary>
internal sealed class DocumentParameters(Workspace workspace, Document document) : IDisposable
{
    private readonly Dictionary<string, GameQuery<ParameterReport>> _asked = [];

    public static IEnumerable<Symbol> Constants(Snapshot snapshot) => snapshot.Format.Rules == RuleStyle.Guarded
        ? snapshot.Analysis.Model.Symbols.Where(symbol => symbol.IsNumericConstant)
        : [];

    public ParameterReport? KnownFor(Snapshot snapshot, string name) =>
        _asked.GetValueOrDefault(name)?.KnownFor(snapshot.Game);

    public bool IsRunning(string name) => _asked.GetValueOrDefault(name)?.IsRunning == true;

    public async Task<ParameterReport> SolveAsync(string name, CancellationToken cancellation)
    {
        var snapshot = await document.AnalysedAsync();
        await document.Checks.ExactAsync(snapshot, Timeout.InfiniteTimeSpan, cancellation);
        document.Checks.RequireNoErrors(snapshot);
        var query = _asked.GetValueOrDefault(name) ?? new(workspace);
        _asked[name] = query;
        if (query.KnownFor(snapshot.Game) is { IsComplete: false })
        {
            query.Dispose();
        }

        return await AskAsync(snapshot, name, query).WaitAsync(cancellation) ?? throw new OperationCanceledException();
    }

    /// <summary>Keeps the answers up with the text, as live solving does the verdict.</summary>
    public void SolveAgain(Snapshot snapshot)
    {
        var declared = Constants(snapshot).Select(constant => constant.Name).Where(_asked.ContainsKey).ToList();
        foreach (string name in declared.Where(name => KnownFor(snapshot, name) is null))
        {
            var asking = AskAsync(snapshot, name, _asked[name]);
            workspace.Loop.Start(() => asking);
        }
    }

    public void Stop() => ForAll(query => query.Stop());

    public void AbandonUnless(GameId? game) => ForAll(query => query.AbandonUnless(game));

    public void Dispose() => ForAll(query => query.Dispose());

    private void ForAll(Action<GameQuery<ParameterReport>> action) => _asked.Values.ToList().ForEach(action);

    private async Task<ParameterReport?> AskAsync(Snapshot snapshot, string name, GameQuery<ParameterReport> query)
    {
        var job = new ParameterJob(document.Id, snapshot.GameText, name);
        async Task<ParameterReport?> FetchAsync(CancellationToken stop) =>
            await workspace.Solver.RunAsync<ParameterReport>(job, stop);

        var answer = query.AskAsync(snapshot.Game!.Value, FetchAsync);
        workspace.Editor.RefreshLenses();
        try
        {
            return await answer;
        }
        catch (WorkerFailedException)
        {
            // A constant that cannot be solved for would bring the same message after each edit.
            _asked.Remove(name);
            query.Dispose();
            throw;
        }
        finally
        {
            workspace.Editor.RefreshLenses();
        }
    }
}
