using System.Runtime.CompilerServices;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Evaluates a game's expressions over some kind of number. Simulation and symbolic execution both derive from it, so
/// the strategy that is analysed is the one that was played.
/// </summary>
internal abstract class Interpreter<T>(CompiledGame game)
{
    // A remembered value is valid while its stamp is the current one of its level.
    private readonly long[] _currentStamps = [1, 1, 1];
    private readonly long[] _stamps = new long[game.Nodes.Count];
    private readonly T[] _numbers = new T[game.Nodes.Count];
    private readonly bool[] _truths = new bool[game.Nodes.Count];
    private long _lastStamp = 1;
    private int _depth;

    public CompiledGame Game { get; } = game;

    /// <summary>The value in each slot. After a change, call <see cref="Changed"/>.</summary>
    public T[] Slots { get; protected set; } = new T[game.Slots.Length];

    /// <summary>The number of nodes evaluated since this was last reset.</summary>
    protected long Evaluations { get; set; }

    public abstract T Constant(double value);

    /// <summary><c>a + factor · b</c></summary>
    public abstract T Sum(T a, double factor, T b);

    /// <summary>Whether <c>a ≤ b</c>, or <c>a &lt; b</c>.</summary>
    public abstract bool IsBelow(T a, T b, bool isStrict = false);

    /// <summary>Forgets what depends on the slots that a player picks, or with null on any slot.</summary>
    public void Changed(Player? picker)
    {
        _lastStamp++;
        _depth = 0;
        for (int level = picker is null ? 0 : picker == Player.Environment ? 1 : 2; level < 3; level++)
        {
            _currentStamps[level] = _lastStamp;
        }
    }

    /// <summary>A condition counts as 0 or 1.</summary>
    public T Value(Code code) => code.IsBool ? Constant(Holds(code) ? 1 : 0) : Number(code);

    public T Weigh(Direction direction, T[] state)
    {
        var sum = Constant(0);
        for (int i = 0; i < direction.Weights.Length; i++)
        {
            sum = direction.Weights[i] == 0 ? sum : Sum(sum, direction.Weights[i], state[i]);
        }

        return sum;
    }

    public bool Contains(HalfSpace half, T[] state) =>
        IsBelow(Weigh(half.Direction, state), Constant(half.Limit), half.IsStrict);

    public T Abs(T value) => IsBelow(Constant(0), value) ? value : Sum(Constant(0), -1, value);

    /// <summary>The state after a choice, or null if the choice breaks its target's invariant.</summary>
    public T[]? After(CompiledChoice choice)
    {
        var next = new T[Game.Size];
        for (int i = 0; i < next.Length; i++)
        {
            next[i] = Value(choice.Update[i]);
        }

        return HoldsIn(Game.Invariants[choice.Target], next) ? next : null;
    }

    public bool Holds(Code code)
    {
        if (_stamps[code.Id] != _currentStamps[code.Level])
        {
            Descend();
            _truths[code.Id] = Decide(code);
            _stamps[code.Id] = _currentStamps[code.Level];
            _depth--;
        }

        return _truths[code.Id];
    }

    /// <summary>Whether a condition on the variables alone holds in another state.</summary>
    public bool HoldsIn(Code condition, T[] state)
    {
        if (condition.Op == Op.Constant)
        {
            return condition.Value != 0;
        }

        var slots = Slots;
        long stamp = _currentStamps[0];
        Slots = state;
        _currentStamps[0] = ++_lastStamp;
        try
        {
            return Holds(condition);
        }
        finally
        {
            Slots = slots;
            _currentStamps[0] = stamp;
        }
    }

    /// <summary>The quotient for a positive divisor, rounded down.</summary>
    protected abstract T Quotient(T dividend, double divisor);

    private void Descend()
    {
        Evaluations++;
        if (++_depth > 64)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }
    }

    private T Number(Code code)
    {
        if (code.Op == Op.Variable)
        {
            return Slots[code.Slot];
        }

        if (code.Op == Op.Constant)
        {
            return Constant(code.Value);
        }

        if (_stamps[code.Id] != _currentStamps[code.Level])
        {
            Descend();
            _numbers[code.Id] = Calculate(code);
            _stamps[code.Id] = _currentStamps[code.Level];
            _depth--;
        }

        return _numbers[code.Id];
    }

    private T Calculate(Code code)
    {
        var operands = code.Operands;
        if (code.Op == Op.Ite)
        {
            return Number(operands[Holds(operands[0]) ? 1 : 2]);
        }

        var first = Number(operands[0]);
        switch (code.Op)
        {
            case Op.Add:
                for (int i = 1; i < operands.Length; i++)
                {
                    first = Sum(first, 1, Number(operands[i]));
                }

                return first;
            case Op.Scale:
                return Sum(Constant(0), code.Value, first);
            case Op.Div:
                return Sum(Constant(0), Math.Sign(code.Value), Quotient(first, Math.Abs(code.Value)));
            case Op.Mod:
                return Sum(first, -Math.Abs(code.Value), Quotient(first, Math.Abs(code.Value)));
            case Op.Abs:
                return Abs(first);
            default:
                // In a tie the operand that is not constant is taken, which keeps the relation to the old state.
                var second = Number(operands[1]);
                bool isStrict = operands[0].Op == Op.Constant;
                bool takesFirst = code.Op == Op.Min
                    ? IsBelow(first, second, isStrict)
                    : IsBelow(second, first, isStrict);
                return takesFirst ? first : second;
        }
    }

    private bool Decide(Code code)
    {
        var operands = code.Operands;
        switch (code.Op)
        {
            case Op.Constant:
                return code.Value != 0;
            case Op.Variable:
                return !IsBelow(Slots[code.Slot], Constant(0));
            case Op.Not:
                return !Holds(operands[0]);
            case Op.And or Op.Or:
                foreach (var operand in operands)
                {
                    if (Holds(operand) == (code.Op == Op.Or))
                    {
                        return code.Op == Op.Or;
                    }
                }

                return code.Op == Op.And;
            case Op.Ite:
                return Holds(operands[Holds(operands[0]) ? 1 : 2]);
            case Op.Equal when operands[0].IsBool:
                return Holds(operands[0]) == Holds(operands[1]);
            case Op.Equal:
                return IsBelow(Number(operands[0]), Number(operands[1]))
                    && IsBelow(Number(operands[1]), Number(operands[0]));
            case Op.Less or Op.LessOrEqual:
                return IsBelow(Number(operands[0]), Number(operands[1]), code.Op == Op.Less);
            default:
                return IsBelow(Number(operands[1]), Number(operands[0]), code.Op == Op.Greater);
        }
    }
}
