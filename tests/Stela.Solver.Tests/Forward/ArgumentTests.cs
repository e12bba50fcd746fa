using Stela.Games;

namespace Stela.Solver.Tests.Forward;

/// <summary>
/// For each kind of argument, a game that needs it, and a twin that differs in one constant and has the other winner.
/// </summary>
public class ArgumentTests
{
    private const long Ticks = 60_000_000;

    // The twin is given less, as a wrong proof would come from the first policies.
    private const long TwinTicks = 6_000_000;

    [Fact]
    public void A_priority_order_and_a_relation_between_progress_and_fuel() => Decides(Player.System, "83", "82", """
        input drag: real in 0..2
        var distance, fuel: real
        start run where distance == 0 && fuel == N
        win eventually there
        location run {
          when fuel < 0 -> stuck
          when fuel >= 0 && distance >= 6600 -> there
          otherwise ->
            | run { distance := distance + 14 - drag, fuel := fuel - 0.25 }
            | run { distance := distance + 10 - drag, fuel := fuel - 0.1 }
        }
        location there { -> there }
        location stuck { -> stuck }
        """);

    [Fact]
    public void A_constant_input_against_every_value_of_a_control() => Decides(Player.Environment, "690", "710", """
        input need: real in 0..0.8
        control flow: real in 0..15
        var level, supply: real
        var t: int
        start run where level == 2 && supply == N && t == 0
        guarantee always (level >= 0 && supply >= 0)
        location run {
          when t >= 90 -> over
          otherwise -> run { level := level - need + 0.1 * flow, supply := supply - flow, t := t + 1 }
        }
        location over { -> over }
        """);

    [Fact]
    public void A_setpoint_and_a_box_that_decaying_variables_keep() => Decides(Player.System, "1.5", "4.5", """
        input uptake: real in 0..N
        var level, drug: real
        start run where level == 100 && drug == 1
        guarantee always 50 <= level <= 190
        def following = 0.98 * level + 3 + uptake - 1.5 * min(drug, 2)
        location run {
          -> run { level := following, drug := 0.9 * drug }
           | run { level := following, drug := 0.9 * drug + 0.2 }
        }
        """);

    [Fact]
    public void A_control_that_copies_the_input() => Decides(Player.System, "9", "6", """
        input taken: real in 1..7
        control given: real in 0..N
        var x: real
        start run where x == 0
        guarantee always -0.01 <= x <= 0.01
        location run { -> run { x := x + given - taken } }
        """);

    [Fact]
    public void A_threshold_for_leaving_a_location() => Decides(Player.System, "20", "60", """
        input use: int in 0..9
        var stock, days: int
        start open where stock == 500 && days == 0
        guarantee always stock >= 0
        guarantee always (at open && stock > 450 => next at open)
        location open { -> open { stock := stock - use } | waiting { days := 0 } }
        location waiting {
          when days >= N -> open { stock := 500 }
          otherwise -> waiting { stock := stock - 9, days := days + 1 }
        }
        """);

    [Fact]
    public void A_potential_that_rises_in_each_lap_around_inner_loops() => Decides(Player.Environment, "95", "105", """
        input image: int in 0..12
        var stored, minute: int
        start taking where stored == 0 && minute == 0
        win never full
        location taking {
          when stored > 100000 -> full
          when stored <= 100000 && minute >= 85 -> sending { minute := 0 }
          otherwise -> taking { stored := stored + image, minute := minute + 1 }
        }
        location sending {
          when minute >= 10 -> taking { minute := 0 }
          otherwise -> sending { stored := max(0, stored - N), minute := minute + 1 }
        }
        location full { -> full }
        """);

    [Fact]
    public void A_lexicographic_ranking_where_an_inner_counter_is_set_without_bound()
    {
        const string Text = """
            input size: nat
            var jobs, work: int
            start run where jobs == 50 && work == 0
            win eventually done
            location run {
              when jobs <= 0 -> done
              when jobs > 0 && work <= 0 -> run { jobs := jobs - N, work := size }
              otherwise -> run { work := work - 1 }
            }
            location done { -> done }
            """;
        var solution = Decides(Player.System, "1", "0", Text);
        Assert.Equal(2, ForwardRun.LoopDepth(solution.Proof!.System));
    }

    [Fact]
    public void Bands_of_speed_for_a_braking_distance() => Decides(Player.Environment, "80", "105", """
        var distance, speed: real
        start run where distance == N && speed == 20
        win eventually stopped
        location run {
          when distance <= 0 -> crashed
          when distance > 0 && speed <= 0 -> stopped
          otherwise ->
            | run { distance := distance - 0.1 * speed }
            | run { distance := distance - 0.1 * speed, speed := speed - 0.2 }
        }
        location stopped { -> stopped }
        location crashed { -> crashed }
        """);

    [Fact]
    public void A_barrier_that_credits_a_reset() => Decides(Player.System, "1100", "1010", """
        var made, t, wear: int
        start run where made == 0 && t == 0 && wear == 0
        win eventually met
        location run {
          when t > N -> missed
          when t <= N && made >= 1000 -> met
          when t <= N && made < 1000 && wear >= 100 -> run { wear := 0, t := t + 7 }
          otherwise -> run { made := made + 1, wear := wear + 1, t := t + 1 }
        }
        location met { -> met }
        location missed { -> missed }
        """);

    [Fact]
    public void A_strict_bound_that_is_never_met() => Decides(Player.System, "<", "<=", """
        input push: real in 0..1
        var x: real
        start run where x == 0
        win never bad
        location run {
          when x >= 2 -> bad
          when x N 1 -> run { x := x + push }
          otherwise -> run { x := 0 }
        }
        location bad { -> bad }
        """);

    [Fact]
    public void A_counter_that_wraps_round() => Decides(Player.System, "500", "480", """
        input load: int in 0..5
        var minute, heat: int
        start run where minute == 0 && heat == 0
        guarantee always heat <= N
        location run {
          when minute < 100 -> run { minute := minute + 1, heat := heat + load }
          otherwise -> run { minute := (minute + 1) mod 1440, heat := max(0, heat - 1) }
        }
        """);

    [Fact]
    public void A_start_state_that_the_environment_picks()
    {
        var solution = Decides(Player.Environment, "41", "40", """
            var x, t: int
            start run where 0 <= x <= N && t == 0
            guarantee always x <= 140
            location run {
              when t < 100 -> run { x := x + 1, t := t + 1 }
              otherwise -> run
            }
            """);
        Assert.Equal(41, solution.LosingStart![new("x", Logic.Sort.Int)]);
    }

    /// <summary>The constant stands for <c>N</c> in the text.</summary>
    private static Solution Decides(Player winner, string constant, string twinConstant, string text)
    {
        Solution? Solve(string value, long ticks) =>
            ForwardRun.Solve(ForwardRun.GameOf(text.Replace("N", value, StringComparison.Ordinal)), ticks);

        var verdict = winner == Player.System ? Verdict.Realizable : Verdict.Unrealizable;
        var solution = Solve(constant, Ticks);
        Assert.Equal(verdict, solution?.Verdict);
        Assert.NotEqual(verdict, Solve(twinConstant, TwinTicks)?.Verdict);
        return solution!;
    }
}
