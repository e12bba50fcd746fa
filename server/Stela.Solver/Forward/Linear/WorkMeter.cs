namespace Stela.Solver.Forward;

/// <summary>Counts work in ticks of a few arithmetic operations each, so that every run takes the same path.</summary>
internal sealed class WorkMeter(CancellationToken cancellation)
{
    private long _end = long.MaxValue;

    public long Spent { get; private set; }

    public CancellationToken Cancellation => cancellation;

    public void Charge(long ticks)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += ticks;
        if (Spent > _end)
        {
            throw new AbandonedException();
        }
    }

    /// <summary>False if the work needs more ticks, or is abandoned for another reason.</summary>
    public bool Try(long ticks, Action work)
    {
        long outerEnd = _end;
        _end = Math.Min(outerEnd, Spent + ticks);
        try
        {
            work();
            return true;
        }
        catch (AbandonedException)
        {
            return false;
        }
        finally
        {
            _end = outerEnd;
        }
    }
}

/// <summary>A guess is not worth pursuing: it costs too much, or floating point is too coarse for it.</summary>
internal sealed class AbandonedException : Exception;
