using CsCheck;
using Stela.Games;
using Stela.Logic;
using static Stela.Logic.Expr;

namespace Stela.Temporal.Tests;

/// <summary>
/// Games with a handful of states, in which the system can be stuck. The environment always has an input.
/// </summary>
internal static class SmallGames
{
    private static readonly Variable Position = new("x", Sort.Int);
    private static readonly Variable Flag = new("f", Sort.Bool);
    private static readonly Variable Event = new("e", Sort.Bool);
    private static readonly Variable Push = new("u", Sort.Int);
    private static readonly Expr X = Of(Position);
    private static readonly Expr F = Of(Flag);
    private static readonly Expr E = Of(Event);
    private static readonly Expr U = Of(Push);

    private static readonly Ltl[] Atoms =
    [
        .. new[]
        {
            E, Not(E), F, Not(F), Equal(X, Number(0)), Greater(X, Number(1)), Less(X, Number(3)), Greater(U, Number(0)),
            Equal(U, Number(0)), Greater(Of(Specification.Primed(Position)), X), Of(Specification.Primed(Flag)),
        }.Select(condition => new Ltl.Condition(condition)),
        new Ltl.At([0]),
        new Ltl.At([1]),
    ];

    public static Gen<Ltl> Atom { get; } = Gen.Int[0, Atoms.Length - 1].Select(index => Atoms[index]);

    public static Gen<Specification> Specifications { get; } =
        Gen.Select(Gen.Int, RandomFormulas.Contracts(Atom), (seed, contracts) =>
            new Specification(Game(new(seed)), contracts));

    public static IEnumerable<Valuation> Inputs => Values(Event, 0, 1);

    public static IEnumerable<Valuation> Controls => Values(Push, -1, 1);

    public static IEnumerable<GameState> States(Game game) =>
        from location in Enumerable.Range(0, game.Locations.Count)
        from position in Values(Position, 0, 3)
        from flag in Enumerable.Range(0, 2)
        select new GameState(location, position.With(Flag, flag));

    public static string Key(GameState state)
    {
        var values = state.Values.Values.OrderBy(pair => pair.Key.Name, StringComparer.Ordinal);
        return $"{state.Location}: {string.Join(", ", values)}";
    }

    public static Letter LetterOf(Game game, GameState state, Valuation inputs, ConcreteMove move)
    {
        var primes = game.Variables.Select(variable =>
            KeyValuePair.Create(Specification.Primed(variable), move.Next.Values[variable]));
        return new(state.Location, state.Values.With(inputs.Values).With(move.Controls.Values).With(primes));
    }

    public static string Print(Specification specification) =>
        Testing.GameText.Print(specification.Game) + RandomFormulas.Print(
            RandomFormulas.Whole(specification.Contracts));

    private static IEnumerable<Valuation> Values(Variable variable, int low, int high) =>
        Enumerable.Range(low, high - low + 1).Select(value => Valuation.Empty.With(variable, value));

    private static Expr Within(Expr value, int low, int high) =>
        And(LessOrEqual(Number(low), value), LessOrEqual(value, Number(high)));

    private static Game Game(Random random)
    {
        T Pick<T>(params T[] options) => options[random.Next(options.Length)];
        Choice Choice() => new(random.Next(2), new Dictionary<Variable, Expr>
        {
            [Position] = Pick(X, Add(X, U), Add(X, U), Ite(E, Number(0), Add(X, U)), Min(Number(3), Add(X, Number(1)))),
            [Flag] = Pick(F, E, Not(F), Or(E, And(F, Less(U, Number(1)))), Greater(U, Number(0))),
        });
        Rule Rule(Expr guard) => new(guard, [.. Enumerable.Range(0, Pick(1, 1, 2)).Select(_ => Choice())]);
        Location Location(string name)
        {
            var test = Pick(E, F, Greater(X, Number(1)), Equal(U, Number(0)), And(E, Equal(X, Number(3))));
            bool partitions = random.Next(4) > 0;
            return new(
                name,
                Within(X, 0, 3),
                [Rule(Not(test)), Rule(partitions ? test : Pick(E, Not(F), False))],
                partitions);
        }

        var start = Pick(True, And(Equal(X, Number(0)), Not(F)));
        Game game = new(
            [Event],
            [Position, Flag],
            [Location("p"), Location("q")],
            0,
            start,
            new(ObjectiveKind.Safety, [0, 0]))
        {
            Controls = [Push],
            ControlDomain = And(Within(U, -1, 1), Pick(True, True, Or(E, LessOrEqual(U, Number(0))))),
            InputDomain = Pick(True, True, Or(Not(E), Less(X, Number(2)))),
        };

        // A state in which no input leaves a move is an error in the formats that have this rule.
        bool HasMove(GameState state) => Inputs.Any(inputs =>
            game.InDomain(state, inputs) && Controls.Any(controls => game.Moves(state, inputs, controls).Any()));
        return game with { InputsNeedMove = random.Next(2) == 0 && States(game).All(HasMove) };
    }
}
