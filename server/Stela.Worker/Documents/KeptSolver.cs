namespace Stela.Worker;

/// <summary>Keeps a solver from one job to the next, as its memos speed up the next. Jobs take turns with it.</summary>
internal sealed class KeptSolver<TSolver> : IDisposable
    where TSolver : class, IDisposable, new()
{
    private readonly Lock _turn = new();
    private TSolver? _solver;

    public T Use<T>(Func<TSolver, T> work, CancellationToken cancellation)
    {
        lock (_turn)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return work(_solver ??= new());
            }
            catch
            {
                // A solver that throws may be in any state, so its Z3 context is freed and the next job gets a new one.
                Dispose();
                throw;
            }
        }
    }

    public void Dispose()
    {
        lock (_turn)
        {
            _solver?.Dispose();
            _solver = null;
        }
    }
}
