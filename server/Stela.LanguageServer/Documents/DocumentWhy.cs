using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>Finds the reasons for a document's verdict once the run has ended. It lives on the event loop.</summary>
internal sealed class DocumentWhy(Workspace workspace, Document document) : IDisposable
{
    private readonly GameQuery<Reasons> _query = new(workspace);

    /// <summary>A realizable game without assumptions has nothing that could be unneeded or made false.</summary>
    public bool HasReasons(Snapshot snapshot) => document.Solving.ReportFor(snapshot)?.Verdict switch
    {
        Realizability.Unrealizable => true,
        Realizability.Realizable =>
            snapshot.Analysis.Specification!.AsStated().Contracts.Any(contract => contract.Assumptions.Count > 0),
        _ => false,
    };

    /// <summary>Gives the reasons if they are known, with the lines that the requirements have in this text.</summary>
    public WhyReport? KnownFor(Snapshot snapshot) =>
        snapshot.IsAnalysed ? _query.KnownFor(snapshot.Game)?.OnLines(RequirementLines(snapshot)) : null;

    public IReadOnlyList<WhyMark> Marks(Snapshot snapshot) =>
        KnownFor(snapshot) is { } report ? [.. WhyMark.Of(report, snapshot)] : [];

    public void ExplainInBackground() => workspace.Loop.Start(async () =>
    {
        var snapshot = await document.AnalysedAsync();
        if (HasReasons(snapshot) && document.Solving.StateOf(snapshot) != SolveState.Solving)
        {
            await AskAsync(snapshot);
        }
    });

    /// <summary>Explains at the user's wish, and solves first if needed.</summary>
    public async Task<(Snapshot Snapshot, WhyReport Report)> ExplainAsync(CancellationToken cancellation)
    {
        // An answer that a limit or Stop cut short gets another try.
        if (KnownFor(await document.AnalysedAsync()) is { IsMinimal: false } or { IsVacuityDecided: false })
        {
            _query.Dispose();
        }

        Task<WhyReport?> Ask(Snapshot solved) => AskAsync(solved).WaitAsync(cancellation);
        var report = await document.Solving.WithSolutionAsync(Ask, cancellation);
        var snapshot = await document.AnalysedAsync();
        return report.Verdict == Realizability.Unknown
            ? (snapshot, report)
            : (snapshot, KnownFor(snapshot) ?? throw new OperationCanceledException());
    }

    public void Stop() => _query.Stop();

    public void AbandonUnless(GameId? game) => _query.AbandonUnless(game);

    public void Dispose() => _query.Dispose();

    private static int[] RequirementLines(Snapshot snapshot)
    {
        var specification = snapshot.Analysis.Specification!.AsStated();
        var requirements = specification.Contracts
            .SelectMany(contract => contract.Assumptions.Concat(contract.Guarantees));
        return specification.Contracts.Count == 0
            ? [specification.ObjectiveLine]
            : [.. requirements.Select(requirement => requirement.Line)];
    }

    private async Task<WhyReport?> AskAsync(Snapshot snapshot)
    {
        var job = new WhyJob(document.Id, snapshot.GameText, snapshot.Game!.Value);
        async Task<Reasons?> FetchAsync(CancellationToken stop) =>
            await workspace.Solver.RunAsync<Answer>(job, stop) is WhyReport report
                ? new(report, RequirementLines(snapshot))
                : null;

        var known = _query.KnownFor(job.Game);
        var reasons = await _query.AskAsync(job.Game, FetchAsync);
        if (reasons != known)
        {
            document.Checks.PublishAgain();
        }

        // Without a verdict there is nothing to explain, and a later run may bring one.
        if (reasons is { Report.Verdict: Realizability.Unknown })
        {
            _query.Dispose();
        }

        return reasons?.Report;
    }

    /// <param name="Lines">The line of each requirement in the text that was explained.</param>
    private sealed record Reasons(WhyReport Report, int[] Lines)
    {
        /// <summary>Comments and layout move the requirements without changing the game.</summary>
        public WhyReport OnLines(int[] now)
        {
            var moves = Lines.Zip(now).ToLookup(move => move.First, move => move.Second);
            int[] Move(IReadOnlyList<int> lines) => [.. lines.SelectMany(line => moves[line]).Distinct().Order()];

            return Report with
            {
                Conflict = Move(Report.Conflict),
                Unneeded = Move(Report.Unneeded),
                Falsifiable = Move(Report.Falsifiable),
            };
        }
    }
}
