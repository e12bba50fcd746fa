using Stela.Logic;
using Stela.Testing;

namespace Stela.Solver.Tests;

/// <summary>Each kind of argument, and beside it a near twin for which that argument would be wrong.</summary>
public class AccelerationTests
{
    private const string Ends = "\nstart run win eventually goal location goal { -> goal }";
    private const string Lost = "\nlocation lost { -> lost }";

    private const string Recoveries = """
        input shock: int var x, budget: int
        start run win eventually always run
        location rough { when x <= 0 -> run otherwise -> run { x := x - 1 } }
        location run {
          when x > 0 -> rough
          when x <= 0 && budget > 0 && shock > 0 -> rough { x := shock, budget := budget - 1 }
          otherwise -> run
        }
        """;

    /// <summary>Games with objectives of their own, and the system's region at <c>run</c>.</summary>
    public static TheoryData<string, string, string> OuterLoops => new()
    {
        { "each of several shops costs", Shops("fuel - 1"), "false" },
        { "twin: one shop is free", Shops("fuel"), "(> fuel 1)" },
        { "progress under fairness", Fair("x - 1"), "true" },
        { "twin: the open gate gains nothing", Fair("x"), "(<= x 0)" },
        { "a shuttle under fairness", Shuttle("x + 1"), "(<= 0 x far)" },
        { "twin: it cannot go back out", Shuttle("x"), "(and (= far 0) (= x 0))" },
        { "long recoveries", Recoveries, "true" },
        { "twin: shocks without end", Recoveries.Replace("budget - 1", "budget"), "(<= budget 0)" },
    };

    public static TheoryData<string, string> ScheduleRows
    {
        get
        {
            TheoryData<string, string> rows = [];
            foreach (var row in Schedule.Default.Heuristics)
            {
                rows.Add(row.Heuristic.ToString(), row.NeededBy);
            }

            foreach (var row in Schedule.Default.Loops)
            {
                rows.Add(row.Kind.ToString(), row.NeededBy);
            }

            return rows;
        }
    }

