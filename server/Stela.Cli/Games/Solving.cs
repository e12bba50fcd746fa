using Stela.Logic;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Cli;

/// <summary>Runs the solver for a command.</summary>
internal static class Solving
{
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
                }
            }
        }

        supervisor.Run(() => Status(latest), token =>
        {
            using var solver = new SpecificationSolver();
            var solution = solver.Solve(file.Specification, options, Report, token);
            Report(solution);
            followUp?.Invoke(solver, solution, token);
            return solution;
        });
        lock (gate)
        {
            isOver = true;
        }

        return latest;
    }

    /// <summary>For a command that needs the verdict and a strategy.</summary>
    public static Solution RequireProof(GameFile file, SolveOptions options, Invocation call)
    {
        options = options with { WantProof = true, Jobs = call.Value(SolverOptions.Jobs) };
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
