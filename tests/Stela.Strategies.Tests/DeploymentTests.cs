using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>Controllers inside other people's programs.</summary>
public class DeploymentTests
{
    private const string Countdown = """
        input gust: bool
        var distance, new: int
        start road where distance >= 0
        win eventually home
        location road {
          when distance <= 0 -> home
          otherwise -> road | road { distance := distance - 1, new := 2 * new }
        }
        location home { -> home }
        """;

    private const string Cooling = """
        input load: real
        var v, t: real
        start run where v == 20 && t == 0
        win always eventually tick
        def push = max(0, min(load, 1))
        location run where 5 <= v <= 30 {
          when t >= 1 -> tick
          otherwise -> run { v := 0.95 * v + push, t := t + 0.1 } | run { v := 0.95 * v + push + 1, t := t + 0.1 }
        }
        location tick where 5 <= v <= 30 { -> run { t := 0 } }
        """;

    [Fact]
    public void The_control_for_a_next_value_has_it_also_where_an_equation_gave_it()
    {
        var solved = Solved.Of("""
            state int x
            game Safety from a { loc a 1 loc b 1 from a to b with [x' = 7] from b to a with [x' > x] }
            """);
        string output = CCompiler.Run(
            """
            #include <stdio.h>
            #include "game.c"
            int main(void) {
                game_state state = {.x = 0};
                game_inputs inputs = {0};
                game_controls controls;
                if (game_init(&state) != GAME_OK || game_step(&state, &inputs, &controls) != GAME_OK) return 1;
                printf("%d %d", (int)state.x, (int)controls.next_x);
            }
            """,
            ("game", solved.Controller()));
        Assert.Equal("7 7", output);

        var run = new SystemController(solved.Specification, solved.Solution).Start(new(0, solved.Values(0)))!;
        Assert.Equal(7, run.Step(Logic.Valuation.Empty).Controls[solved.Game.Controls[0]]);
    }

    [Fact]
    public void A_comparison_of_a_value_with_itself_compiles_without_a_warning()
    {
        var solved = Solved.Of("""
            const margin = 0
            input load: int
            var x: int
            start run
            win always run
            location run { when load + margin >= load -> run { x := 1 } otherwise -> run }
            """);
        const string Main = "#include \"game.c\"\nint main(void) { return 0; }";
        Assert.Equal("", CCompiler.Run(Main, ("game", solved.Controller())));
    }

    [Fact]
    public void Two_controllers_live_beside_each_other_and_beside_other_names()
    {
        var solved = Solved.Of(Countdown);
        string output = CCompiler.Run(
            """
            #include <stdio.h>
            #include <sys/times.h>
            #define START 7
            enum { GOAL, PLANS, NOWHERE };
            int plus, choose, plans, blank, exists, decide;
            #define LEFT_DECLARATIONS_ONLY
            #include "left.c"
            #undef LEFT_DECLARATIONS_ONLY
            #include "left.c"
            #include "left.c"
            #include "right.c"
            int main(void) {
                left_state a = {.distance = 2, .new = 1};
                right_state b = {.distance = 1};
                left_inputs i = {true};
                right_inputs j = {false};
                left_init(&a), right_init(&b), left_step(&a, &i), right_step(&b, &j);
                printf("%d %d %d", (int)a.distance, (int)a.new, (int)b.distance);
            }
            """,
            ("left", solved.Controller("left")),
            ("right", solved.Controller("right")));
        Assert.Equal("1 2 0", output);
    }

    [Fact]
    public void A_program_for_the_released_interface_compiles_and_is_told_the_choices()
    {
        string output = CCompiler.Run(
            """
            #include <stdio.h>
            #include "rover.c"
            static int number(rover_status status) {
                switch (status) {
                case ROVER_OK: case ROVER_TARGET_REACHED: case ROVER_NOT_WINNING: case ROVER_OVERFLOW: case ROVER_BAD_ARGUMENT: break;
                }
                return (int)status;
            }
            int main(void) {
                rover_status (*step)(rover_state *, const rover_inputs *) = rover_step;
                rover_state state = {.distance = 1};
                rover_status status = rover_init(&state);
                printf("%d:", rover_last_choice(&state).rule);
                while (status == ROVER_OK) {
                    rover_inputs inputs = {.gust = true};
                    status = step(&state, &inputs);
                    rover_choice taken = rover_last_choice(&state);
                    printf(" %d.%d.%d", taken.from == ROVER_AT_road, taken.rule, taken.choice);
                }
                printf(" %d %d %d", number(status), number(ROVER_BAD_ARGUMENT), (int)ROVER_BAD_INPUT);
            }
            """,
            ("rover", Solved.Of(Countdown).Controller("rover")));
        Assert.Equal("-1: 1.1.1 1.0.0 1 4 5", output);
    }

