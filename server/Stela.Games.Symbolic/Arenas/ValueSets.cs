using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Strengthens a forward invariant by the few values that a variable takes, where bounds cannot say it: a real that
/// moves on a grid, or a heading that is -1 or 1 but never 0. Each variable lists its values until it has too many.
/// </summary>
internal sealed class ValueSets
{
    private const int MostValues = 8;

    private readonly Arena _arena;
    private readonly FormulaTable _table;
    private readonly Formula[] _known;
    private readonly Var[] _numbers;

    // By location, the values of each variable that still has few. It is null until a state arrives.
    private readonly Dictionary<Var, SortedSet<Rational>>?[] _values;
    private readonly List<int> _changed = [];

    private ValueSets(LoweredGame game, Formula[] known)
    {
        _arena = game.Arena;
        _table = _arena.Reasoner.Table;
        _known = known;
        _numbers = Array.FindAll(game.Variables, variable => variable.Sort != Sort.Bool);
        _values = new Dictionary<Var, SortedSet<Rational>>?[_arena.Count];
    }

    /// <param name="known">A set of states that holds the start and that no move leaves.</param>
    /// <exception cref="UndecidedException">The budget ran out.</exception>
    public static Formula[] Strengthen(LoweredGame game, Formula[] known)
    {
        var sets = new ValueSets(game, known);
        sets.Arrive(game.Start, game.Arena.Reasoner.Update([], []), game.Game.Start);
        while (sets._changed is [int location, ..])
        {
            sets._changed.RemoveAt(0);
            sets.Leave(location);
        }

        return [.. known.Select((states, location) => sets._table.And(states, sets.StatesAt(location)))];
    }

    private void Leave(int location)
    {
        foreach (var branch in _arena.Branches[location])
        {
            var source =
                _table.And(StatesAt(location), _known[location], _arena.Invariants[location], _arena.Enabled(branch));
            foreach (var move in branch.Moves)
            {
                Arrive(_table.And(source, move.Available), move.Update, move.Target);
            }
        }
    }

    private void Arrive(Formula source, Substitution update, int target)
    {
        while (_arena.Reasoner.Prover.FindModel(source, update.Apply(_table.Not(StatesAt(target)))) is { } model)
        {
            var sets = _values[target] ??= _numbers.ToDictionary(variable => variable, _ => new SortedSet<Rational>());
            foreach (var (variable, values) in sets)
            {
                var next = Array.Find(update.Apply(Affine.Of(variable)), piece => model.Satisfies(piece.Condition))!;
                values.Add(model.Evaluate(next.Value));
                if (values.Count > MostValues)
                {
                    sets.Remove(variable);
                }
            }

            if (!_changed.Contains(target))
            {
                _changed.Add(target);
            }
        }
    }

    private Formula StatesAt(int location) =>
        _values[location] is { } sets ? _table.And(sets.Select(pair => IsOneOf(pair.Key, pair.Value))) : _table.False;

    /// <summary>Two bounds, and a clause for each gap, so that a range of integers needs no disjunction.</summary>
    private Formula IsOneOf(Var variable, SortedSet<Rational> values)
    {
        Formula AtMost(Rational value) => _table.AtMostZero(Affine.Of(variable) - value);
        Formula AtLeast(Rational value) => _table.AtMostZero(Affine.Of(value) - Affine.Of(variable));
        var gaps = values.Zip(values.Skip(1), (below, above) => _table.Or(AtMost(below), AtLeast(above)));
        return _table.And([AtLeast(values.Min), AtMost(values.Max), .. gaps]);
    }
}