    public static TheoryData<string, string, string> Loops => new()
    {
        { "a falling counter", "var x: int location run { when x <= 0 -> goal otherwise -> run { x := x - 1 } }", "true" },
        { "twin: it may stall", "input e: bool var x: int location run { when x <= 0 -> goal when x > 0 && e -> run otherwise -> run { x := x - 1 } }", "(<= x 0)" },
        { "a real that falls by a constant", "input d: real var x: real location run { when x < 0 || d < 0.01 -> goal otherwise -> run { x := x - d } }", "true" },
        { "twin: by ever less", "input d: real var x: real location run { when x < 0 || d <= 0 -> goal otherwise -> run { x := x - d } }", "(<= x 0)" },
        { "a ray", "var x, c: int location run { when x <= 0 -> goal when x > 0 && c <= 0 -> lost otherwise -> run { x := x - 1, c := c - 1 } }" + Lost, "(or (<= x 0) (<= x c))" },
        { "twin: twice the cost", "var x, c: int location run { when x <= 0 -> goal when x > 0 && c <= 1 -> lost otherwise -> run { x := x - 1, c := c - 2 } }" + Lost, "(or (<= x 0) (<= (* 2 x) c))" },
        { "a ray with gaps", "var x: int location run { when x == 1 -> goal otherwise -> run { x := x - 3 } }", "(and (>= x 1) (= (mod x 3) 1))" },
        { "twin: the gaps filled", "var x: int location run { when 1 <= x <= 3 -> goal otherwise -> run { x := x - 3 } }", "(>= x 1)" },
        { "a refined set", "var x, v: int location run { when x <= 0 -> goal otherwise -> run { x := x - v } }", "(or (<= x 0) (>= v 1))" },
        { "twin: the speed is lost", "var x, v: int location run { when x <= 0 -> goal otherwise -> run { x := x - v, v := 0 } }", "(or (<= x 0) (<= x v))" },
        { "a large bounded counter", "var x: int location run { when x == 0 -> goal when x > 5000000 -> lost otherwise -> run { x := x - 1 } }" + Lost, "(<= 0 x 5000000)" },
        { "twin: with a hole", "var x: int location run { when x == 0 -> goal when x > 5000000 || x == 77777 -> lost otherwise -> run { x := x - 1 } }" + Lost, "(<= 0 x 77776)" },
        { "a way round", "var x: int location run { when x <= 0 -> goal otherwise -> back { x := x + 1 } } location back { -> run { x := x - 2 } }", "true" },
        { "twin: back to the same place", "var x: int location run { when x <= 0 -> goal otherwise -> back { x := x + 2 } } location back { -> run { x := x - 2 } }", "(<= x 0)" },
        { "a way round an inner loop", Detour("x - 1"), "true" },
        { "twin: the detour gains nothing", Detour("x"), "(<= x 0)" },
        { "a lexicographic rank", Lexicographic("y := y - 1"), "true" },
        { "twin: each refills the other", Lexicographic("y := y - 1, x := i"), "(or (<= x 0) (<= y 0) (and (= x 1) (= y 1)))" },
        { "a sum of variables", Trade("x := x - 2, y := y + 1", "y := y - 2, x := x + 1"), "true" },
        { "twin: the sum stays", Trade("x := x - 1, y := y + 1", "y := y - 1, x := x + 1"), "(or (<= x 0) (<= y 0) (and (= x 1) (= y 1)))" },
        { "a distance", Drifting("0.3"), "true" },
        { "twin: the wind is too strong", Drifting("1"), "(and (<= (- 2) x 2) (<= (- 2) y 2))" },
        { "a distance in some terms", Landing("0.2"), "(or (> z 0) (and (<= (- 2) x 2) (<= (- 2) y 2)))" },
        { "twin: the wind is too strong to land in", Landing("5"), "(and (<= z 0) (<= (- 2) x 2) (<= (- 2) y 2))" },
        { "a trend", Accelerating("a - 1"), "true" },
        { "twin: the acceleration stays", Accelerating("a", "where a == 0"), "(and (= a 0) (or (<= x 0) (< v 0)))" },
        { "several heads", Wandering("x := x - 1"), "true" },
        { "twin: one of them stalls", Wandering("x := x"), "(<= x 1)" },
        { "a ring of rooms", Rooms(8, "x - 1"), "true" },
        { "twin: one way round is free", Rooms(8, "x"), "(<= x 0)" },
        { "a long way round", LongWay(6), "true" },
        { "twin: it ends where it began", LongWay(5), "(and (<= x 0) (<= y 0))" },
        { "one term after another", Axes("| run { d := d - 1 }"), "true" },
        { "twin: one axis is one-way", Axes(""), "(<= d 0)" },
        { "a descent", Tour(9), "(or (<= 1 at 9) (and s1 s2 s3 s4 s5 s6 s7 s8 s9))" },
        { "twin: one stop is never marked", Tour(9).Replace("s9 := true, ", ""), "(and s9 (or (<= 1 at 9) (and s1 s2 s3 s4 s5 s6 s7 s8)))" },
    };

    [Theory]
    [MemberData(nameof(Loops))]
    public void A_loop_gives_the_exact_region(string argument, string game, string region)
    {
        var run = new Run(game + Ends, new() { UseCache = false, Prune = false });

        run.SystemWinsExactly("run", region);
        Assert.True(argument.StartsWith("twin", StringComparison.Ordinal) || run.Solution.Statistics.Accelerations > 0);
    }

    [Theory]
    [MemberData(nameof(OuterLoops))]
    public void An_outer_loop_gives_the_exact_region(string argument, string game, string region)
    {
        var run = new Run(game, new() { UseCache = false, Prune = false });

        run.SystemWinsExactly("run", region);
        Assert.True(argument.StartsWith("twin", StringComparison.Ordinal) || run.Solution.Statistics.Accelerations > 0);
    }

