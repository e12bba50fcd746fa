using Stela.Logic;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Cli;

/// <summary>Runs the solver for a command.</summary>
internal static class Solving
{
    // Once there is a verdict, larger regions must not take the time that writing the proof needs.
    private const double ShareForRegions = 0.75;

    public static SolveStatistics NoWork { get; } = new(0, 0, 0, 0, 0, 0, 0, []);

    /// <summary>What is proved when the solver ends or is stopped.</summary>
    /// <param name="verdictKnown">Called on a solving thread, as soon as there is a verdict.</param>
    /// <param name="followUp">More work for the same solver, whose memos make it faster. It shares the limits.</param>
    public static Solution Run(
        GameFile file,
        SolveOptions options,
        Supervisor supervisor,
        Action<Verdict>? verdictKnown = null,
        Action<SpecificationSolver, Solution, CancellationToken>? followUp = null)
    {
        // Only hard queries need Z3. A broken installation is to show on every game, and before any output.
        Z3Library.EnsureLoaded();
        var latest = NothingProved(file);
        var gate = new Lock();
        bool isOver = false;
        using var regionTime = new CancellationTokenSource();
        var regionsEnd = regionTime.Token;
        void Report(Solution solution)
        {
            lock (gate)
            {
                // A solver that was left behind must not change what has been printed.
                if (isOver)
                {
                    return;
                }

                bool isNews = latest.Verdict == Verdict.Unknown && solution.Verdict != Verdict.Unknown;
                latest = solution;
                if (isNews)
                {
                    verdictKnown?.Invoke(solution.Verdict);
                    if (options.WantProof)
                    {
                        regionTime.CancelAfter(supervisor.ShareOfTimeLeft(ShareForRegions));
                    }
                }
            }
        }

        supervisor.Run(() => Status(latest), token =>
        {
            using var solver = new SpecificationSolver();
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(token, regionsEnd);
            var solution = solver.Solve(file.Specification, options, Report, stop.Token);
            Report(solution);
            followUp?.Invoke(solver, solution, token);
            return solution;
        });
        lock (gate)
        {
            isOver = true;
        }

        if (regionsEnd.IsCancellationRequested && !latest.IsComplete)
        {
            supervisor.NoteShareUsedUp();
        }

        return latest;
    }

    /// <summary>For a command that needs the verdict and a strategy.</summary>
    /// <param name="wantsAllStates">Whether to go on up to the limits with regions that do not converge soon.</param>
    public static Solution RequireProof(GameFile file, bool verdictOnly, bool wantsAllStates, Invocation call)
    {
        var options = new SolveOptions
        {
            WantProof = true,
            VerdictOnly = verdictOnly,
            WorkAfterVerdict = wantsAllStates ? long.MaxValue : SolveOptions.BriefWork,
            Jobs = call.Value(SolverOptions.Jobs),
        };
        var solution = Run(file, options, call.Supervisor);
        if (solution.Verdict == Verdict.Unknown || solution.Proof is null)
        {
            string cause = WhyUnfinished(file, solution, call.Supervisor);
            throw new CommandException(ExitCode.NoVerdict, $"The game was not solved. {cause}");
        }

        return solution;
    }

    /// <summary>The limit that was reached, if any, and the cause, the place and what to try.</summary>
    public static string WhyUnfinished(GameFile file, Solution solution, Supervisor supervisor)
    {
        string? cause = UnknownWording.Of(file.Analysis, solution);
        return supervisor.Stopped is null
            ? cause ?? "The solver can get no further."
            : $"{supervisor.StopMessage} {cause}".TrimEnd();
    }

    private static Solution NothingProved(GameFile file)
    {
        var undecided = new LocationRegions(Expr.False, Expr.False, IsComplete: false);
        LocationRegions[] regions = [.. file.Game.Locations.Select(_ => undecided)];
        return new(Verdict.Unknown, SolveStage.Abstracting, regions, null, NoWork, [], null);
    }

    private static string Status(Solution solution)
    {
        int complete = solution.Locations.Count(location => location.IsComplete);
        string done = $"{complete} of {solution.Locations.Count} locations done";
        return solution.Stage switch
        {
            SolveStage.Abstracting => "abstracting",
            SolveStage.SolvingReachablePart => $"solving the reachable part, {done}",
            SolveStage.Finished => "solving variants",
            _ when solution.Verdict != Verdict.Unknown => $"{done}; Ctrl+C keeps what is proved",
            _ => $"solving, {done}",
        };
    }
}
