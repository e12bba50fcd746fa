using System.CommandLine;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The options that steer the solver.</summary>
internal static class SolverOptions
{
    private static readonly SolveOptions Defaults = new();

    private static readonly Option<bool> NoCache = Options.Flag("--no-cache", "Solve no sub-games in advance");

    private static readonly Option<bool> NoPrune =
        Options.Flag("--no-prune", "Take no winning states from the abstraction");

    private static readonly Option<bool> NoForward =
        Options.Flag("--no-forward", "Do not search forwards from the start states");

    private static readonly Option<bool> Z3Only =
        Options.Flag("--z3-only", "Put every query to Z3, the small ones too");

    private static readonly Option<AccelerationScope> Accelerate = Options.OneOf(
        "--accelerate",
        "Where to look for ranking arguments (default everywhere)",
        ("everywhere", AccelerationScope.Everywhere),
        ("subgames", AccelerationScope.Subgames),
        ("never", AccelerationScope.Never));

    private static readonly Option<AbstractionDomain> Abstraction = Options.OneOf(
        "--abstraction",
        "Split a location by its own guards or by all (default local)",
        ("local", AbstractionDomain.Local),
        ("global", AbstractionDomain.Global));

    private static readonly Option<int> PathBound = Options.Integer(
        "--path-bound",
        "N",
        "The longest path that makes up a sub-game",
        Defaults.PathBound,
        minimum: 0);

    /// <summary>Every command that solves has this one.</summary>
    public static Option<int> Jobs { get; } = Options.Integer(
        "--jobs",
        "N",
        "The most threads that solve; with 1, every run is the same",
        Defaults.Jobs,
        minimum: 1);

    public static IReadOnlyList<Option> All { get; } =
        [Jobs, NoCache, NoPrune, NoForward, Accelerate, Abstraction, PathBound, Z3Only];

    /// <summary>For a command that has <see cref="All"/>.</summary>
    public static SolveOptions Read(Invocation call) => new()
    {
        Jobs = call.Value(Jobs),
        UseCache = !call.Has(NoCache),
        Prune = !call.Has(NoPrune),
        UseForward = !call.Has(NoForward),
        Accelerate = call.Value(Accelerate),
        Abstraction = call.Value(Abstraction),
        PathBound = call.Value(PathBound),
        Z3Only = call.Has(Z3Only),
    };
}
