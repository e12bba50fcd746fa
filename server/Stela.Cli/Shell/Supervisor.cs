using System.Diagnostics;
using Stela.Language;

namespace Stela.Cli;

/// <summary>
/// Keeps the work on one file within its time and memory, and obeys Ctrl+C. Each stage runs on a thread of its own, so a stage
/// that does not answer its token, such as a read from a silent pipe, is left behind instead of waited for.
/// </summary>
internal sealed class Supervisor(Invocation call)
{
    private const int DefaultSeconds = 60;
    private const int DefaultMegabytes = 4096;

    // To answer the token, and for a last stage after a stop. Twice the first and once the second stay under a second.
    private const double GraceSeconds = 0.3;
    private const double LastStageSeconds = 0.2;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly Option Timeout = new("--timeout", $"Stop after this time, for each file (default {DefaultSeconds})", "SECONDS");
    private static readonly Option Memory = new("--memory", $"Stop when the process holds this much memory (default {DefaultMegabytes})", "MB");

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly double _seconds = call.Number(Timeout, DefaultSeconds, minimum: 0.001);
    private readonly int _megabytes = call.Integer(Memory, DefaultMegabytes, minimum: 128);
    private readonly CancellationToken _interrupted = call.Interrupted;

    public static IReadOnlyList<Option> Options { get; } = [Timeout, Memory];

    public double Elapsed => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public StopReason? Stopped { get; private set; }

    public string StopMessage => Stopped switch
    {
        StopReason.Timeout => $"The time limit of {_seconds} s was reached ({Timeout.Name}).",
        StopReason.Memory => $"The memory limit of {_megabytes} MB was reached ({Memory.Name}).",
        _ => "Interrupted.",
    };

    /// <summary>Runs a stage until it ends or a limit is reached. After a stop it does nothing.</summary>
    /// <param name="status">The progress line for a terminal.</param>
    /// <returns>The result, or null if the stage was stopped without one.</returns>
    public T? Run<T>(Func<string> status, Func<CancellationToken, T?> work)
        where T : class => Stopped is null ? Watch(status, work, () => (Stopped ??= LimitReached()) is not null) : null;

    /// <summary>Runs the stage that words the result, which gets a moment even after a stop.</summary>
    public T? RunLast<T>(Func<CancellationToken, T?> work)
        where T : class
    {
        double earliestEnd = Elapsed + LastStageSeconds;
        return Watch(() => "simplifying the conditions", work, () => Elapsed >= earliestEnd && (Stopped ?? LimitReached()) is not null);
    }

    private StopReason? LimitReached() => _interrupted.IsCancellationRequested ? StopReason.Interrupt
        : Elapsed >= _seconds ? StopReason.Timeout
        : Environment.WorkingSet >> 20 >= _megabytes ? StopReason.Memory
        : null;

    private T? Watch<T>(Func<string> status, Func<CancellationToken, T?> work, Func<bool> mustStop)
        where T : class
    {
        using var stop = new CancellationTokenSource();
        var token = stop.Token;
        var stage = LargeStack.RunAsync(() => work(token));
        while (!stage.EndsWithin(Tick))
        {
            if (mustStop())
            {
                stop.Cancel();
                call.Terminal.HasStrayThread |= !stage.EndsWithin(TimeSpan.FromSeconds(GraceSeconds));
                break;
            }

            call.Terminal.ShowStatus(Elapsed < 0.3 ? "" : $"{Elapsed:0.0} s: {status()}");
        }

        call.Terminal.ShowStatus("");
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
}

internal enum StopReason
{
    Timeout,
    Memory,
    Interrupt,
}
