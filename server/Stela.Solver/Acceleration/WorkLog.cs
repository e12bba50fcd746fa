using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Records what one run tried and where its work went. No decision of the solver depends on it.</summary>
internal sealed class WorkLog
{
    private readonly Dictionary<TraceKey, (int Attempts, long Cost)> _attempts = [];
    private readonly Dictionary<int, long> _stepCosts = [];

    public int Accelerations { get; set; }

    /// <summary>The last step of an attractor that failed for another reason than the budget.</summary>
    public UndecidedException? LastFailure { get; private set; }

    public void RecordAttempt(Account account, Player player, int location, TraceOutcome outcome, long cost)
    {
        var key = new TraceKey(account.Heuristic, account.Loop, player, location, outcome);
        var (attempts, total) = _attempts.GetValueOrDefault(key);
        _attempts[key] = (attempts + 1, total + cost);
    }

    public void RecordStep(int location, long cost) =>
        _stepCosts[location] = _stepCosts.GetValueOrDefault(location) + cost;

    public void RecordFailure(UndecidedException failure, int? location)
    {
        if (failure.Kind != Undecided.OutOfBudget)
        {
            failure.Location ??= location;
            LastFailure = failure;
        }
    }

    public List<TraceEntry> Trace() =>
    [
        .. _attempts.OrderByDescending(pair => pair.Value.Cost).Select(pair => new TraceEntry(
            pair.Key.Heuristic,
            pair.Key.Loop,
            pair.Key.Player,
            pair.Key.Location,
            pair.Key.Outcome,
            pair.Value.Attempts,
            pair.Value.Cost)),
    ];

    /// <summary>Among some locations, the one whose plain steps cost most.</summary>
    public int? Costliest(IEnumerable<int> locations) =>
        locations.OrderByDescending(_stepCosts.GetValueOrDefault).Select(location => (int?)location).FirstOrDefault();

    private sealed record TraceKey(
        Heuristic Heuristic,
        LoopKind? Loop,
        Player Player,
        int Location,
        TraceOutcome Outcome);
}
