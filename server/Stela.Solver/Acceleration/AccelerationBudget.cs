using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Pays for failed loop attempts out of what the plain steps cost, so a game that needs no acceleration loses little, and one
/// that needs much gets it in time. Each sort of attempt has its own share, so a costly sort cannot starve a cheap one.
/// </summary>
internal sealed class AccelerationBudget(Budget budget, long start)
{
    private const int Shares = 100;
    private const int IncomePerPlainUnit = 2;

    private readonly Dictionary<string, long> _spent = [];
    private readonly long _start = start;
    private long _income = start;
    private long _spentOnCostly;

    public void Earn(long plainUnits) => _income += IncomePerPlainUnit * plainUnits;

    public bool CanAfford(Account account) =>
        !budget.IsSpent && _spent.GetValueOrDefault(account.Name) <= ShareOf(account) && (!account.IsCostly || _spentOnCostly <= _income);

    public bool Pay(Account account, bool isSuccessFree, Func<bool> attempt)
    {
        long before = budget.Spent;
        bool succeeded = budget.Try((2 * _start) + (2 * ShareOf(account)), attempt);
        long cost = succeeded && isSuccessFree ? 0 : 1 + budget.Spent - before;
        _spent[account.Name] = _spent.GetValueOrDefault(account.Name) + cost;
        _spentOnCostly += account.IsCostly ? cost : 0;
        return succeeded;
    }

    private long ShareOf(Account account) => _income * account.Shares / Shares;
}

/// <param name="IsCostly">One attempt may overdraw an account by far, so these have a common ceiling too.</param>
internal sealed record Account(string Name, int Shares, bool IsCostly);
