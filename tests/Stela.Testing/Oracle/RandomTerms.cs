using Stela.Logic;
using static Stela.Logic.Expr;

namespace Stela.Testing;

/// <summary>
/// Random guards and updates. The input <c>i</c> is only compared with -1..1, clamped to -2..2 or taken modulo 2, and <c>w</c> has
/// coefficient one and no modulus above 2, so the values in their windows bring about all that any value can.
/// </summary>
internal sealed class RandomTerms(Random random, IReadOnlyList<Variable> variables, IReadOnlyList<Variable> inputs)
{
    private readonly Variable[] _numbers = [.. variables.Where(v => v.Sort != Sort.Bool)];
    private readonly Variable[] _flags = [.. variables.Where(v => v.Sort == Sort.Bool)];

    public bool Chance(int percent) => random.Next(100) < percent;

    public T Pick<T>(params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>Mostly the first variable, whose range is long enough for acceleration to pay.</summary>
    public Variable Counter() => Chance(55) ? _numbers[0] : Pick(_numbers);

    public Expr Bound(Variable variable)
    {
        var (low, high) = RandomGames.Window(variable);
        return Number(new Rational(random.Next(low, high + 1), variable.Sort == Sort.Real ? Pick(1, 1, 2, 3) : 1));
    }

    public Expr Step(Variable variable, int sign) => Number(new Rational(sign * Pick(1, 1, 1, 1, 2, 3), variable.Sort == Sort.Real ? Pick(1, 1, 2, 10) : 1));

    public Expr Guard() => random.Next(10) switch
    {
        0 => And(Atom(), Atom()),
        1 => Or(Atom(), Atom()),
        _ => Atom(),
    };

    /// <summary>Simple enough that a wide input, added to a variable, meets it within its window.</summary>
    public Expr Restriction()
    {
        var v = Counter();
        return random.Next(6) switch
        {
            0 when _flags.Length > 0 => Or(Of(Pick(_flags)), Compare(Of(v), Bound(v))),
            1 when v.Sort == Sort.Int => Equal(Mod(Of(v), 2), Number(0)),
            2 when _numbers.Length > 1 => LessOrEqual(Of(_numbers[1]), Of(_numbers[0])),
            3 => LessOrEqual(Number(RandomGames.Window(v).Low + 1), Of(v)),
            _ => Compare(Of(v), Bound(v)),
        };
    }

    public Expr InputAtom()
    {
        var input = Pick(inputs);
        return input.Sort == Sort.Bool ? Of(input)
            : input.Sort == Sort.Int && Chance(15) ? Equal(Mod(Of(input), 2), Number(1))
            : Chance(30) ? Compare(Add(Of(Counter()), Input(input)), Number(random.Next(-1, 6)))
            : Compare(Of(input), Number(random.Next(-1, 2)));
    }

    public Dictionary<Variable, Expr> Update(int percentEach) => variables.Where(_ => Chance(percentEach)).ToDictionary(v => v, NewValue);

    /// <summary>A number that the environment picks and that may be added to the variable, if the game has such an input.</summary>
    public Expr? Disturbance(Variable variable) => inputs.Where(input => Fits(input, variable)).ToArray() is [_, ..] fitting ? Input(Pick(fitting)) : null;

    private static bool Fits(Variable source, Variable target) => source.Sort == Sort.Int || source.Sort == target.Sort;

    private Expr Input(Variable input) => input.Name == "w" || (input.Sort == Sort.Real && Chance(40)) ? Of(input) : random.Next(5) switch
    {
        0 when input.Sort == Sort.Int => Mod(Of(input), 2),
        1 => Ite(Greater(Of(input), Number(0)), Number(1), Number(-1)),
        2 => Min(Abs(Of(input)), Number(2)),
        _ => Max(Number(Pick(-2, -1, 0)), Min(Number(Pick(1, 2)), Of(input))),
    };

    private Expr Atom() => inputs.Count > 0 && Chance(40) ? InputAtom() : StateAtom();

    private Expr StateAtom()
    {
        var (v, other) = (Counter(), Pick(_numbers));
        return random.Next(14) switch
        {
            0 or 1 when _flags.Length > 0 => Of(Pick(_flags)),
            2 when v.Sort == Sort.Int => Compare(Mod(Of(v), Pick(2, 3, 4, -3)), Number(1)),
            3 when v.Sort == Sort.Int => Compare(Div(Of(v), Pick(2, 3, -2)), Number(random.Next(-2, 4))),
            4 or 5 or 6 when other != v => Compare(Add(Of(v), Scale(Pick(-1, -1, 1, 2, -2), Of(other))), Number(random.Next(-2, 7))),
            7 => Compare(Abs(Subtract(Of(v), Bound(v))), Number(random.Next(1, 4))),
            _ => Compare(Of(v), Bound(v)),
        };
    }

    private Expr Compare(Expr a, Expr b) => Pick<Func<Expr, Expr, Expr>>(Less, LessOrEqual, Greater, GreaterOrEqual, Equal)(a, b);

    private Expr NewValue(Variable v)
    {
        if (v.Sort == Sort.Bool)
        {
            return Pick(True, False, Not(Of(v)), Atom());
        }

        var other = Pick([.. _numbers.Where(number => Fits(number, v))]);
        return random.Next(18) switch
        {
            0 or 1 or 2 => Bound(v),
            3 or 4 or 5 when Disturbance(v) is { } input => Chance(70) ? Add(Of(v), input) : input,
            6 => Add(Of(other), Number(random.Next(-1, 2))),
            7 => Add(Of(v), Scale(Pick(1, -1), Of(other))),
            8 => v.Sort == Sort.Int ? Div(Of(v), Pick(2, 3, -2)) : Scale(new Rational(Pick(1, 3), 2), Of(v)),
            9 when v.Sort == Sort.Int => Mod(Add(Of(v), Number(1)), Pick(2, 3, 5)),
            10 => Ite(StateAtom(), Add(Of(v), Step(v, 1)), Add(Of(v), Step(v, -1))),
            11 => Pick(Min(Add(Of(v), Step(v, 1)), Bound(v)), Max(Add(Of(v), Step(v, -1)), Bound(v)), Subtract(Bound(v), Of(v))),
            _ => Add(Of(v), Step(v, Pick(1, -1))),
        };
    }
}
