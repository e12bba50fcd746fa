using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>
/// Reports a long solve as it goes. The newest regions are worded on another thread, so the solver does not wait for
/// that, and they reach the editor even if the solver then sticks inside Z3.
/// </summary>
internal sealed class PartialReports : IDisposable
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan WordingTime = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource _ended = new();
    private readonly Lock _sending = new();
    private readonly Analysis _analysis;
    private readonly Action<Answer> _send;
    private Solution? _unsent;
    private SolveStage? _stage;

    public PartialReports(Analysis analysis, Action<Answer> send)
    {
        _analysis = analysis;
        _send = send;
        _ = RepeatAsync(_ended.Token);
    }

    public void Offer(Solution solution)
    {
        Volatile.Write(ref _unsent, solution);
        if (_stage != solution.Stage)
        {
            _stage = solution.Stage;
            _send(new StageReport(Describe(solution.Stage)));
        }
    }

    public void Dispose()
    {
        lock (_sending)
        {
            _ended.Cancel();
        }

        _ended.Dispose();
    }

    private static string Describe(SolveStage stage) => stage switch
    {
        SolveStage.Abstracting => "abstracting the game",
        SolveStage.SolvingReachablePart => "deciding the reachable states first",
        SolveStage.Finished => "wording the conditions",
        _ => "computing the winning regions",
    };

    private async Task RepeatAsync(CancellationToken ended)
    {
        for (var pause = FirstPause; ; pause = Pause)
        {
            await Task.Delay(pause, ended);
            if (Interlocked.Exchange(ref _unsent, null) is { } solution)
            {
                var report = await LargeStack.RunAsync(() => Report(solution));
                lock (_sending)
                {
                    ended.ThrowIfCancellationRequested();
                    _send(report);
                }
            }
        }
    }

    private SolveReport Report(Solution solution)
    {
        using var wording = new CancellationTokenSource(WordingTime);
        using var printer = ConditionPrinter.For(_analysis, wording.Token);
        return new ReportWriter(_analysis, printer).Regions(solution);
    }
}