    [Theory]
    [MemberData(nameof(ScheduleRows))]
    public void Each_row_of_the_schedule_is_needed_by_its_game(string row, string name)
    {
        // The regions of this one game are not linear, so only its verdict can be reached.
        bool isVerdictOnly = name == "a step that is a parameter";
        var game = TestGames.Parse(isVerdictOnly ? Stepping("1") : GameNamed(name));
        var all = new SolveOptions { UseCache = false, Prune = false, UseForward = false, VerdictOnly = isVerdictOnly, QueryLimit = 50_000 };
        (Solution Solution, long Work) Solve(SolveOptions options)
        {
            using var reasoner = new Reasoner();
            return (new Pipeline(game, options, reasoner, new(), null).Run(), reasoner.Budget.Spent);
        }

        bool IsDone(Solution solution) => isVerdictOnly ? solution.Verdict != Verdict.Unknown : solution.IsComplete;
        var (with, work) = Solve(all);
        var limited = all with { QueryLimit = 2 * work };
        var without = Enum.TryParse<Heuristic>(row, out var heuristic)
            ? limited with { DisabledHeuristic = heuristic }
            : limited with { DisabledLoop = Enum.Parse<LoopKind>(row) };

        var lacking = Solve(without).Solution;

        Assert.True(IsDone(with));
        Assert.Contains(with.Trace, entry => entry.Outcome == TraceOutcome.Proved && (entry.Heuristic.ToString() == row || entry.Loop.ToString() == row));
        Assert.False(IsDone(lacking));
        Assert.DoesNotContain(lacking.Trace, entry => entry.Heuristic.ToString() == row || entry.Loop.ToString() == row);
    }

    [Fact]
    public void Each_heuristic_and_kind_of_loop_has_a_row()
    {
        Assert.Equal(Enum.GetValues<Heuristic>(), Schedule.Default.Heuristics.Select(row => row.Heuristic).Order());
        Assert.Equal(Enum.GetValues<LoopKind>(), Schedule.Default.Loops.Select(row => row.Kind).Order());
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("2", false)]
    public void A_step_that_is_a_parameter_wins_everywhere_only_if_it_cannot_miss(string step, bool isRealizable)
    {
        var run = new Run(Stepping(step), new() { VerdictOnly = true }, budget: 14_000);

        Assert.Equal(isRealizable, run.Solution.Verdict == Verdict.Realizable);
    }

    [Theory]
    [InlineData("fuel - 1", "false")]
    [InlineData("fuel", "(> fuel 0)")]
    public void The_outer_fixpoint_is_accelerated_only_if_each_visit_costs(string left, string region) => new Run($$"""
        var fuel: int
        start visit win always eventually visit
        location visit { -> road { fuel := {{left}} } }
        location road { when fuel > 0 -> visit otherwise -> road }
        """).SystemWinsExactly("visit", region);

    [Theory]
    [InlineData("rough { x := x - 1 }", "budget - 1", "true")]
    [InlineData("calm { x := x - 1 }", "budget - 1", "true")]
    [InlineData("rough { x := x - 1 }", "budget", "(<= budget 0)")]
    [InlineData("calm { x := x - 1 }", "budget", "(<= budget 0)")]
    public void A_colour_may_recur_many_times_before_the_outer_rank_falls(string recovery, string left, string region) => new Run($$"""
        input shock: int
        var x, budget: int
        start calm win eventually always calm
        location rough { when x <= 0 -> calm otherwise -> {{recovery}} }
        location calm {
          when x > 0 -> rough
          when x <= 0 && budget > 0 && shock > 0 -> rough { x := shock, budget := {{left}} }
          otherwise -> calm
        }
        """).SystemWinsExactly("calm", region);

    [Theory]
    [InlineData("x > 0 && y > 0", true)]
    [InlineData("x > 0 && y >= 0", false)]
    public void An_invariant_gives_the_verdict_where_it_bounds_the_rank(string start, bool isRealizable) => Assert.Equal(
        isRealizable ? Verdict.Realizable : Verdict.Unrealizable,
        new Run($$"""
            var x, y: int
            start run where {{start}} win eventually goal
            location run { when x == y -> goal when x > y -> run { x := x - y } otherwise -> run { y := y - x } }
            location goal { -> goal }
            """, new() { VerdictOnly = true }).Solution.Verdict);