    [Fact]
    public void A_failed_init_leaves_the_state_as_it_was()
    {
        var solved = Solved.Of("""
            var x: int  start a where x == 0  win never bad
            location a { when x >= 0 -> b  otherwise -> bad }  location b { -> b }  location bad { -> bad }
            """);
        using var controller = new CompiledController(solved);
        controller.Init(solved.Values(0));
        controller.Step(solved.Inputs());
        Assert.Equal(ControllerStatus.NotWinning, controller.Init(solved.Values(-1)));
        Assert.Equal((1, (0, 0)), (controller.State.Location, controller.LastChoice));
    }

    [Fact]
    public void A_changed_location_reads_the_formulas_afresh()
    {
        var solved = Solved.Of("""
            control ring: bool
            start a
            guarantee ring && next always !ring
            location a { -> b }
            location b { -> b }
            """);
        using var controller = new CompiledController(solved);
        bool Rings()
        {
            Assert.Equal(ControllerStatus.Ok, controller.Step(solved.Inputs()));
            return !controller.Controls[solved.Game.Controls[0]].IsZero;
        }

        controller.Init(solved.Values());
        Assert.Equal([true, false, false], [Rings(), Rings(), Rings()]);
        controller.Overwrite(0, solved.Values());
        Assert.Equal([true, false], [Rings(), Rings()]);
    }

    [Fact]
    public void A_choice_that_overflows_gives_way_to_one_that_wins()
    {
        var solved = Solved.Of(File.ReadAllText(Repository.PathOf("tests/cases/faults/doubling.stela")));
        using var controller = new CompiledController(solved);
        controller.Init(solved.Values(1));
        Assert.All(Enumerable.Range(0, 70), _ => Assert.Equal(ControllerStatus.Ok, controller.Step(solved.Inputs())));
        Assert.Equal(
            (1L << 62, (0, 1)),
            ((long)controller.State.Values[solved.Game.Variables[0]].Numerator, controller.LastChoice));
    }

    [Fact]
    public void A_constant_past_int64_is_named_in_a_warning()
    {
        var export = Solved
            .Of(File.ReadAllText(Repository.PathOf("tests/cases/faults/constant-past-int64.stela")))
            .Export();
        Assert.Contains(
            export.Warnings,
            warning => warning.StartsWith("The constant 92233720368547758", StringComparison.Ordinal));
        Assert.Empty(Solved.Of(Countdown).Export().Warnings);
    }

    [Fact]
    public void A_partial_region_is_warned_of_and_listed()
    {
        var solved = Solved.Of("""
            var x: int  start a where x == 0  win never bad
            location a { when x >= 0 -> a  otherwise -> bad }  location bad { -> bad }
            """);
        var regions = solved.Solution.Locations;
        var export = (
            solved with
            {
                Solution = solved.Solution with { Locations = [regions[0] with { IsComplete = false }, regions[1]] },
            }
        ).Export();
        Assert.Contains("covers only part", Assert.Single(export.Warnings));
        Assert.Contains(" *   a: x >= 0\n *   bad: no state\n", export.Text);
        Assert.DoesNotContain("The winning strategy", export.Text);
        Assert.Contains("The winning strategy", solved.Controller());
    }

    [Fact]
    public void Repeated_scaling_is_warned_of_and_runs_on_in_doubles()
    {
        var solved = Solved.Of(Cooling);
        Assert.StartsWith("v can be scaled", Assert.Single(solved.Export().Warnings));
        var export = solved.Export("fan", CReals.Double);
        Assert.Empty(export.Warnings);
        Assert.Contains("NOT PROVED", export.Text);
        Assert.DoesNotContain("NOT PROVED", Solved.Of(Countdown).Export("fan", CReals.Double).Text);
        string output = CCompiler.Run(
            """
            #include <math.h>
            #include <stdio.h>
            #include "fan.c"
            int main(void) {
                fan_state state = {.v = 20, .t = 0};
                int ticks = 0;
                if (fan_init(&state) != FAN_OK) return 1;
                for (int round = 0; round < 20000; round++) {
                    fan_inputs inputs = {round / 500 % 2 ? round % 7 / 7.0 : 0};
                    if (fan_step(&state, &inputs) != FAN_OK || state.v < 4.999999 || state.v > 30.000001) return 2;
                    ticks += state.location == FAN_AT_tick;
                }
                fan_inputs broken = {NAN};
                printf("%d %d", ticks > 1500, fan_step(&state, &broken) == FAN_BAD_ARGUMENT);
            }
            """,
            ("fan", export.Text));
        Assert.Equal("1 1", output);
    }
}
