namespace Stela.Logic;

/// <summary>
/// Counts work, never time, so that each run stops at the same place. A small query costs one unit and a large one
/// more. Limits nest: an inner one never reaches past an outer one.
/// </summary>
internal sealed class Budget
{
    private long _end = long.MaxValue;

    public long Spent { get; private set; }

    /// <summary>Once set, every limit counts as reached, so the work winds down.</summary>
    public bool IsClosed { get; set; }

    public long Remaining => IsClosed ? 0 : Math.Max(0, _end - Spent);

    /// <summary>Not all that is left, so that a part which never ends does not starve the rest.</summary>
    public long Most => Remaining - (Remaining / 5);

    public bool IsSpent => IsClosed || Spent >= _end;

    /// <summary>Is called after a charge that takes <see cref="Spent"/> to <see cref="AlarmAt"/> or past it.</summary>
    public Action? Alarm { get; set; }

    public long AlarmAt { get; set; } = long.MaxValue;

    public void Charge(long units)
    {
        Spent += units;
        if (Spent >= AlarmAt)
        {
            Alarm?.Invoke();
        }
    }

    public void ThrowIfSpent()
    {
        if (IsSpent)
        {
            throw new OutOfBudgetException();
        }
    }

    /// <summary>Allows at most this much more until the result is disposed.</summary>
    public Scope Limit(long units)
    {
        var scope = new Scope(this, _end);
        _end = Spent + Math.Min(units, Remaining);
        return scope;
    }

    /// <summary>
    /// Runs work under a limit. Work that is cut short or meets an undecided query has simply failed.
    /// </summary>
    public bool Try(long units, Func<bool> work)
    {
        using var limit = Limit(units);
        try
        {
            return work();
        }
        catch (UndecidedException)
        {
            return false;
        }
    }

    /// <summary>Lifts the limits for a question that must be answered, until the result is disposed.</summary>
    public Scope Lift()
    {
        var scope = new Scope(this, _end);
        _end = long.MaxValue;
        return scope;
    }

    internal readonly struct Scope(Budget budget, long outerEnd) : IDisposable
    {
        public void Dispose() => budget._end = outerEnd;
    }
}