    [Fact]
    public void A_staircase_becomes_a_slanted_face() => new Run("""
        input east, north: bool
        var x, y, p, q: int
        start run win eventually goal
        location run where x >= 0 && y >= 0 && p >= 0 && q >= 0 {
          when p + q == 0 -> lost
          when p + q > 0 && x == 0 && y == 0 -> goal
          otherwise -> chase { x := max(x - 1, 0) } | chase { y := max(y - 1, 0) }
        }
        location chase where x >= 0 && y >= 0 && p >= 0 && q >= 0 {
          when east -> run { p := max(p - 1, 0) }
          otherwise -> run { q := max(q - 1, 0) }
        }
        location goal { -> goal } location lost { -> lost }
        """).SystemWinsExactly("run", "(and (>= x 0) (>= y 0) (>= p 0) (>= q 0) (< (+ x y) (+ p q)))");

    [Fact]
    public void A_game_past_all_arguments_stays_unknown()
    {
        var run = new Run("""
            var n: int
            start run where n > 0 win eventually goal
            location run { when n == 1 -> goal when n != 1 && n mod 2 == 0 -> run { n := n div 2 } otherwise -> run { n := 3 * n + 1 } }
            location goal { -> goal }
            """, budget: 5000);

        Assert.Equal(Verdict.Unknown, run.Solution.Verdict);
        Assert.True(Formulas.Implies(TestGames.Term("(= n 4)", run.Game.Variables), run.Solution.Locations[0].System));
    }

    private static string GameNamed(string name) =>
        OuterLoops.FirstOrDefault(row => name.Equals(row[0]))?[1] as string ?? Loops.Single(row => name.Equals(row[0]))[1] + Ends;

    private static string Stepping(string step) => $$"""
        input i: int var x, step: int
        start pick win eventually goal
        location pick { -> run { step := i } | run { step := {{step}} } }
        location run { when x == 0 -> goal otherwise -> run { x := x + step } | run { x := x - step } }
        location goal { -> goal }
        """;

    private static string Shops(string afterLast) => $$"""
        var fuel: int
        start run win always eventually run, second, third
        location run { -> road { fuel := fuel - 1 } }
        location second { -> road { fuel := fuel - 1 } }
        location third { -> road { fuel := {{afterLast}} } }
        location road { when fuel > 0 -> run | second | third | road otherwise -> road }
        """;

    /// <summary>The environment loses if it keeps the gate shut for good.</summary>
    private static string Fair(string next) => $$"""
        input open: bool var x, y: int
        start run win parity max even { run: 0, moved: 1, goal: 2 }
        location run {
          when x <= 0 -> goal
          when x > 0 && open && y > 0 -> moved { y := y - 1 }
          when x > 0 && open && y <= 0 -> moved { x := {{next}} }
          otherwise -> run
        }
        location moved { -> run }
        location goal { -> goal }
        """;

    /// <summary>It must call at 0 and at <c>far</c> again and again, unless the line is blocked for good.</summary>
    private static string Shuttle(string outwards) => $$"""
        input clear: bool var x, far: int
        def online = 0 <= x <= far
        start run win parity max even { run: 0, moved: 1, back: 0, movedBack: 1, lap: 2, lost: 1 }
        location run {
          when !online -> lost
          when online && x == far -> back
          when online && x != far && clear -> moved { x := {{outwards}} }
          otherwise -> run
        }
        location back {
          when !online -> lost
          when online && x == 0 -> lap
          when online && x != 0 && clear -> movedBack { x := x - 1 }
          otherwise -> back
        }
        location moved { -> run }
        location movedBack { -> back }
        location lap { -> run }{{Lost}}
        """;

