using Stela.Games;
using Stela.Testing;

namespace Stela.Solver.Tests;

public class GameSolverTests
{
    private const string Doubling = """
        var x: real
        start run where x == 0 win never bad
        location run { when x >= 3 -> bad otherwise -> run { x := 2 * x - 1 } }
        location bad { -> bad }
        """;

    [Fact]
    public void Alike_locations_share_one_proof_and_an_edit_elsewhere_keeps_it()
    {
        static Game Stations(int last) => TestGames.Parse($$"""
            input i: int var x, y, z: int
            start a win always eventually d
            location a { when x == 0 -> b otherwise -> a { x := x + 1 } | a { x := x - 1 } }
            location b { when y == 0 -> c otherwise -> b { y := y + 1 } | b { y := y - 1 } }
            location c { when z == {{last}} -> d otherwise -> c { z := z + 1 } | c { z := z - 1 } }
            location d { -> a { x := i, y := i, z := i } }
            """);

        using var solver = new GameSolver();
        var (first, same, edited) = (solver.Solve(Stations(0), new()), solver.Solve(Stations(0), new()), solver.Solve(Stations(5), new()));

        Assert.All([first, same, edited], solution => Assert.Equal((Verdict.Realizable, 3), (solution.Verdict, solution.Statistics.CacheHits)));
        Assert.Equal([1, 0, 1], new[] { first, same, edited }.Select(solution => solution.Statistics.Accelerations));
    }

    [Fact]
    public void The_verdict_comes_first_and_a_cancellation_keeps_what_was_proved()
    {
        using var solver = new GameSolver();
        using var stop = new CancellationTokenSource();
        var game = TestGames.Parse(Doubling);

        var solution = solver.Solve(game, new() { WantProof = true }, partial => stop.CancelAfter(partial.Verdict == Verdict.Unknown ? -1 : 0), stop.Token);

        Assert.Equal((Verdict.Realizable, false), (solution.Verdict, solution.IsComplete));
        Assert.True(Formulas.Implies(TestGames.Term("(>= x 2)", game.Variables), solution.Locations[0].Environment));
        Assert.True(solution.Verify(game).IsValid);
        Assert.Equal(Verdict.Realizable, solver.Solve(game, new() { VerdictOnly = true }).Verdict);
    }

    [Theory]
    [InlineData("n == 0", true)]
    [InlineData("n == 1", false)]
    public void An_endless_attractor_of_one_player_does_not_hide_a_short_win_of_the_other(string start, bool isLost) => Assert.Equal(
        isLost ? Verdict.Unrealizable : Verdict.Realizable,
        new Run($$"""
            var n, m: int
            start wait where {{start}} win eventually goal
            location wait { -> run { m := n + n } }
            location run {
              when n == 1 -> goal
              when n != 1 && m == 0 -> lost
              when n != 1 && m != 0 && n mod 2 == 0 -> run { n := n div 2 }
              otherwise -> run { n := 3 * n + 1 }
            }
            location goal { -> goal } location lost { -> lost }
            """, new() { VerdictOnly = true }, budget: 12_000).Solution.Verdict);

    [Fact]
    public void A_step_that_cannot_be_decided_ends_the_run_without_a_guess()
    {
        var solution = new Run("""
            input shot: int var x: real
            start aim where x == 0.5 win never hit
            location aim { when x == shot -> hit otherwise -> aim { x := x + 1 } }
            location hit { -> hit }
            """, budget: 20_000).Solution;

        Assert.NotEqual(Verdict.Unrealizable, solution.Verdict);
        Assert.False(solution.IsComplete);
    }

    [Theory]
    [InlineData("input shot: int var x: real", "x == shot", "x + 1", UnknownCause.IntegerMeetsReal)]
    [InlineData("var x: real", "x == 0", "x - 1", UnknownCause.NoConvergence)]
    internal void An_incomplete_solution_names_the_cause_and_the_place(string declarations, string hits, string next, UnknownCause cause)
    {
        var solution = new Run($$"""
            {{declarations}}
            start wait win never hit
            location wait { -> aim }
            location aim { when {{hits}} -> hit otherwise -> aim { x := {{next}} } }
            location hit { -> hit }
            """, budget: 12_000).Solution;

        Assert.Equal(new(cause, 1), solution.Obstacle);
    }

    [Fact]
    public void A_solve_can_stop_soon_after_its_verdict_and_says_what_it_tried()
    {
        var solution = new Run(Doubling, new() { WorkAfterVerdict = 500 }).Solution;

        Assert.Equal((Verdict.Realizable, new Obstacle(UnknownCause.StoppedAfterVerdict, 0)), (solution.Verdict, solution.Obstacle));
        Assert.InRange(solution.Statistics.Queries, 500, 30_000);
        Assert.Contains(solution.Trace, entry => entry is { Player: Player.Environment, Location: 0, Outcome: TraceOutcome.RankDoesNotFall });
        Assert.Equal(solution.Trace.OrderByDescending(entry => entry.Cost), solution.Trace);
    }

    [Fact]
    public void Abstract_states_name_their_winner_and_the_choices_to_avoid()
    {
        using var solver = new GameSolver();
        var view = solver.Abstract(TestGames.Parse("""
            var x: int
            start run win never bad
            location run { when x > 0 -> bad | run otherwise -> bad }
            location bad { -> bad }
            """), new())!;

        Assert.Equal([Player.System, Player.Environment], view.Locations[0].Select(state => state.Winner));
        var advice = Assert.Single(view.Locations[0][0].SystemAdvice);
        Assert.Equal((AdviceKind.Unsafe, 0, 0, 1), (advice.Kind, advice.Rule, Assert.Single(advice.Choices), advice.TargetLocation));
    }
}
