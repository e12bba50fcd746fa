using System.CommandLine;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The options that steer the solver.</summary>
internal static class SolverOptions
{
    private static readonly SolveOptions Defaults = new();

    private static readonly FlagOption NoCache = new("--no-cache", "Solve no sub-games in advance");

    private static readonly FlagOption NoPrune =
        new("--no-prune", "Take no winning states from the abstraction");

    private static readonly FlagOption NoForward =
        new("--no-forward", "Do not search forwards from the start states");

    private static readonly FlagOption Z3Only =
        new("--z3-only", "Put every query to Z3, the small ones too");

    private static readonly ChoiceOption Accelerate = new(
        "--accelerate",
        "Where to look for ranking arguments (default everywhere)",
        "everywhere",
        "subgames",
        "never");

    private static readonly ChoiceOption Abstraction = new(
        "--abstraction",
        "Split a location by its own guards or by all (default local)",
        "local",
        "global");

    private static readonly IntegerOption PathBound = new(
        "--path-bound",
        "N",
        "The longest path that makes up a sub-game",
        Defaults.PathBound,
        minimum: 0);

    /// <summary>Every command that solves has this one.</summary>
    public static IntegerOption Jobs { get; } = new(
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
        Accelerate = call.Text(Accelerate) switch
        {
            "subgames" => AccelerationScope.Subgames,
            "never" => AccelerationScope.Never,
            _ => AccelerationScope.Everywhere,
        },
        Abstraction = call.Text(Abstraction) == "global" ? AbstractionDomain.Global : AbstractionDomain.Local,
        PathBound = call.Value(PathBound),
        Z3Only = call.Has(Z3Only),
    };
}
