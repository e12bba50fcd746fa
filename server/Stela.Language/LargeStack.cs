using System.Runtime.ExceptionServices;

namespace Stela.Language;

/// <summary>Gives recursion the room that <see cref="GameLimits"/> allows it, whichever thread calls.</summary>
internal static class LargeStack
{
    private const int Size = 64 << 20;

    public static T Run<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            Size)
        { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }
}
