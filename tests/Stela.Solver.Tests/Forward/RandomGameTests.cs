using Stela.Games;
using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

/// <summary>The forward engine alone, against explicit search and the certificate checker.</summary>
public class RandomGameTests
{
    private const long Ticks = 1_500_000;

    [Fact]
    public void Finite_games_agree_with_explicit_search() => Compare(RandomGames.Finite, 40);

    [Fact]
    public void Games_with_controls_and_domains_agree_with_explicit_search() => Compare(RandomGames.Controlled, 30);

    [Fact]
    public void Unbounded_games_have_certificates_for_both_players()
    {
        var verdicts =
            TestBudget.Seeds(40).Select(seed => ForwardRun.Solve(RandomGames.Unbounded(seed), Ticks)?.Verdict);
        AssertVaried([.. verdicts]);
    }

    private static void Compare(Func<int, Game> generate, int count)
    {
        List<Verdict?> verdicts = [];
        foreach (int seed in TestBudget.Seeds(count))
        {
            var game = generate(seed);
            var solution = ForwardRun.Solve(game, Ticks);
            string? fault = solution is null ? null : ExplicitSolver.Solve(game).Contradict(solution);
            Assert.True(fault is null, $"Seed {seed}: {fault}");
            verdicts.Add(solution?.Verdict);
        }

        AssertVaried(verdicts);
    }

    private static void AssertVaried(List<Verdict?> verdicts)
    {
        Assert.InRange(verdicts.Count(verdict => verdict is not null), verdicts.Count / 3, verdicts.Count);
        Assert.Contains(Verdict.Realizable, verdicts);
        Assert.Contains(Verdict.Unrealizable, verdicts);
    }
}
