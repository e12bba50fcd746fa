using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// How near a play came to the locations that it did not visit, by the distance from satisfying a guard that leads
/// there. It tells a search which of two plays that both fall short is the better.
/// </summary>
internal sealed class Approach(Interpreter<double> interpreter)
{
    private const int MostDepth = 4;

    private readonly CompiledGame _game = interpreter.Game;
    private readonly double[] _first = new double[interpreter.Game.Rules.Length];
    private readonly double[] _least = new double[interpreter.Game.Rules.Length];
    private readonly bool[] _isVisited = new bool[interpreter.Game.Rules.Length];

    /// <summary>The number of locations that the play has visited.</summary>
    public int Variety { get; private set; }

    public void Reset()
    {
        Array.Clear(_first);
        Array.Clear(_isVisited);
        Variety = 0;
    }

    /// <summary>True for the first visit.</summary>
    public bool Visit(int location)
    {
        bool isNew = !_isVisited[location];
        _isVisited[location] = true;
        Variety += isNew ? 1 : 0;
        return isNew;
    }

    /// <summary>Takes note of the round that the interpreter holds.</summary>
    public void Measure(int location)
    {
        foreach (var rule in _game.Rules[location])
        {
            int target = rule.Choices.Length > 0 ? rule.Choices[0].Target : location;
            if (!_isVisited[target] && Distance(rule.Guard, true, 0) is > 0 and double distance)
            {
                _least[target] = _first[target] == 0 ? distance : Math.Min(_least[target], distance);
                _first[target] = _first[target] == 0 ? distance : _first[target];
            }
        }
    }

    /// <summary>The greatest share of the way to a location that is not lost for the player, from 0 to 1.</summary>
    public double Share(Player player)
    {
        double share = 0;
        for (int target = 0; target < _first.Length; target++)
        {
            if (_first[target] > 0 && !_isVisited[target] && _game.Winners[target] != player.Opponent())
            {
                share = Math.Max(share, 1 - (_least[target] / _first[target]));
            }
        }

        return share;
    }

    private double Distance(Code condition, bool wanted, int depth)
    {
        var operands = condition.Operands;
        if (interpreter.Holds(condition) == wanted)
        {
            return 0;
        }

        if (condition.Op == Op.Not)
        {
            return Distance(operands[0], !wanted, depth);
        }

        if (condition.Op is Op.And or Op.Or && depth < MostDepth)
        {
            bool needsAll = (condition.Op == Op.And) == wanted;
            double total = needsAll ? 0 : double.MaxValue;
            foreach (var operand in operands)
            {
                double part = Distance(operand, wanted, depth + 1);
                total = needsAll ? total + part : Math.Min(total, part);
            }

            return total;
        }

        return operands is [{ IsBool: false } left, var right]
            ? Math.Abs(interpreter.Value(left) - interpreter.Value(right)) + 1e-6
            : 1;
    }
}
