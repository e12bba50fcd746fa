using Stela.Games;
using Stela.Testing;

namespace Stela.Solver.Tests;

/// <summary>A game solved within a budget. Whatever is claimed has passed the certificate checker.</summary>
internal sealed class Run
{
    public Run(string text, SolveOptions? options = null, long budget = 150_000)
    {
        using var solver = new GameSolver();
        Game = TestGames.Parse(text);
        Solution = solver.Solve(Game, (options ?? new()) with { WantProof = true, UseForward = false, QueryLimit = budget });
        var verification = Solution.Verify(Game);
        Assert.True(verification.IsValid, verification.Message);
    }

    public Game Game { get; }

    public Solution Solution { get; }

    /// <param name="region">In SMT-LIB.</param>
    public void SystemWinsExactly(string location, string region)
    {
        var regions = Solution.Locations[Game.Locations.Select(other => other.Name).ToList().IndexOf(location)];
        Assert.True(regions.IsComplete, $"undecided beyond {regions.System}");
        Assert.True(Formulas.Equivalent(regions.System, TestGames.Term(region, Game.Variables)), regions.System.ToString());
    }
}
