using Stela.Games;
using Stela.Logic;
using Stela.Solver.Tests.Oracles;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests;

/// <summary><c>div</c> and <c>mod</c> by large constants, as clocks and ring buffers use them.</summary>
public class RemainderTests(ITestOutputHelper output)
{
    private const string Ends = "\nstart run win eventually goal location goal { -> goal }";

    public static TheoryData<string, string, string> Clocks => new()
    {
        { "midnight comes", Waiting("t mod 86400 == 0", "t + 1"), "true" },
        { "twin: in steps that may miss it", Waiting("t mod 86400 == 0", "t + 2"), "(= (mod t 2) 0)" },
        { "the first hour comes", Waiting("t mod 86400 < 3600", "t + 60"), "true" },
        { "twin: a whole day at a step", Waiting("t mod 86400 < 3600", "t + 86400"), "(< (mod t 86400) 3600)" },
        { "backwards, by a negative divisor", Waiting("(t + 7) mod -86400 < 3600", "t - 60"), "true" },
        { "a week passes", Waiting("t div 86400 >= 7", "t + 60"), "true" },
        { "twin: it has passed", Waiting("t div 86400 == 7", "t + 60"), "(< t 691200)" },
        { "noon comes", Waiting("(t div 3600) mod 24 == 12", "t + 1"), "true" },
        { "Sunday comes", Waiting("(t div 86400) mod 7 == 6", "t + 1"), "true" },
        { "twin: time stands still", Waiting("(t div 86400) mod 7 == 6", "t"), "(>= (mod t 604800) 518400)" },
        { "a counter that wraps", Waiting("t == 5", "(t + 1) mod 100000", "where 0 <= t < 100000"), "(<= 0 t 99999)" },
        { "twin: it wraps too early", Waiting("t == 99999", "(t + 1) mod 99999", "where 0 <= t < 100000"), "(= t 99999)" },
        { "a jump leaves no residue", "input i: int " + Waiting("t mod 100000 == 3", "i"), "(= (mod t 100000) 3)" },
    };

    [Theory]
    [MemberData(nameof(Clocks))]
    public void A_large_divisor_gives_the_exact_region(string argument, string game, string region)
    {
        output.WriteLine(argument);
        new Run(game + Ends).SystemWinsExactly("run", region);
    }

    [Theory]
    [InlineData(2000, Verdict.Realizable)]
    [InlineData(2001, Verdict.Unrealizable)]
    internal void The_start_ties_a_shadow_to_its_variable(int start, Verdict verdict)
    {
        var run = new Run(Waiting("t mod 1000 < 1", "t") + Ends.Replace("start run", $"start run where t == {start}"));

        Assert.Equal(verdict, run.Solution.Verdict);
        Assert.Equal(verdict == Verdict.Realizable ? null : [new(run.Game.Variables[0], start)], run.Solution.LosingStart?.Values.ToArray());
    }

    [Fact]
    public void The_abstract_states_are_those_of_the_users_game()
    {
        var game = TestGames.Parse(Waiting("t mod 86400 < 3600 || t == 86400", "t + 1") + Ends);
        using var solver = new GameSolver();
        var states = solver.Abstract(game, new())!.Locations[0].Select(state => state.Predicate).ToList();

        // The fourth combination, t = 86400 outside the first hour, does not exist.
        Assert.Equal(3, states.Count);
        Assert.Contains(states, state => Formulas.Equivalent(state, TestGames.Term("(>= (mod t 86400) 3600)", game.Variables)));
    }

    [Theory]
    [InlineData("t mod 86400 >= 3600", true)]
    [InlineData("t mod 86400 < 3600", false)]
    public void A_location_behind_a_clock_that_never_gets_there_is_unreachable(string until, bool isUnreachable)
    {
        var game = TestGames.Parse(Waiting(until, "t + 86400") + Ends.Replace("start run", "start run where t == 0"));

        Assert.Equal(isUnreachable, Reachability.ProvenUnreachable(game, default).Contains(1));
    }

    [Fact]
    public void Branches_partition_the_states_also_where_a_shadow_lacks_its_meaning()
    {
        // Under the bounds the test of the remainder reads t itself, and in the other leaves its residue variable.
        var game = TestGames.Parse("""
            type Reach output t Int loc run 0 loc goal 1 init run trans goal goal
            trans run if (< (mod t 100) 5) then if (and (<= 0 t) (< t 100)) then goal else run else sys (((t (+ t 1))) run)
            """);
        using var reasoner = new Reasoner();
        var arena = new LoweredGame(ResidueGame.Of(game, default).Game, reasoner).Arena;
        var guards = arena.Branches[0].Select(branch => reasoner.Table.And(arena.Invariants[0], branch.Guard)).ToList();

        Assert.True(reasoner.Prover.Implies(arena.Invariants[0], reasoner.Table.Or(guards)));
        Assert.All(guards, guard => Assert.Single(guards, other => reasoner.Prover.Intersects(guard, other)));
    }

    [Fact]
    public void Random_games_agree_with_explicit_search()
    {
        var trials = new Trials(output);
        int restated = 0;
        foreach (int seed in TestBudget.Seeds(30))
        {
            var game = Clockwork(new(seed));
            restated += ResidueGame.Of(game, default).Residues.Count > 0 ? 1 : 0;
            trials.Compare(seed, ExplicitSolver.Solve(game), Trials.Defaults with { QueryLimit = 20_000 });
        }

        trials.AssertNoFault();
        Assert.InRange(trials.Complete, trials.Runs / 2, trials.Runs);
        Assert.InRange(restated, trials.Runs / 3, trials.Runs - 1);
    }

    private static string Waiting(string until, string next, string invariant = "") =>
        $"var t: int location run {invariant} {{ when {until} -> goal otherwise -> run {{ t := {next} }} }}";

    // The other random games divide only by small constants. Behind "abs" the bounds of x are not plain, so it needs a residue variable.
    private static Game Clockwork(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        string k = Pick("8", "20", "21", "-20"), compare = Pick("==", "<", "<=", ">", ">=", "!=");
        string Test() => $"{Pick($"x mod {k}", $"(x + y) mod {k}", $"(3 - x) mod {k}", $"x div {k}", $"(x div 2) mod {k}", "(x div 8) mod 2")} {compare} {Pick("0", "1", "4", "y")}";
        string Next() => Pick("x + 1", "x - 1", "x + 3", "x + y", "2", "2 * x", $"(x + 1) mod {k}", $"(x - y) mod {k}", "if e then x + 1 else x - 2", $"x div {k}");
        string Choice() => $"{Pick("a", "a", "b")} {{ x := {Next()}{Pick("", "", ", y := y + 1", ", y := y - 1")} }}";
        string Location(string name) => $$"""
            location {{name}} {{Pick("", "", "where -3 <= x <= 14", $"where x mod {k} != 7")}} {
              when !inside -> out
              when inside && {{Test()}} && {{Pick("e", "true", "true")}} -> {{Pick("hit", Choice() + " | out")}}
              otherwise -> {{Choice()}} | {{Choice()}} | out
            }
            """;
        return TestGames.Parse($$"""
            input e: bool
            var x, y: int
            def inside = {{Pick("-3 <= x <= 24", "abs(x - 10) <= 14", "abs(x) <= 22")}} && -1 <= y <= 5
            start a where x == {{random.Next(7)}} && y == 1
            win {{Pick("eventually hit", "never out, b", "always eventually hit, b", "eventually always a, hit")}}
            {{Location("a")}}
            {{Location("b")}}
            location hit { -> hit }
            location out { -> out }
            """);
    }
}
