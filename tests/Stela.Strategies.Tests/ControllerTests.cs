using Stela.Games;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Strategies.Tests;

public class ControllerTests
{
    private static readonly long[] Extremes =
    [
        long.MinValue,
        long.MinValue + 1,
        -(1L << 32),
        -7,
        -1,
        0,
        1,
        6,
        1L << 31,
        long.MaxValue - 1,
        long.MaxValue,
    ];

    [Fact]
    public void The_safe_set_is_never_left()
    {
        var solved = Solved.Of(
            """
            input demand: real
            var level: real
            def drawn = max(0, min(demand, 1.5))
            start run where level == 5
            win never failed
            location run { when 0 <= level <= 10 -> run { level := level - drawn } | run { level := level + 2.5 - drawn }  otherwise -> failed }
            location failed { -> failed }
            """);
        using var controller = new CompiledController(solved);
        Assert.Equal(ControllerStatus.Ok, controller.Init(solved.Values(5)));
        var random = new Random(1);
        for (int round = 0; round < 1500; round++)
        {
            // In turn: at random, pushing towards the nearer edge, and extreme.
            Rational demand = (round / 100 % 3) switch
            {
                0 => new Rational(random.Next(-8, 24), 8),
                1 => controller.State.Values[solved.Game.Variables[0]] < 5 ? 2 : 0,
                _ => random.GetItems(Extremes, 1)[0],
            };
            Assert.Equal(ControllerStatus.Ok, controller.Step(solved.Inputs(demand)));
            Assert.Equal(0, controller.State.Location);
            Assert.InRange(controller.State.Values[solved.Game.Variables[0]], 0, 10, Comparer<Rational>.Default);
        }
    }

    [Fact]
    public void Targets_keep_being_reached()
    {
        var solved = Solved.Of("""
            input call: int
            input gust: bool
            var pos, goal: int
            start serve
            win always eventually serve
            location serve { -> travel { goal := call } }
            location travel {
              when pos == goal -> travel | serve
              when pos != goal && gust -> travel | travel { pos := pos + 1 } | travel { pos := pos - 1 }
              otherwise -> travel { pos := pos - 1 } | travel { pos := pos + 1 } | travel
            }
            """);
        using var controller = new CompiledController(solved);
        controller.Init(solved.Values(0, 0));
        var random = new Random(2);
        for (int round = 0, away = 0; round < 2000; round++)
        {
            int farthest = controller.State.Values[solved.Game.Variables[0]] > 0 ? -40 : 40;
            Assert.Equal(
                ControllerStatus.Ok,
                controller.Step(solved.Inputs(round < 1000 ? random.Next(-40, 41) : farthest, random.Next(2))));
            away = controller.State.Location == 0 ? 0 : away + 1;
            Assert.InRange(away, 0, 90);
        }
    }