    private static string Rooms(int count, string backwards)
    {
        string Room(int index) => index % count == 0 ? "run" : $"room{index % count}";
        var rooms = Enumerable.Range(count, count).Select(index => $$"""
            location {{Room(index)}} {
              when x <= 0 -> goal
              when x > 0 && i > 0 -> {{Room(index + 1)}} { x := x - 1 }
              otherwise -> {{Room(index - 1)}} { x := {{backwards}} }
            }
            """);
        return "input i: int var x: int\n" + string.Join('\n', rooms);
    }

    private static string LongWay(int back) => $$"""
        var x, y: int
        location run { when x <= 0 && y <= 0 -> goal otherwise -> a { x := x + 5 } | b { y := y + 5 } }
        location a { -> c { x := x - {{back}} } }
        location b { -> c { y := y - {{back}} } }
        location c { -> run }
        """;

    private static string Lexicographic(string inner) => $$"""
        input e: bool input i: int var x, y: int
        location run { when x <= 0 || y <= 0 -> goal when x > 0 && y > 0 && e -> run { x := x - 1, y := i } otherwise -> run { {{inner}} } }
        """;

    private static string Detour(string next) => $$"""
        input i: int var x, y: int
        location run { when x <= 0 -> goal otherwise -> wait { y := i } }
        location wait { when y <= 0 -> run { x := {{next}} } otherwise -> wait { y := y - 1 } }
        """;

    private static string Trade(string one, string other) => $$"""
        input e: bool var x, y: int
        location run { when x <= 0 || y <= 0 -> goal when x > 0 && y > 0 && e -> run { {{one}} } otherwise -> run { {{other}} } }
        """;

    private static string Drifting(string wind) => $$"""
        input a, b: real var x, y: real
        location run {
          when abs(a) > {{wind}} || abs(b) > {{wind}} || (abs(x) <= 2 && abs(y) <= 2) -> goal
          otherwise -> run { x := x + a + 1, y := y + b } | run { x := x + a - 1, y := y + b } | run { x := x + a, y := y + b + 1 } | run { x := x + a, y := y + b - 1 }
        }
        """;

    private static string Landing(string wind) => $$"""
        input a, b: real var x, y, z: real
        def over = abs(x) <= 2 && abs(y) <= 2
        location run {
          when z <= 0 && !over -> lost
          when (z <= 0 && over) || (z > 0 && (abs(a) > {{wind}} || abs(b) > {{wind}})) -> goal
          otherwise -> run { x := x + a + 1, y := y + b } | run { x := x + a - 1, y := y + b } | run { x := x + a, y := y + b + 1 } | run { x := x + a, y := y + b - 1 }
            | run { x := x + a, y := y + b, z := z - 1 }
        }{{Lost}}
        """;

    private static string Accelerating(string next, string invariant = "") =>
        $"var x, v, a: int location run {invariant} {{ when x <= 0 -> goal otherwise -> run {{ x := x + v, v := v + a, a := {next} }} }}";

    private static string Wandering(string elsewhere) => $$"""
        input e: bool var x: int
        location run { when x <= 0 -> goal when x > 0 && e -> run { x := x - 1 } otherwise -> other { x := x - 1 } }
        location other { when x <= 0 -> goal when x > 0 && e -> run { x := x - 1 } otherwise -> other { {{elsewhere}} } }
        """;

    private static string Axes(string last) => $$"""
        var a, b, c, d: int
        location run {
          when a == 0 && b == 0 && c == 0 && d == 0 -> goal
          otherwise -> run { a := a + 1 } | run { a := a - 1 } | run { b := b + 1 } | run { b := b - 1 } | run { c := c + 1 } | run { c := c - 1 } | run { d := d + 1 } {{last}}
        }
        """;

    private static string Tour(int stops)
    {
        var all = Enumerable.Range(1, stops).ToList();
        var rules = all.Select(i => $"when !done && at == {i} -> run {{ s{i} := true, at := at + 1 }} | run {{ s{i} := true, at := at - 1 }}");
        return $"var at: int var {string.Join(", ", all.Select(i => $"s{i}"))}: bool def done = {string.Join(" && ", all.Select(i => $"s{i}"))}\n"
            + $"location run {{ when done -> goal {string.Join('\n', rules)} otherwise -> lost }}{Lost}";
    }
}
