using Stela.Games;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests.Oracles;

/// <summary>Solves random games, gathers every fault with a game that shows it, and counts what the runs exercised.</summary>
internal sealed class Trials(ITestOutputHelper output)
{
    private readonly List<string> _faults = [];

    /// <summary>Counted in queries, so that a test cuts each run at the same place on any machine.</summary>
    public static SolveOptions Defaults { get; } = new() { WantProof = true, UseForward = false, QueryLimit = 200_000 };

    public static IReadOnlyList<SolveOptions> EveryCombination { get; } =
    [
        .. from cache in new[] { true, false }
           from prune in new[] { true, false }
           from accelerate in Enum.GetValues<AccelerationScope>()
           from abstraction in Enum.GetValues<AbstractionDomain>()
           select Defaults with { UseCache = cache, Prune = prune, Accelerate = accelerate, Abstraction = abstraction },
    ];

    public int Runs { get; private set; }

    public int Complete { get; private set; }

    public int Accelerated { get; private set; }

    public int Cached { get; private set; }

    public int Certified { get; private set; }

    public long States { get; private set; }

    /// <summary>Compares the solution, and each progress report on the way, with explicit search.</summary>
    public Solution Compare(int seed, GroundTruth truth, SolveOptions options, GameSolver? warm = null)
    {
        var solution = Solve(seed, truth.Game, options, warm, report => Blame(seed, truth.Game, options, truth.Contradict(report)));
        Blame(seed, truth.Game, options, truth.Contradict(solution));
        States += truth.Grid.Count;
        return solution;
    }

    public Solution Solve(int seed, Game game, SolveOptions options, GameSolver? warm = null, Action<Solution>? progress = null)
    {
        using var fresh = warm is null ? new GameSolver() : null;
        Solution solution;
        try
        {
            solution = (warm ?? fresh!).Solve(game, options, progress);
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"Seed {seed}, {options}\n{GameText.Print(game)}", crash);
        }

        Runs++;
        Complete += solution.IsComplete ? 1 : 0;
        Accelerated += solution.Statistics.Accelerations > 0 ? 1 : 0;
        Cached += solution.Statistics.CacheHits > 0 ? 1 : 0;
        if (options.WantProof)
        {
            Certify(seed, game, options, solution);
        }

        return solution;
    }

    public void Blame(int seed, Game game, SolveOptions options, string? fault)
    {
        if (fault is not null)
        {
            _faults.Add($"Seed {seed}: {fault}\n{options}\n{GameText.Print(game)}");
        }
    }

    public void AssertNoFault()
    {
        output.WriteLine($"{Runs} runs: {Complete} complete, {Accelerated} with acceleration, {Cached} with cache hits, {Certified} certified; {States} states compared; {_faults.Count} faults");
        Assert.True(_faults.Count == 0, string.Join("\n", [.. _faults.Take(2), .. _faults.Skip(2).Select(fault => fault.Split('\n')[0]).Distinct().Take(50)]));
    }

    private void Certify(int seed, Game game, SolveOptions options, Solution solution)
    {
        var check = solution.Verify(game);
        var proved = check.Winner is null ? Verdict.Unknown : check.Winner == Player.System ? Verdict.Realizable : Verdict.Unrealizable;
        Certified += check.IsValid ? 1 : 0;
        Blame(seed, game, options, !check.IsValid ? $"the certificate is {check.Status}: {check.Message}"
            : proved != solution.Verdict ? $"the certificate proves {proved}, not {solution.Verdict}"
            : solution.IsComplete && !check.IsComplete ? "the certificate leaves states out"
            : null);
    }
}
