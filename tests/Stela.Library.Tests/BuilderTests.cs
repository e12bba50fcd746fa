namespace Stela.Library.Tests;

public class BuilderTests
{
    private static GameBuilder Counter => new GameBuilder().Variable("x", VariableType.WholeNumber).WinNever("bad");

    [Fact]
    public void A_comment_in_a_string_hides_nothing_after_it()
    {
        var solution = Counter
            .Start("run", "x == 1 // the start")
            .Invariant("run", "x >= 0 // first")
            .Invariant("run", "x <= 9 // second")
            .Rule("run", "x > 0 // positive", new Choice("bad", ("x", "0 // reset")), new Choice("run"))
            .Rule("run", null, new Choice("bad"))
            .Rule("bad", "true /* always */", new Choice("bad"))
            .Build()
            .Solve();
        Assert.Equal(
            [false, true, null],
            new long[] { 0, 9, 10 }.Select(x => solution.SystemWins(new("run", ("x", x)))));
    }

    [Theory]
    [InlineData("x > 0 -> run // and not bad")]
    [InlineData("x > 0 -> run when false")]
    [InlineData("x > 0) || (true")]
    [InlineData("x > 0 /* left open")]
    [InlineData("")]
    public void A_guard_must_be_one_whole_expression(string guard)
    {
        var builder = Counter
            .Start("run")
            .Rule("run", guard, new Choice("bad"))
            .Rule("run", null, new Choice("run"))
            .Rule("bad", "true /* closed */", new Choice("bad"));
        var error = Assert.Single(Assert.Throws<InvalidGameException>(() => builder.Build()).Errors);
        Assert.Equal("syntax", error.Code);
        Assert.StartsWith("  when " + guard, builder.ToString().Split('\n')[error.Line - 1]);
    }

    [Fact]
    public void No_string_can_add_to_the_game()
    {
        static void Refused(Func<GameBuilder, GameBuilder> add)
        {
            var builder = new GameBuilder().Variable("x", VariableType.WholeNumber).Start("run").WinNever("bad")
                .Rule("bad", "true", new Choice("bad"))
                .Rule("run", "x > 0", new Choice("run"));
            var error =
                Assert.Throws<InvalidGameException>(() => add(builder).Rule("run", null, new Choice("run")).Build());
            Assert.Contains("is not one", error.Message);
        }

        Refused(game => game.Guarantee("always x > 0 assume false"));
        Refused(game => game.Input("i", Domain.Naturals.Where("i > 0 assume false")));
        Refused(game => game.Invariant("run", "true").Invariant("run", "false) || (true"));
        Refused(game => game.Rule("run", "x < 0", new Choice("bad", ("x", "0 } | run { x := 0"))));
    }

    [Fact]
    public void Controls_enums_arrays_and_formulas_reach_the_controller()
    {
        var game = new GameBuilder()
            .Enum("Side", "left", "right")
            .Input("arrive", Domain.WholeNumbers(0, 1).Array(2).Where("arrive[0] + arrive[1] <= 1"))
            .Control("serve", Domain.Enum("Side"))
            .Variable("queue", Domain.Naturals.Array(2))
            .Start("run", "queue[0] + queue[1] == 0")
            .Guarantee("always queue[0] + queue[1] == 0")
            .Rule("run", "serve == left", new Choice("run", ("queue[1]", "queue[1] + arrive[1]")))
            .Rule("run", null, new Choice("run", ("queue[0]", "queue[0] + arrive[0]")))
            .Build();
        Assert.Equal(["left", "right"], Assert.Single(game.Controls).EnumValues);

        var solution = game.Solve(new() { Jobs = 1 });
        Assert.Equal(Verdict.Realizable, game.Verify(solution.ToCertificate()).Verdict);
        var controller = solution.CreateController(new("run", ("queue[0]", 0), ("queue[1]", 0)));

        controller.Step(("arrive[0]", 0), ("arrive[1]", 1));
        Assert.Equal(("right", 1, 0), (controller.Controls["serve"], controller.LastRule, controller.LastChoice));

        // The second input keeps its last value, and both together are outside the domain.
        Assert.Throws<ArgumentException>(() => controller.Step(("arrive[0]", 1)));
        var state = controller.Step(("arrive[0]", 1), ("arrive[1]", 0));
        Assert.Equal(
            ("left", "run (queue[0] = 0, queue[1] = 0)"),
            (controller.Controls["serve"].EnumValue, state.ToString()));
    }

    [Fact]
    public void A_built_constant_can_be_solved_for_under_a_range_of_fractions()
    {
        var room = new GameBuilder()
            .Constant("room", new Value(1, 3))
            .Input("push", Domain.RealNumbers(new(-5, 2), 0.5m))
            .Start("run")
            .Guarantee("always abs(push) <= room")
            .Rule("run", "true", new Choice("run"))
            .Build()
            .SolveFor("room");
        Assert.Equal((Verdict.Unrealizable, Verdict.Realizable), (room.VerdictFor(2.4m), room.VerdictFor(2.5m)));
    }

    [Fact]
    public void An_enum_value_goes_in_by_name_or_number_and_comes_out_by_name()
    {
        var solution = new GameBuilder().Enum("Mode", "off", "heat").Variable("mode", Domain.Enum("Mode"))
            .Start("run").Guarantee("always mode == off").Rule("run", "true", new Choice("run")).Build().Solve();
        Assert.Equal("run (mode = heat)", solution.LosingStart?.ToString());
        Assert.Equal(
            [true, false, false],
            new Value[] { "off", "heat", 1 }.Select(mode => solution.SystemWins(new("run", ("mode", mode)))));
        Assert.Contains(
            "type Mode",
            Assert.Throws<ArgumentException>(() => solution.SystemWins(new("run", ("mode", "cool")))).Message);
    }
}
