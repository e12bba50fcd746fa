using Stela.Games;
using Stela.Logic;
using Stela.Solver.Tests.Oracles;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests;

/// <summary>A verdict from one player's side, with the other's fixpoints widened.</summary>
public class OneSidedWideningTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("", Verdict.Unrealizable)]
    [InlineData("where x == 3", Verdict.Realizable)]
    internal void The_environment_wins_outside_a_region_that_has_no_formula(string start, Verdict verdict) => Assert.Equal(verdict, Decide($$"""
        var x: real
        start run {{start}} win eventually goal
        location run { when x == 0 -> goal otherwise -> run { x := x - 1 } }
        location goal { -> goal }
        """));

    [Theory]
    [InlineData("3", Verdict.Realizable)]
    [InlineData("0", Verdict.Unrealizable)]
    internal void The_system_stays_in_a_part_of_a_region_with_ever_more_faces(string drain, Verdict verdict) => Assert.Equal(verdict, Decide($$"""
        input inflow: real
        var a, b: real
        def safe = 10 <= a <= 90 && 10 <= b <= 90
        def passed = {{(drain == "0" ? "0.5" : "0.05")}} * (a - b)
        start run where a == 50 && b == 50 win never spilt
        location run {
          when !safe -> spilt
          when safe && 0 <= inflow <= 2 -> run { a := a + inflow - passed, b := b + passed } | run { a := a + inflow - passed, b := b + passed - {{drain}} }
          otherwise -> run
        }
        location spilt { -> spilt }
        """));

    [Fact]
    public void What_a_player_wins_against_a_widened_opponent_it_has_won()
    {
        var trials = new Trials(output);
        int lostToWidening = 0, gained = 0;
        foreach (int seed in TestBudget.Seeds(40))
        {
            var truth = ExplicitSolver.Solve(RandomGames.Finite(seed) with { StartCondition = Expr.True });
            foreach (var player in Enum.GetValues<Player>())
            {
                var (eager, exact) = (SolveWidened(truth.Game, player, delay: 0, accelerates: seed % 2 == 0, growthLimit: 1 + (seed % 4)), SolveWidened(truth.Game, player, int.MaxValue, accelerates: true));
                var check = eager.Verify(truth.Game);
                trials.Blame(seed, truth.Game, Trials.Defaults, truth.Contradict(eager.Locations) ?? (check.IsValid ? null : check.Message));
                gained += eager.Proof!.Of(player).Count > 0 ? 1 : 0;
                lostToWidening += exact.Locations.Zip(eager.Locations).All(pair => Formulas.Implies(Won(pair.First), Won(pair.Second))) ? 0 : 1;
            }
        }

        trials.AssertNoFault();
        Assert.InRange(gained, 40, int.MaxValue);
        Assert.NotEqual(0, lostToWidening);
    }

    private static Expr Won(LocationRegions regions) => Expr.Or(regions.System, regions.Environment);

    private static Verdict Decide(string game) => new Run(game, new() { VerdictOnly = true }).Solution.Verdict;

    /// <summary>The pipeline gets here only on hard games, so the random ones are taken straight to it.</summary>
    private static Solution SolveWidened(Game game, Player player, int delay, bool accelerates, int growthLimit = int.MaxValue)
    {
        using var reasoner = new Reasoner();
        using var limit = reasoner.Budget.Limit(50_000);
        var (lowered, tracker) = (new LoweredGame(game, reasoner), new SolutionTracker(game, Trials.Defaults, reasoner, null));
        var reachable = new ReachablePart(lowered, tracker.Watch(lowered));
        reachable.Adopt(new OneSidedWidening(lowered, reachable).Solve(new(null, accelerates, tracker.WorkLog), player, delay, growthLimit));
        return tracker.Finish();
    }
}
