using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Limits failed attempts at acceleration to about twice what the plain steps cost, so a game that needs no
/// acceleration loses little, and one that needs much gets it in time. Each account has its own share, so none can
/// starve another.
/// </summary>
/// <param name="start">What may be spent before any plain step.</param>
internal sealed class AccelerationBudget(Budget budget, long start)
{
    private const int IncomePerPlainUnit = 2;

    private readonly Dictionary<Account, long> _spent = [];
    private readonly long _start = start;
    private long _income = start;
    private long _spentOnCostly;

    public void Earn(long plainUnits) => _income += IncomePerPlainUnit * plainUnits;

    public bool CanAfford(Account account) => !budget.IsSpent
        && _spent.GetValueOrDefault(account) <= ShareOf(account)
        && (!account.IsCostly || _spentOnCostly <= _income);

    /// <summary>Runs an attempt under a limit, and charges it to the account.</summary>
    public TraceOutcome Pay(Account account, bool isSuccessFree, Func<TraceOutcome> attempt)
    {
        long before = budget.Spent;
        var outcome = RunWithin((2 * _start) + (2 * ShareOf(account)), attempt);
        long cost = outcome == TraceOutcome.Proved && isSuccessFree ? 0 : 1 + budget.Spent - before;
        _spent[account] = _spent.GetValueOrDefault(account) + cost;
        _spentOnCostly += account.IsCostly ? cost : 0;
        return outcome;
    }

    private TraceOutcome RunWithin(long units, Func<TraceOutcome> attempt)
    {
        using var limit = budget.Limit(units);
        try
        {
            var outcome = attempt();
            return outcome != TraceOutcome.Proved && budget.IsSpent ? TraceOutcome.OutOfBudget : outcome;
        }
        catch (UndecidedException failure)
        {
            return failure.Kind == Undecided.OutOfBudget ? TraceOutcome.OutOfBudget : TraceOutcome.Undecided;
        }
    }

    private long ShareOf(Account account) => _income * account.Percent / 100;
}

/// <summary>One heuristic in one kind of loop, with its share of an <see cref="AccelerationBudget"/>.</summary>
/// <param name="IsCostly">One attempt may overdraw such an account by far, so they have a common ceiling too.</param>
internal sealed record Account(Heuristic Heuristic, LoopKind? Loop, int Percent, bool IsCostly)
{
    public static Account Of(ScheduledHeuristic heuristic, ScheduledLoop? loop) =>
        new(heuristic.Heuristic, loop?.Kind, heuristic.Weight * (loop?.Weight ?? 1), loop?.IsCostly ?? false);
}
