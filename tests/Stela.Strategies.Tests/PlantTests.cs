using Stela.Logic;
using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>
/// Compiled controllers drive plants that are written here in C, apart from the games. A plant sees only the controls,
/// and judges the guarantees by its own state.
/// </summary>
public class PlantTests
{
    private const string Prelude = """
        #include <stdio.h>
        #include <stdlib.h>
        #include "it.c"
        #define REQUIRE(c) do { if (!(c)) { printf("line %d: %s", __LINE__, #c); exit(1); } } while (0)
        int below(int n) { static uint32_t seed = 1; seed = seed * 1664525u + 1013904223u; return (int)(seed >> 16) % n; }

        """;

    [Fact]
    public void An_arbiter_serves_every_request_and_nothing_else() => Drive("arbiter", """
        it_state state = {.pending = {false}};
        int waited[4] = {0}, served = 0;
        REQUIRE(it_init(&state) == IT_OK);
        for (int round = 0; round < 5000; round++) {
            it_inputs inputs;
            it_controls controls;
            for (int i = 0; i < 4; i++) {
                inputs.request[i] = round < 1000 || below(round < 3000 ? 2 : 9) == 0;
                if (waited[i] || inputs.request[i]) waited[i]++;
            }
            REQUIRE(it_step(&state, &inputs, &controls) == IT_OK);
            REQUIRE(controls.grant >= -1 && controls.grant < 4);
            if (controls.grant >= 0) {
                REQUIRE(waited[controls.grant] > 0);
                waited[controls.grant] = 0;
                served++;
            }
            for (int i = 0; i < 4; i++) REQUIRE(waited[i] < 40);
        }
        REQUIRE(served > 1000);
        """);

    [Fact]
    public void A_junction_empties_both_roads_again_and_again() => Drive("junction", """
        it_state state = {.onMain = 9, .onSide = 4};
        int cars[2] = {9, 4}, emptied[2] = {0};
        it_controls controls;
        REQUIRE(it_init(&state) == IT_OK);
        for (int round = 0; round < 20000; round++) {
            it_inputs inputs = {.toMain = below(2), .toSide = below(3) > 0 && round % 2, .blocked = below(4) == 0};
            REQUIRE(it_step(&state, &inputs, &controls) == IT_OK);
            REQUIRE(controls.green == IT_Road_main || controls.green == IT_Road_side);
            if (inputs.blocked) continue;
            int road = controls.green == IT_Road_side;
            cars[0] += (int)inputs.toMain;
            cars[1] += (int)inputs.toSide;
            cars[road] = cars[road] > 2 ? cars[road] - 2 : 0;
            for (int i = 0; i < 2; i++) emptied[i] += round > 10000 && cars[i] == 0;
        }
        REQUIRE(emptied[0] > 100 && emptied[1] > 100);
        it_inputs tooMany = {.toMain = 2};
        REQUIRE(it_step(&state, &tooMany, &controls) == IT_BAD_INPUT && IT_BAD_INPUT == 5);
        REQUIRE(it_step(&state, &tooMany, NULL) == IT_BAD_ARGUMENT);
        REQUIRE(state.onMain == cars[0] && state.onSide == cars[1]);
        """);

    [Fact]
    public void A_pump_doses_exactly_and_goes_on_past_its_goal() => Drive("dosing", """
        it_state state = {.level = {3, 10}, .supply = {12, 1}};
        it_inputs inputs = {0};
        int64_t level = 3 * 1024, supply = 120 * 1024; /* In units of 1/10240. */
        bool full = false;
        REQUIRE(it_init(&state) == IT_OK);
        for (int round = 0; round < 300; round++) {
            it_controls controls;
            REQUIRE(it_step(&state, &inputs, &controls) == IT_OK);
            REQUIRE(10240 % controls.dose.den == 0);
            int64_t dose = controls.dose.num * (10240 / controls.dose.den);
            REQUIRE(0 <= dose && dose <= 2 * 10240 && dose <= supply);
            level += dose;
            supply -= dose;
            full = full || level == 10 * 10240;
        }
        REQUIRE(full);
        """);

    [Fact]
    public void A_pump_in_doubles_reaches_its_level_too() => Drive("dosing", reals: CReals.Double, plant: """
        it_state state = {.level = 0.3, .supply = 12};
        it_inputs inputs = {0};
        double level = 0.3;
        bool full = false;
        REQUIRE(it_init(&state) == IT_OK);
        for (int round = 0; round < 300; round++) {
            it_controls controls;
            REQUIRE(it_step(&state, &inputs, &controls) == IT_OK);
            REQUIRE(-1e-6 < controls.dose && controls.dose < 2.000001);
            level += controls.dose;
            full = full || (9.999999 < level && level < 10.000001);
        }
        REQUIRE(full);
        """);

    [Fact]
    public void A_player_of_take_away_wins_against_any_legal_reply() => Drive("take-away", """
        it_state state = {.heap = 1001};
        int heap = 1001;
        it_status status = it_init(&state);
        for (bool mine = true; status == IT_OK; mine = !mine) {
            it_inputs inputs = {.taken = 1 + below(heap >= 4 ? 3 : 1)};
            it_controls controls;
            status = it_step(&state, &inputs, &controls);
            if (!mine && heap == 0) break;
            int taken = (int)(mine ? controls.take : inputs.taken);
            REQUIRE(1 <= taken && taken <= 3 && taken <= heap);
            heap -= taken;
        }
        REQUIRE(status == IT_TARGET_REACHED && heap == 0);
        """);

    [Theory]
    [InlineData("control u: real in 0..10", "2 <= u <= 8", "4", "6")]
    [InlineData("control u: real", "0 < u < 0.1", "0.03", "0.07")]
    [InlineData("control u: int in -500..500", "u >= 100", "250", "350")]
    [InlineData("control u: int", "u <= 7", "6", "6")]
    [InlineData("control u: real", "u >= x + 0.25", "0.75", "2")]
    public void A_control_is_picked_well_inside_the_values_that_win(
        string control,
        string guard,
        string low,
        string high)
    {
        var solved = Solved.Of($$"""
            {{control}}  var x: real  start a where x == 0  win never bad
            location a { when {{guard}} -> a  otherwise -> bad }  location bad { -> bad }
            """);
        using var compiled = new CompiledController(solved);
        compiled.Init(solved.Values(0));
        Assert.Equal(ControllerStatus.Ok, compiled.Step(Valuation.Empty));
        var run = new SystemController(solved.Specification, solved.Solution).Start(new(0, solved.Values(0)))!;
        var picked = run.Step(Valuation.Empty).Controls[solved.Game.Controls[0]];
        Assert.InRange(picked, Rational.Parse(low), Rational.Parse(high), Comparer<Rational>.Default);
        Assert.Equal(picked, compiled.Controls[solved.Game.Controls[0]]);
    }

    private static void Drive(string name, string plant, CReals reals = CReals.Exact)
    {
        var solved = Solved.Of(File.ReadAllText(Repository.PathOf($"tests/cases/specs/{name}.stela")));
        string main = $"{Prelude}int main(void) {{\n{plant}\nprintf(\"kept\");\n}}";
        Assert.Equal("kept", CCompiler.Run(main, ("it", solved.Export("it", reals).Text)));
    }
}
