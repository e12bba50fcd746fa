using Stela.Games;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Language.Tests.Formatting;

public class ConverterTests
{
    public static TheoryData<string> SolveCases => [.. Repository.Games("tests/cases/solve").Select(path => Path.GetFileName(path))];

    [Fact]
    public void Rpg_becomes_guards_without_the_tests_that_others_settle() => Assert.Equal(
        """
        // A lift.

        input `call?`: bool
        // Counted from one.
        var floor: int

        start `when`
        win never down

        location `when` {
          when floor == 1 -> `when` { floor := floor + 1 } | `when`
          when floor == 2 && `call?` -> down
          otherwise -> `when`
        }

        location down { -> down }

        """,
        Convert("""
        ; A lift.

        type Safety
        input call? Bool
        ; Counted from one.
        output floor Int
        loc when 1 loc down 0 init when
        trans when if (= floor 1) then sys (((floor (+ floor 1))) when ((floor floor)) when) else if (and (= floor 2) call?) then down else when
        trans down down
        """, GameFormat.Rpg).Source.Text);

    [Fact]
    public void Stela_gets_a_start_sinks_and_a_gate_and_equivalent_guards_merge() => Assert.Equal(
        """
        type Reach

        output top_speed Int

        loc lost 0
        loc trans_2 1
        ; Values that are no start of the original count as won.
        loc won 1
        ; Tests the start condition.
        loc begin 0
        ; Where the original has no state or no move, the system loses.
        loc lost_2 0
        ; Tests the invariant of a target.
        loc enter_trans_2 0

        init begin

        trans lost
          if (> top_speed 0) then sys (
            () enter_trans_2
            ((top_speed 0)) lost
          )
          else lost

        trans trans_2
          if (not (< top_speed 5)) then lost_2
          else enter_trans_2

        trans won won

        trans begin if (= top_speed 1) then lost else won

        trans lost_2 lost_2

        trans enter_trans_2 if (< top_speed 5) then trans_2 else lost_2

        """,
        Convert("""
        var `top speed`: int
        start lost where `top speed` == 1
        win eventually trans
        location lost { otherwise -> lost when `top speed` > 0 -> trans when `top speed` >= 1 -> lost { `top speed` := 0 } }
        location trans where `top speed` < 5 { -> trans }
        """, GameFormat.Stela).Source.Text);

    [Theory]
    [InlineData("Reach")]
    [InlineData("Safety")]
    [InlineData("Buechi")]
    [InlineData("coBuechi")]
    public void An_objective_without_a_marked_location_stays_lost(string type) =>
        Assert.Equal(Verdict.Unrealizable, Solve(Convert($"type {type} loc a 0 init a trans a a", GameFormat.Rpg).Game!).Verdict);

    [Fact]
    public void Names_that_the_other_format_cannot_hold_stay_apart()
    {
        var rpg = Convert("var `a b`, a_b, `a;b`, `1`, mod: int start sys win always sys location sys { -> sys { `a b` := `1` } }", GameFormat.Stela);
        Assert.Equal(["a_b_2", "a_b", "a_b_3", "_1", "mod_2", "sys_2"], rpg.Model.Symbols.Select(symbol => symbol.Name));

        var stela = Convert("type Reach output a`b Int output a_b Int loc ` 1 init ` trans ` sys (((a`b a_b)) `)", GameFormat.Rpg);
        Assert.Contains("location _ { -> _ { a_b_2 := a_b } }", stela.Source.Text);
    }

    [Fact]
    public void A_comment_cannot_become_code() => Assert.Single(
        Convert("/* one\nloc b 1 */\nstart a win always a /* two\rloc c 1 */\nlocation a { -> a }", GameFormat.Stela).Game!.Locations);

    [Fact]
    public void Terms_that_double_with_each_let_become_definitions()
    {
        string term = Enumerable.Range(0, 16).Aggregate("(< x 0)", (body, _) => $"(let ((x (+ x x 1))) {body})");
        Assert.InRange(Convert($"type Safety output x Int loc a 1 init a trans a if {term} then a else a", GameFormat.Rpg).Source.Length, 0, 2_000);
    }

    [Fact]
    public void Overlapping_guards_are_refused() => Assert.Contains("guards of 'a' overlap", Assert.Throws<ConversionException>(
        () => Convert("var x: int start a win always a location a { when x >= 0 -> a when x <= 0 -> a }", GameFormat.Stela)).Message);

    [Theory]
    [InlineData(1_100, "D + 1", 1, "could not be read again")]
    [InlineData(10, "D + D", 40, "would pass the limit")]
    public void A_result_past_a_limit_is_refused(int levels, string step, int uses, string reason)
    {
        string x = new('x', uses > 1 ? 1_000 : 1);
        string text = $"var {x}: int start a win always a def d0 = {x} "
            + string.Concat(Enumerable.Range(0, levels).Select(level => $"def d{level + 1} = {step.Replace("D", $"d{level}")} "))
            + $"location a {{ -> {string.Concat(Enumerable.Range(0, uses).Select(use => $"| a {{ {x} := d{levels} + {use} }} "))} }}";
        var analysis = Analysis.Of(text, GameFormat.Stela);
        Assert.Contains(reason, LargeStack.Run(() => Assert.Throws<ConversionException>(() => Converter.Convert(analysis, GameFormat.Rpg))).Message);
    }

    [Theory]
    [MemberData(nameof(SolveCases))]
    public void A_solved_case_keeps_its_verdict_and_regions(string name)
    {
        string path = Repository.PathOf("tests/cases/solve/" + name);
        var original = Analysis.Of(File.ReadAllText(path), FormatDetection.Detect(path, ""));
        var (before, after) = (Solve(original.Game!), Solve(Convert(original.Source.Text, original.Format).Game!));
        Assert.Equal(before.Verdict, after.Verdict);
        Assert.True(before.IsComplete && after.IsComplete);
        Assert.All(original.Game!.Locations.Index(), one =>
            Assert.True(Formulas.Equivalent(before.Locations[one.Index].System, after.Locations[one.Index].System, one.Item.Invariant), one.Item.Name));
    }

    [Fact]
    public void Random_games_keep_the_winner_of_every_state_there_and_back()
    {
        foreach (int seed in TestBudget.Seeds(15))
        {
            var game = RandomGames.Finite(seed);
            var truth = ExplicitSolver.Solve(game);
            var rpg = Convert(GameText.Print(game), GameFormat.Stela);
            foreach (var converted in new[] { rpg, Convert(rpg.Source.Text, GameFormat.Rpg) })
            {
                var solution = Solve(converted.Game!);
                var regions = game.Locations.Zip(solution.Locations, (location, won) =>
                    new LocationRegions(Expr.And(location.Invariant, won.System), Expr.And(location.Invariant, won.Environment), IsComplete: true));
                Assert.Equal((seed, truth.Verdict, (string?)null), (seed, solution.Verdict, truth.Contradict([.. regions])));
            }
        }
    }

    private static Solution Solve(Game game)
    {
        using var solver = new GameSolver();
        return solver.Solve(game, new());
    }

    /// <summary>To the other format. The result has no errors and is formatted.</summary>
    private static Analysis Convert(string text, GameFormat from)
    {
        var to = from == GameFormat.Stela ? GameFormat.Rpg : GameFormat.Stela;
        var converted = Analysis.Of(Converter.Convert(Analysis.Of(text, from), to), to);
        Assert.DoesNotContain(converted.Diagnostics, diagnostic => diagnostic.IsError);
        Assert.Equal(converted.Source.Text, Formatter.Format(converted));
        return converted;
    }
}
