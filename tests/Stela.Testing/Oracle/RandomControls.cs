using Stela.Games;
using Stela.Logic;
using static Stela.Logic.Expr;

namespace Stela.Testing;

/// <summary>
/// Gives a random game domains, a control <c>u</c> of the sort of <c>x</c>, and a Boolean one <c>c</c>. The domain
/// keeps <c>u</c> inside its window. The checks would refuse some results, as a domain may be empty in a few states,
/// but all have a meaning.
/// </summary>
internal sealed class RandomControls(Game game, Random random)
{
    private static readonly Variable Switch = new("c", Sort.Bool);
    private static readonly Expr C = Of(Switch);

    private readonly Expr _u = Of(new("u", game.Variables[0].Sort));
    private readonly Expr _x = Of(game.Variables[0]);
    private readonly Expr? _input = game.Inputs.Where(input => input.Name == "i").Select(Of).FirstOrDefault();

    public static Game AddTo(Game game, int seed) => new RandomControls(game, new(seed)).Build(seed % 4 == 3);

    private static Expr Within(Expr value, int low, int high) =>
        And(LessOrEqual(Number(low), value), LessOrEqual(value, Number(high)));

    private T Pick<T>(params T[] options) => options[random.Next(options.Length)];

    private Game Build(bool inputsNeedMove)
    {
        var range = Pick(Within(_u, 0, 1), Within(_u, -1, 1), Within(_u, -5, 5), Within(_u, -4, 5));
        var restriction =
            Pick(True, True, True, LessOrEqual(_u, _x), Or(C, GreaterOrEqual(_u, Number(0))), ControlAtom());
        int sinks = game.Locations.Count - 2;
        return game with
        {
            Controls = [_u.Variable!, Switch],
            ControlDomain = And(range, restriction),
            InputDomain = InputDomain(),
            InputsNeedMove = inputsNeedMove,
            Locations = [.. game.Locations.Select((location, index) => index < sinks ? Steer(location) : location)],
        };
    }

    private Expr InputDomain() => _input is null
        ? Pick(True, True, True, Not(Equal(_x, Number(7))))
        : Pick(
            True,
            Within(_input, -1, 1),
            Within(_input, 0, 3),
            And(Within(_input, -2, 2), Pick(LessOrEqual(_input, _x), Not(Equal(_input, Number(0))))));

    private Location Steer(Location location) => location with { Rules = [.. location.Rules.SelectMany(Steer)] };

    private Rule[] Steer(Rule rule)
    {
        // Outside the box the only choice leads to a sink, and that keeps the game finite.
        if (rule.Choices.All(choice => choice.Target >= game.Locations.Count - 2) || random.Next(4) == 0)
        {
            return [rule];
        }

        Rule Under(Expr condition) => new(And(rule.Guard, condition), [.. rule.Choices.Select(Steer)]);
        var test = ControlAtom();
        var otherwise = Under(Not(test));
        return random.Next(4) switch
        {
            0 => [Under(True)],
            1 => [Under(test)],
            _ =>
                [
                    Under(test),
                    otherwise with { Choices = [otherwise.Choices[^1] with { Target = random.Next(game.Locations.Count) }] }],
        };
    }

    private Choice Steer(Choice choice)
    {
        var variable = Pick([.. game.Variables]);
        var old = choice.Update.GetValueOrDefault(variable) ?? Of(variable);
        bool readsWideInput = old.Variables().Any(read => read.Name == "w");
        var value = variable.Sort == Sort.Bool
            ? Pick(C, ControlAtom(), old)
            : readsWideInput || variable.Sort != _u.Sort
            ? old
            : Pick(old, _u, Add(old, _u), Add(old, Scale(2, _u)), Ite(C, old, Of(variable)));
        return choice with { Update = new Dictionary<Variable, Expr>(choice.Update) { [variable] = value } };
    }

    private Expr ControlAtom()
    {
        var seen = _input is null ? Number(1) : Max(Number(-1), Min(Number(1), _input));
        return Pick(
            C,
            Equal(_u, seen),
            LessOrEqual(_u, seen),
            Equal(_u, Subtract(_x, Number(random.Next(8)))),
            Equal(Scale(2, _u), _x),
            Or(Equal(_u, Number(1)), Equal(_u, Number(-1)), And(C, Greater(_x, Number(4)))),
            Less(Add(_x, _u), Number(random.Next(10))),
            _u.Sort == Sort.Int ? Equal(Mod(_u, 2), Number(0)) : Greater(_u, Number(0)));
    }
}