    [Fact]
    public void A_running_loop_is_followed_to_the_target()
    {
        var solved = StrategyTests.NeedsMemory();
        using var controller = new CompiledController(solved);
        controller.Init(solved.Values(5));
        var statuses = Enumerable.Range(0, 12).Select(_ => controller.Step(Valuation.Empty)).ToList();
        Assert.Equal(
            [
                .. Enumerable.Repeat(ControllerStatus.Ok, 10),
                ControllerStatus.TargetReached,
                ControllerStatus.TargetReached,
            ],
            statuses);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Controllers_of_random_games_play_as_the_strategy_does(bool hasControls)
    {
        int rounds = 0;
        foreach (int seed in TestBudget.Seeds(10))
        {
            // With no start state any game is realizable, and the controller covers the system's whole region.
            var game =
                hasControls ? RandomGames.Controlled(seed)
                : seed % 3 == 2 ? RandomGames.Unbounded(seed)
                : RandomGames.Finite(seed);
            var solved = Solved.Of(game with { StartCondition = Expr.False });
            var strategy = solved.Strategy(Player.System);
            using var controller = new CompiledController(solved);
            var random = new Random(seed);
            Rational Value(Sort sort) => sort switch
            {
                Sort.Bool => random.Next(2),
                _ when random.Next(30) == 0 => random.GetItems(Extremes, 1)[0],
                _ => new Rational(random.Next(-3, 8), sort == Sort.Real ? random.Next(1, 4) : 1),
            };
            Valuation Any(IEnumerable<Variable> variables) =>
                new(variables.Select(variable => KeyValuePair.Create(variable, Value(variable.Sort))));
            for (int play = 0; play < 30; play++)
            {
                controller.Init(Any(solved.Game.Variables));
                controller.Overwrite(random.Next(solved.Game.Locations.Count - 2), controller.State.Values);
                var intent = strategy.Decide(controller.State, null);
                for (
                    int round = 0;
                    round < 20 && Follows(controller, solved.Game, strategy, ref intent, Any(solved.Game.Inputs));
                    round++)
                {
                    rounds++;
                }
            }
        }

        Assert.InRange(rounds, 500, int.MaxValue);
    }

    [Fact]
    public void Arithmetic_is_exact_or_reports_overflow()
    {
        string[] integers =
        [
            "a + b",
            "a - b",
            "-3 * a",
            "-a",
            "abs(a)",
            "min(a, b)",
            "max(a, b)",
            "a div 7",
            "a div -7",
            "a div -1",
            "a mod 7",
            "a mod -7",
            "a mod -1",
            "if a - b <= -1 then 1 else if -a + b >= 1 || (a - b >= 1) == (a > 0) then 2 else 3",
            "a + 99999999999999999999",
        ];
        string[] reals =
        [
            "p + q",
            "p - q",
            "-2.5 * p",
            "abs(p)",
            "min(p, q)",
            "max(p, q)",
            "a + p / 3",
            "if p <= q then 1 else 0",
            "if a <= 9223372036854775807 && b == b then a else p",
        ];
        string[] updates = [.. integers.Select(term => "n := " + term), .. reals.Select(term => "r := " + term)];
        var solved = Solved.Of(
            $$"""
            input which, a, b: int  input p, q: real  var n: int  var r: real  start run  win always run
            location run { {{string.Concat(
                updates.Select((update, index) => $"when which == {index} -> run {{ {update} }} ")
            )}} otherwise -> run }
            """);
        using var controller = new CompiledController(solved);
        controller.Init(Valuation.Empty);
        var random = new Random(3);
        int overflows = 0;
        for (int round = 0; round < 6000; round++)
        {
            bool small = round % 2 == 0;
            long Number() => small ? random.Next(-20, 21) : random.GetItems(Extremes, 1)[0];
            Rational Fraction() => new(Number(), Math.Max(1, Number()));
            int which = random.Next(updates.Length);
            var (before, inputs) = (controller.State, solved.Inputs(which, Number(), Number(), Fraction(), Fraction()));
            var exact = solved.Game.Moves(before, inputs).Single().Next;
            bool overflowed = controller.Step(inputs) == ControllerStatus.Overflow;
            Assert.Equal(Describe(solved.Game, overflowed ? before : exact), Describe(solved.Game, controller.State));
            Assert.False(overflowed && small && which != integers.Length - 1, updates[which]);
            overflows += overflowed ? 1 : 0;
        }

        Assert.InRange(overflows, 100, 3000);
    }

    [Fact]
    public void Bad_states_and_arguments_are_reported()
    {
        var solved = Solved.Of("""
            input i: real  var x: int  start run where x == 0  win never bad
            location run where x < 100 { when x >= 0 -> run  otherwise -> bad }  location bad { -> bad }
            """);
        using var controller = new CompiledController(solved);
        Assert.Equal(ControllerStatus.NotWinning, controller.Init(solved.Values(-1)));
        Assert.Equal(ControllerStatus.NotWinning, controller.Init(solved.Values(100)));
        Assert.Equal(ControllerStatus.Ok, controller.Init(solved.Values(99)));
        Assert.Equal(ControllerStatus.BadArgument, controller.Send("s 1 0"));
        controller.Overwrite(0, solved.Values(-1));
        Assert.Equal(ControllerStatus.NotWinning, controller.Step(Valuation.Empty));
        controller.Overwrite(2, solved.Values(0));
        Assert.Equal(ControllerStatus.BadArgument, controller.Step(Valuation.Empty));
    }

    [Theory]
    [InlineData("*/ #error x /*")]
    [InlineData("9 größe")]
    [InlineData("")]
    public void Any_names_give_a_program_that_compiles_and_stays_inert(string title)
    {
        string[] names =
        [
            "int",
            "int_",
            "location",
            "bool",
            "INT64_MAX",
            "__LINE__",
            "a b",
            "a-b",
            "a_b",
            "1st",
            "größe",
            "位置",
            "e\u0301",
            "*/ oops /*",
            "x\\",
            "??/",
            "\e[2J",
            "\u202eabc",
            "stdin",
            "o",
        ];
        Variable[] variables = [.. names.Select(name => new Variable(name, Sort.Int))];
        Location Place(string name, int index) =>
            new(
                name,
                Expr.True,
                [
                    new(
                        Expr.GreaterOrEqual(Expr.Of(variables[index]), Expr.Number(0)),
                        [
                            new(
                                (index + 1) % names.Length,
                                new Dictionary<Variable, Expr> { [variables[index]] = Expr.Number(index) }),
                        ]),
                ]);
        var start = Expr.And(variables.Select(variable => Expr.Equal(Expr.Of(variable), Expr.Number(0))));
        var solved = Solved.Of(
            new Game(
                [],
                variables,
                [.. names.Select(Place)],
                0,
                start,
                new(ObjectiveKind.Safety, [.. names.Select(_ => 1)])));
        using var controller = new CompiledController(solved, title);
        controller.Init(Valuation.Empty);
        Assert.All(names, _ => Assert.Equal(ControllerStatus.Ok, controller.Step(Valuation.Empty)));
        Assert.Equal(
            Enumerable.Range(0, names.Length),
            variables.Select(variable => (int)controller.State.Values[variable].Numerator));

        string code = solved.Controller(title);
        Assert.Contains("int64_t größe;\n", code);
        Assert.Contains("int64_t a_b;\n", code);
        Assert.DoesNotContain(code, c => c is '\e' or '\u202e' or '\\');
    }

    [Fact]
    public void An_unrealizable_game_is_refused_with_a_losing_start()
    {
        var solved = Solved.Of(
            "var x: int start a where 3 <= x <= 4 win never bad location a { when x == 4 -> bad otherwise -> a } location bad { -> bad }"
        );
        Assert.Equal(
            "There is no controller: the game is unrealizable. The environment wins from a with x = 4.",
            Assert.Throws<NoControllerException>(() => solved.Controller()).Message);
    }

    private static string Describe(Game game, GameState state) =>
        $"{state.Location}: {ValueText.Describe(game.Variables, state.Values)}";

    /// <returns>Whether the play goes on.</returns>
    private static bool Follows(
        CompiledController controller,
        Game game,
        Strategy strategy,
        ref Intent? intent,
        Valuation inputs)
    {
        var before = controller.State;
        var status = controller.Step(inputs);
        bool large = before
            .Values.Values.Concat(inputs.Values)
            .Any(pair => pair.Value.Abs() * pair.Value.Denominator > 1 << 20 || pair.Value.Denominator > 1 << 20);
        if (status == ControllerStatus.Overflow || intent is null or { HasWon: true })
        {
            Assert.Equal(
                status == ControllerStatus.Overflow && large ? status
                    : intent is null ? ControllerStatus.NotWinning
                    : ControllerStatus.TargetReached,
                status);
            Assert.Equal(Describe(game, before), Describe(game, controller.State));
            return false;
        }

        if (strategy.TryChooseMove(intent, inputs) is not { } move)
        {
            Assert.Equal(
                (ControllerStatus.BadInput, Describe(game, before)),
                (status, Describe(game, controller.State)));
            return true;
        }

        // A choice that overflows is skipped, and the exact strategy cannot follow that.
        if (controller.LastChoice != (move.Rule, move.Choice) && large)
        {
            Assert.NotNull(strategy.Decide(controller.State, intent));
            return false;
        }

        intent = strategy.Decide(move.Next, intent)!;
        Assert.Equal((move.Rule, move.Choice), controller.LastChoice);
        Assert.Equal(game.Describe(game.Controls, move.Controls), game.Describe(game.Controls, controller.Controls));
        Assert.Equal(
            (intent.HasWon ? ControllerStatus.TargetReached : ControllerStatus.Ok, Describe(game, intent.State)),
            (status, Describe(game, controller.State)));
        return true;
    }
}
