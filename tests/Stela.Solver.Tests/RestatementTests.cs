using Stela.Games;
using Stela.Logic;
using Stela.Solver.Tests.Oracles;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests;

/// <summary>The ways in which a game is restated before it is solved, each beside a near twin that it must leave alone.</summary>
public class RestatementTests(ITestOutputHelper output)
{
    private const string Ends = "\nstart run win eventually goal location goal { -> goal } location lost { -> lost }";

    [Theory]
    [InlineData("day-and-night.stela", Verdict.Realizable)]
    [InlineData("ferry.stela", Verdict.Realizable)]
    [InlineData("large-modulus.stela", Verdict.Realizable)]
    [InlineData("minutes-and-seconds.stela", Verdict.Unrealizable)]
    [InlineData("nim.rpg", Verdict.Realizable)]
    [InlineData("two-inputs.stela", Verdict.Unrealizable)]
    [InlineData("wrap-16-bit.stela", Verdict.Realizable)]
    internal void The_exact_engine_decides_each_hard_case(string name, Verdict verdict)
    {
        string text = File.ReadAllText(Repository.PathOf($"tests/cases/hard/{name}"));

        Assert.Equal(verdict, new Run(text, new() { VerdictOnly = true }, budget: 40_000).Solution.Verdict);
    }

    [Theory]
    [InlineData("min(max(raw, 1), 3)", "", true, "true")]
    [InlineData("min(max(raw, 0), 3)", "", true, "(<= x 0)")]
    [InlineData("abs(raw) + 1", "", true, "true")]
    [InlineData("min(max(raw, 0), 3)", "|| raw <= 0", false, "true")]
    [InlineData("min(max(raw, 0), 3) - min(raw, 0) + max(0, 1 - abs(raw))", "", false, "true")]
    public void A_clamped_input_becomes_a_bounded_one_only_if_nothing_else_reads_it(string step, string exit, bool isReplaced, string region)
    {
        var run = new Run($"input raw: int var x: int location run {{ when x <= 0 {exit} -> goal otherwise -> run {{ x := x - ({step}) }} }}{Ends}");

        run.SystemWinsExactly("run", region);
        Assert.Equal(isReplaced, !ResidueGame.Of(run.Game, default).Game.InputDomain.IsTrue);
    }

    [Theory]
    [InlineData("(x + i) mod 100000", "x < 100000", "true")]
    [InlineData("(x + i) mod 100000", "x < 99999", "(< x 99999)")]
    [InlineData("(x + 2 * i) mod 100000", "x < 99999", "(or (< x 99999) (= (mod x 2) 0))")]
    [InlineData("x div 100000", "x < 7", "true")]
    public void A_large_divisor_of_an_unbounded_dividend_needs_no_cases(string next, string done, string region) =>
        new Run($"input i: int var x: int location run {{ when {done} -> goal otherwise -> run {{ x := {next} }} }}{Ends}")
            .SystemWinsExactly("run", region);

    [Fact]
    public void Games_with_named_divisions_agree_with_explicit_search()
    {
        var trials = new Trials(output);
        foreach (int seed in TestBudget.Seeds(8))
        {
            var game = Wrapping(new(seed));
            Assert.NotEqual(game.Inputs.Count, ResidueGame.Of(game, default).Game.Inputs.Count);
            trials.Compare(seed, ExplicitSolver.Solve(game), Trials.Defaults with { QueryLimit = 5000 });
        }

        trials.AssertNoFault();
        Assert.InRange(trials.Complete, trials.Runs / 4, trials.Runs);
    }

