using Stela.Games;
using Stela.Logic;
using Stela.Solver.Tests.Oracles;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests;

/// <summary>The parts of a game in which a verdict is sought where the whole game's regions do not converge.</summary>
public class VerdictSearchTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("| run { x := -x }", Verdict.Realizable)]
    [InlineData("", Verdict.Unrealizable)]
    internal void The_system_keeps_near_the_start_only_if_it_has_the_moves(string stay, Verdict verdict)
    {
        var game = TestGames.Parse($$"""
            var x: real
            start run where x == 0 win never bad
            location run { when x >= 3 -> bad otherwise -> run { x := 1.5 * x + 1 } {{stay}} }
            location bad { -> bad }
            """);

        var (solution, _) = SolveControlled(game);

        Assert.Equal(verdict == Verdict.Realizable ? verdict : Verdict.Unknown, solution.Verdict);
        Assert.True(solution.Verify(game).IsValid);
    }

    [Fact]
    public void Queues_stay_empty_if_each_job_goes_to_one_that_is_served()
    {
        var specification =
            TestGames.Analyse(File.ReadAllText(Repository.PathOf("tests/cases/specs/balancer.stela"))).Specification!;
        using var solver = new SpecificationSolver();

        var solution =
            solver.Solve(specification, new() { VerdictOnly = true, UseForward = false, QueryLimit = 30_000 });

        Assert.Equal(Verdict.Realizable, solution.Verdict);
    }

    [Fact]
    public void What_the_system_wins_inside_a_controlled_invariant_it_has_won()
    {
        var trials = new Trials(output);
        int restricted = 0;
        foreach (int seed in TestBudget.Seeds(40))
        {
            var game = seed % 2 == 0 ? RandomGames.Finite(seed / 2) : RandomGames.Controlled(seed / 2);
            var (solution, isFound) = SolveControlled(game);
            if (isFound)
            {
                restricted++;
                Check(trials, seed, game, solution);
            }
        }

        trials.AssertNoFault();
        Assert.InRange(restricted, 4, int.MaxValue);
    }

    [Theory]
    [InlineData("1", "(or (= x 0) (= x 1) (= x 2) (= x 3))")]
    [InlineData("0.1", "true")]
    public void A_variable_keeps_a_list_of_its_values_only_while_they_are_few(string step, string values)
    {
        var game = TestGames.Parse($$"""
            var x: real
            start run where x == 0 win always run
            location run { when x < 3 -> run { x := x + {{step}} } otherwise -> run { x := 0 } }
            """);
        using var reasoner = new Reasoner();

        var invariant = ValueSets.Strengthen(new(game, reasoner), [reasoner.Table.True]);

        Assert.True(Formulas.Equivalent(TestGames.Term(values, game.Variables), new Raising().ToExpr(invariant[0])));
    }

    [Fact]
    public void What_is_won_in_the_reachable_part_is_won()
    {
        var trials = new Trials(output);
        int decided = 0;
        foreach (int seed in TestBudget.Seeds(16))
        {
            var game = seed % 2 == 0 ? RandomGames.Finite(seed / 2) : RandomGames.Controlled(seed / 2);
            var solution = SolveWith(
                game,
                (lowered, won, search) => new ReachablePart(lowered, won).Solve(new(search, game.Objective)));
            decided += solution.Verdict == Verdict.Unknown ? 0 : 1;
            Check(trials, seed, game, solution);
        }

        trials.AssertNoFault();
        Assert.InRange(decided, 8, int.MaxValue);
    }

    private static void Check(Trials trials, int seed, Game game, Solution solution)
    {
        var check = solution.Verify(game);
        string? fault = ExplicitSolver.Solve(game).Contradict(solution) ?? (check.IsValid ? null : check.Message);
        trials.Blame(seed, game, Trials.Defaults, fault);
    }

    private static (Solution Solution, bool IsFound) SolveControlled(Game game)
    {
        bool isFound = false;
        var solution = SolveWith(game, (lowered, won, search) =>
        {
            var controlled = new ControlledInvariant(lowered, won);
            if (controlled.Solve(search) is { } gained)
            {
                isFound = true;
                controlled.Adopt(gained);
            }
        });
        return (solution, isFound);
    }

    /// <summary>The pipeline gets to these parts only on hard games, so the tests go straight to them.</summary>
    private static Solution SolveWith(Game game, Action<LoweredGame, WinningRegions, SearchContext> solve)
    {
        using var reasoner = new Reasoner();
        using var limit = reasoner.Budget.Limit(50_000);
        var lowered = new LoweredGame(game, reasoner);
        var tracker = new SolutionTracker(game, Trials.Defaults, reasoner, null);
        solve(lowered, tracker.Watch(lowered), new(null, Accelerates: true, tracker.WorkLog));
        return tracker.Finish();
    }
}
