using Stela.Games;
using Stela.Testing;

namespace Stela.Solver.Tests;

/// <summary>
/// A product repeats one sub-game in each state of its automata, which is the case that the cache is made for.
/// </summary>
public class ProductCacheTests
{
    [Fact]
    public void A_costly_subgame_is_solved_once_for_all_its_copies()
    {
        var (few, many) = (Solve(Docks(2), useCache: true), Solve(Docks(8), useCache: true));
        var uncached = Solve(Docks(8), useCache: false, queryLimit: 2 * many.Statistics.Queries);

        Assert.All(
            [few, many],
            solution => Assert.Equal((Verdict.Realizable, true), (solution.Verdict, solution.IsComplete)));
        Assert.InRange(many.Statistics.Queries, 0, 2 * few.Statistics.Queries);
        Assert.False(uncached.IsComplete);
    }

    [Theory]
    [InlineData("y - 1", Verdict.Realizable)]
    [InlineData("y", Verdict.Unrealizable)]
    internal void Without_an_abstraction_each_self_loop_is_a_subgame(string next, Verdict verdict)
    {
        // Six independent tests make 64 abstract states, which is too many.
        var run = new Run($$"""
            input i: int var y: int var a, b, c, d, e, f: bool
            start pick win always eventually pick
            location pick { when a && b && c && d && e && f -> one { y := i } otherwise -> two { y := i } }
            location one { when y <= 0 -> pick otherwise -> one { y := y - 1 } }
            location two { when y <= 0 -> pick otherwise -> two { y := {{next}} } }
            """);

        Assert.Equal(verdict, run.Solution.Verdict);
        Assert.Contains("abstraction", run.Solution.Statistics.SkippedStages);
        Assert.Equal(
            verdict == Verdict.Realizable ? 2 : 1,
            run.Solution.Subgames.Count(entry => entry is { Player: Player.System, Hits: > 0 }));
    }

    private static Solution Solve(string text, bool useCache, long queryLimit = 100_000)
    {
        using var solver = new SpecificationSolver();
        var options = new SolveOptions { UseCache = useCache, UseForward = false, QueryLimit = queryLimit };
        return solver.Solve(TestGames.Analyse(text).Specification!, options);
    }

    private static string Docks(int count) => $$"""
        input a, b: real in -0.3..0.3
        input dx, dy: real
        var position: int
        var x, y: real
        start drive
        guarantee forall k in 0..{{count - 1}}: always eventually (at ship && position == 10 * k)
        location drive {
          -> drive { position := position + 1 } | drive { position := position - 1 } | dock { x := dx, y := dy }
        }
        location dock {
          when abs(x) <= 2 && abs(y) <= 2 -> ship
          otherwise -> dock { x := x + a + 1, y := y + b } | dock { x := x + a - 1, y := y + b }
            | dock { x := x + a, y := y + b + 1 } | dock { x := x + a, y := y + b - 1 }
        }
        location ship { -> drive }
        """;
}
