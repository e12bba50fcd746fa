using System.Diagnostics;
using Stela.Language;

namespace Stela.Cli;

internal enum StopReason
{
    Timeout,
    Memory,
    Interrupt,
}

/// <summary>
/// Keeps the work on one file within its time and memory, and obeys Ctrl+C. Each stage runs on a thread of its own, so
/// a stage that ignores its token, such as a read from a silent pipe, is left behind instead of waited for.
/// </summary>
internal sealed class Supervisor(Terminal terminal, double seconds, int megabytes)
{
    // A stage has this long to answer its token.
    private const double GraceSeconds = 0.3;

    // What is proved is worth having after a stop too, so the stages that write it get this much time in any case.
    private const double WordingSeconds = 0.2;
    private const double ExportSeconds = 1;

    // They also get this much memory. A stage that takes more after its token is cancelled is left behind at once.
    private const long SpareMegabytes = 32;

    private const double LongestTimerSeconds = int.MaxValue / 1000;
    private const double QuietSeconds = 0.3;
    private const double StatusSeconds = 0.1;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(10);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationToken _interrupted = terminal.Interrupted;

    public double Elapsed => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public int Megabytes => megabytes;

    /// <summary>Which limit was reached first, if any.</summary>
    public StopReason? Stopped { get; private set; }

    public string StopMessage => Stopped switch
    {
        StopReason.Timeout => $"The time limit of {seconds} s was reached (--timeout).",
        StopReason.Memory => $"The memory limit of {megabytes} MB was reached (--memory).",
        _ => "Interrupted.",
    };

    private static long UsedMegabytes => Environment.WorkingSet >> 20;

    public TimeSpan ShareOfTimeLeft(double share) =>
        TimeSpan.FromSeconds(Math.Clamp((seconds - Elapsed) * share, 0, LongestTimerSeconds));

    /// <summary>Notes that a stage ended early, to leave the rest of the time to a later one.</summary>
    public void NoteShareUsedUp() => Stopped ??= StopReason.Timeout;

    /// <summary>Runs a stage until it ends or a limit is reached. After a stop it does nothing.</summary>
    /// <param name="status">The progress line for a terminal.</param>
    /// <returns>The result, or null if the stage was stopped without one.</returns>
    public T? Run<T>(Func<string> status, Func<CancellationToken, T?> work)
        where T : class => Stopped is null ? Watch(status, work, IsPastLimit) : null;

    /// <summary>
    /// Runs a last stage that has no result unless it finishes. At a limit it is left behind at once, as waiting for it
    /// would only let it take more memory.
    /// </summary>
    public T? RunWhole<T>(string status, Func<CancellationToken, T?> work)
        where T : class => Stopped is null ? Watch(() => status, work, IsPastLimit, hasGrace: false) : null;

    /// <summary>Runs a stage that words the result. It gets a moment even after a stop.</summary>
    public T? RunWording<T>(Func<CancellationToken, T?> work)
        where T : class => RunLate("simplifying the conditions", work, WordingSeconds);

    /// <summary>Runs a stage that writes a certificate or a controller. It gets a second even after a stop.</summary>
    public T? RunExport<T>(string status, Func<CancellationToken, T?> work)
        where T : class => RunLate(status, work, ExportSeconds);

    private T? RunLate<T>(string status, Func<CancellationToken, T?> work, double leastSeconds)
        where T : class
    {
        if (Stopped == StopReason.Memory)
        {
            ReleaseMemory();
        }

        double earliestEnd = Elapsed + leastSeconds;
        long ceiling = Math.Max(megabytes, UsedMegabytes + SpareMegabytes);
        return Watch(() => status, work, () => (Elapsed >= earliestEnd || UsedMegabytes >= ceiling) && IsPastLimit());
    }

    /// <summary>
    /// Gives the garbage of a stopped stage back to the system, or the next one would start at the ceiling.
    /// </summary>
    public static void ReleaseMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private bool IsPastLimit()
    {
        StopReason? reason = _interrupted.IsCancellationRequested ? StopReason.Interrupt
            : Elapsed >= seconds ? StopReason.Timeout
            : UsedMegabytes >= megabytes ? StopReason.Memory
            : null;
        Stopped ??= reason;
        return reason is not null;
    }

    private T? Watch<T>(
        Func<string> status,
        Func<CancellationToken, T?> work,
        Func<bool> mustStop,
        bool hasGrace = true)
        where T : class
    {
        using var stop = new CancellationTokenSource();
        var token = stop.Token;
        var stage = LargeStack.RunAsync(() => work(token));
        double nextStatus = QuietSeconds;
        while (!stage.EndsWithin(Tick))
        {
            if (mustStop())
            {
                stop.Cancel();
                terminal.HasStrayThread |= !(hasGrace && EndsInGrace(stage));
                break;
            }

            if (Elapsed >= nextStatus)
            {
                terminal.ShowStatus($"{Elapsed:0.0} s: {status()}");
                nextStatus = Elapsed + StatusSeconds;
            }
        }

        terminal.ShowStatus("");
        try
        {
            return stage.IsCompleted ? stage.GetAwaiter().GetResult() : null;
        }
        catch (OutOfMemoryException)
        {
            Stopped ??= StopReason.Memory;
            return null;
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            return null;
        }
    }

    private bool EndsInGrace(Task stage)
    {
        double end = Elapsed + GraceSeconds;
        long ceiling = Math.Max(megabytes, UsedMegabytes) + SpareMegabytes;
        while (!stage.EndsWithin(Tick))
        {
            if (Elapsed >= end || UsedMegabytes >= ceiling)
            {
                return false;
            }
        }

        return true;
    }
}
