using Stela.Language;
using Stela.Logic;

namespace Stela.Library;

/// <summary>The way from a caller's thread into the internal projects.</summary>
internal static class Engine
{
    /// <summary>Runs the work on a large stack and waits for it. A missing Z3 becomes an exception that callers can name.</summary>
    public static T Run<T>(Func<T> work)
    {
        try
        {
            return LargeStack.Run(work);
        }
        catch (Z3MissingException missing)
        {
            throw new DllNotFoundException(missing.Message);
        }
    }

    /// <summary>For work without side effects that is called often: it gets a thread only if the caller's stack proves too small.</summary>
    public static T Evaluate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InsufficientExecutionStackException)
        {
            return Run(work);
        }
    }
}
