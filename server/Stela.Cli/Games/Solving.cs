using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>Runs the solver for a command.</summary>
internal static class Solving
{
    private static readonly Option NoCache = new("--no-cache", "Solve no sub-games in advance");
    private static readonly Option NoPrune = new("--no-prune", "Take no winning states from the abstraction");
    private static readonly Option Accelerate = new("--accelerate", "Where to look for ranking arguments (default everywhere)", "everywhere|subgames|never");
    private static readonly Option Abstraction = new("--abstraction", "Split a location by its own guards or by all (default local)", "local|global");
    private static readonly Option PathBound = new("--path-bound", $"The longest path that makes up a sub-game (default {new SolveOptions().PathBound})", "N");
    private static readonly Option Z3Only = new("--z3-only", "Put every query to Z3, the small ones too");

    /// <summary>The switches of the pipeline.</summary>
    public static IReadOnlyList<Option> Options { get; } = [NoCache, NoPrune, Accelerate, Abstraction, PathBound, Z3Only];

    public static SolveStatistics NoWork { get; } = new(0, 0, 0, 0, 0, 0, 0, []);

    public static SolveOptions ReadOptions(Invocation call) => new()
    {
        UseCache = !call.Has(NoCache),
        Prune = !call.Has(NoPrune),
        Accelerate = call.Value(Accelerate) switch
        {
            "subgames" => AccelerationScope.Subgames,
            "never" => AccelerationScope.Never,
            _ => AccelerationScope.Everywhere,
        },
        Abstraction = call.Value(Abstraction) == "global" ? AbstractionDomain.Global : AbstractionDomain.Local,
        PathBound = call.Integer(PathBound, new SolveOptions().PathBound, minimum: 0),
        Z3Only = call.Has(Z3Only),
    };

    /// <summary>What is proved when the solver ends or is stopped.</summary>
    /// <param name="verdictKnown">Called on the solving thread, as soon as there is a verdict.</param>
    public static Solution Run(Game game, SolveOptions options, Supervisor supervisor, Action<Verdict>? verdictKnown = null)
    {
        // Only hard queries need Z3. A broken installation is to show on every game, and before any output.
        Z3Library.EnsureLoaded();
        var undecided = new LocationRegions(Expr.False, Expr.False, IsComplete: false);
        var latest = new Solution(Verdict.Unknown, SolveStage.Abstracting, [.. game.Locations.Select(_ => undecided)], null, NoWork, [], null);
        var gate = new Lock();
        bool over = false;
        void Report(Solution solution)
        {
            lock (gate)
            {
                // A solver that was left behind must not change what has been printed.
                if (!over)
                {
                    bool isNews = latest.Verdict == Verdict.Unknown && solution.Verdict != Verdict.Unknown;
                    latest = solution;
                    if (isNews)
                    {
                        verdictKnown?.Invoke(solution.Verdict);
                    }
                }
            }
        }

        supervisor.Run(() => Status(latest), token =>
        {
            using var solver = new GameSolver();
            Report(solver.Solve(game, options, Report, token));
            return latest;
        });
        lock (gate)
        {
            over = true;
        }

        return latest;
    }

    /// <summary>For a command that needs the verdict, and the proof if the options ask for it.</summary>
    public static Solution RequireVerdict(Game game, SolveOptions options, Invocation call)
    {
        var supervisor = call.Supervisor;
        var solution = Run(game, options, supervisor);
        return solution.Verdict != Verdict.Unknown && (solution.Proof is not null || !options.WantProof)
            ? solution
            : throw new CommandException(ExitCode.NoVerdict, $"The game was not solved. {WhyUnfinished(supervisor)}");
    }

    public static string WhyUnfinished(Supervisor supervisor) => supervisor.Stopped is null ? "The solver can get no further." : supervisor.StopMessage;

    /// <summary>Words conditions as well as the remaining time allows. When none is left they come out right, but longer.</summary>
    public static T Word<T>(Analysis analysis, Supervisor supervisor, Func<ConditionPrinter, T> describe)
        where T : class
    {
        T Describe(CancellationToken token)
        {
            using var printer = ConditionPrinter.For(analysis, token);
            return describe(printer);
        }

        return supervisor.RunLast(Describe) ?? Describe(new CancellationToken(canceled: true));
    }

    public static Hint[] Hints(Analysis analysis, Solution solution, Supervisor supervisor) => Word(analysis, supervisor, printer => Hints(solution, printer));

    public static Hint[] Hints(Solution solution, ConditionPrinter printer) =>
        [.. solution.Locations.Select((regions, index) => printer.Describe(index, regions.System, regions.Environment, regions.IsComplete))];

    private static string Status(Solution solution) => solution.Stage switch
    {
        SolveStage.Abstracting => "abstracting",
        _ => $"solving{(solution.Stage == SolveStage.SolvingReachablePart ? " the reachable part" : "")}, "
            + $"{solution.Locations.Count(location => location.IsComplete)} of {solution.Locations.Count} locations done",
    };
}