    [Theory]
    [InlineData("x < 0", "(>= x 0)")]
    [InlineData("x < 0 && e", "(>= x 0)")]
    [InlineData("x < 0 && x != -5", "(>= x (- 5))")]
    [InlineData("x == 3", null)]
    public void A_bound_becomes_an_invariant_only_if_all_beyond_it_is_lost_at_once(string fatal, string? invariant)
    {
        var game = TestGames.Parse(
            $"input e: bool var x: int location run {{ when {fatal} -> lost otherwise -> run {{ x := x + 1 }} | goal }}{Ends}");
        using var reasoner = new Reasoner();
        var won = WinningRegions.AtOutset(new LoweredGame(game, reasoner).Arena, game.Objective);
        new Zielonka(new(null, Accelerates: false, new()), game.Objective).SolveSinks(won);

        var kept = ImpliedInvariants.Confine(won)?.States[0];

        Assert.Equal(invariant is null ? null : new Lowering(reasoner.Table).ToFormula(TestGames.Term(invariant, game.Variables)), kept);
    }

    [Theory]
    [InlineData("where -1 <= heading <= 1", 4)]
    [InlineData("where -1 <= heading", 2)]
    public void A_branch_is_split_by_a_heading_only_if_that_has_few_values(string invariant, int branches)
    {
        var game = TestGames.Parse(
            $"var x, heading: int location run {invariant} {{ when x <= 0 -> goal otherwise -> run {{ x := x + heading }} }}{Ends}");
        using var reasoner = new Reasoner();

        Assert.Equal(branches, ModeSplitting.Split(new LoweredGame(game, reasoner).Arena).Branches[0].Length);
    }

    [Fact]
    public void Splitting_by_modes_changes_no_winner()
    {
        var trials = new Trials(output);
        int split = 0;
        foreach (int seed in TestBudget.Seeds(10))
        {
            var truth = ExplicitSolver.Solve(Heading(new(seed)));
            using var reasoner = new Reasoner();
            var lowered = new LoweredGame(truth.Game, reasoner);
            var tracker = new SolutionTracker(truth.Game, Trials.Defaults, reasoner, null);
            var arena = ModeSplitting.Split(lowered.Arena);
            split += arena == lowered.Arena ? 0 : 1;

            Assert.True(tracker.FindComplete(new Zielonka(new(null, Accelerates: true, tracker.WorkLog), truth.Game.Objective).Solve(tracker.Watch(lowered.In(arena)))));

            var solution = tracker.Finish();
            var check = solution.Verify(truth.Game);
            trials.Blame(seed, truth.Game, Trials.Defaults, truth.Contradict(solution) ?? (check.IsValid ? null : check.Message));
        }

        trials.AssertNoFault();
        Assert.NotEqual(0, split);
    }

    private static Game Wrapping(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        string dividend = Pick("x + 128 * i", "x - y + 128 * i", "x + 129 * i", "x + 1 - 127 * i");
        string wrapped = $"({dividend}) {Pick("mod", "mod", "div")} {Pick("64", "-64")}";
        var game = TestGames.Parse($$"""
            input e: bool
            input i: int
            var x, y: int
            def inside = -1 <= x <= 6 && 0 <= y <= 3
            start run where x == {{random.Next(7)}} && y == 1
            win {{Pick("eventually hit", "never out")}}
            location run {
              when !inside -> out
              when inside && x == {{random.Next(7)}} && {{Pick("e", "true")}} -> hit
              otherwise -> run { x := {{wrapped}} } | run { x := x + {{Pick("1", "-1", "2")}}, y := y + {{Pick("1", "-1")}} }
            }
            location hit { -> hit }
            location out { -> out }
            """);
        return game with { InputDomain = TestGames.Term("(<= (- 1) i 2)", game.Inputs) };
    }

    private static Game Heading(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        return TestGames.Parse($$"""
            input e: bool
            var x, y: int
            start run where x == {{random.Next(7)}} && y == 1
            win {{Pick("eventually hit", "never out", "always eventually hit")}}
            location run where -1 <= y <= {{Pick("1", "2")}} {
              when x < -3 || x > 14 -> out
              when x == {{random.Next(12)}} && {{Pick("e", "y > 0")}} -> hit | run { y := -y }
              otherwise -> run { x := x + {{Pick("y", "2 * y", "y + 1")}} } | {{Pick("out", "run { x := x - 1, y := y - 1 } | out")}}
            }
            location hit { -> hit }
            location out { -> out }
            """);
    }
}
