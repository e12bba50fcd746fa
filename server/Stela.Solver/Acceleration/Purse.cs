using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Pays for failed loop attempts out of what the plain steps cost, so a game that needs no acceleration loses little, and one
/// that needs much gets it in time. Each sort of attempt has its own share, so a costly sort cannot starve a cheap one.
/// </summary>
internal sealed class Purse(Budget budget, long start)
{
    private const int Shares = 100;
    private const int IncomePerPlainUnit = 2;

    private readonly Dictionary<string, long> _spent = [];
    private readonly long _start = start;
    private long _income = start;

    public void Earn(long plainUnits) => _income += IncomePerPlainUnit * plainUnits;

    public bool CanAfford(Account account) => !budget.IsSpent && _spent.GetValueOrDefault(account.Name) <= ShareOf(account);

    public bool Pay(Account account, bool isSuccessFree, Func<bool> attempt)
    {
        long before = budget.Spent;
        bool succeeded = budget.Try((2 * _start) + (2 * ShareOf(account)), attempt);
        _spent[account.Name] = _spent.GetValueOrDefault(account.Name) + (succeeded && isSuccessFree ? 0 : 1 + budget.Spent - before);
        return succeeded;
    }

    private long ShareOf(Account account) => _income * account.Shares / Shares;
}

internal sealed record Account(string Name, int Shares);
