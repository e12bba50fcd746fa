using Stela.Logic;

namespace Stela.Games;

/// <summary>A game with its arena and start states in the formulas of one reasoner.</summary>
internal sealed class LoweredGame
{
    private readonly Reasoner _reasoner;
    private readonly FormulaTable _table;
    private readonly Formula[] _invariants;
    private readonly Formula _inputDomain;
    private readonly Formula _controlDomain;
    private readonly Branching _branching;
    private readonly Dictionary<IReadOnlyDictionary<Variable, Expr>, Substitution> _updates =
        new(ReferenceEqualityComparer.Instance);

    /// <exception cref="UndecidedException">An expression splits into too many cases.</exception>
    public LoweredGame(Game game, Reasoner reasoner)
    {
        Game = game;
        _reasoner = reasoner;
        _table = reasoner.Table;
        Lowering = new(_table);
        Variables = [.. game.Variables.Select(_table.VarOf)];
        Var[] inputs = [.. game.Inputs.Select(_table.VarOf)];
        Var[] controls = [.. game.Controls.Select(_table.VarOf)];
        _inputDomain = Lowering.ToFormula(game.InputDomain);
        _controlDomain = Lowering.ToFormula(game.ControlDomain);
        _branching = new(reasoner, inputs, controls, _inputDomain, game.InputsNeedMove);
        _invariants = ForEachLocation(location => Lowering.ToFormula(game.Locations[location].Invariant));
        Rules = ForEachLocation(location => game.Locations[location].Rules.Select(Lower).ToArray());
        var branches = ForEachLocation(location =>
            _branching.Of(Rules[location], _invariants[location], game.Locations[location].GuardsPartition));
        Arena = new(reasoner, inputs, controls, _invariants, branches);
        Start = _table.And(Lowering.ToFormula(game.StartCondition), _invariants[game.Start]);
    }

    public Game Game { get; }

    public Lowering Lowering { get; }

    public Var[] Variables { get; }

    /// <summary>
    /// The rules and choices of each location as the game lists them. These guards may read controls.
    /// </summary>
    public Branch[][] Rules { get; }

    public Arena Arena { get; private set; }

    public Formula Start { get; }

    /// <summary>The literals over variables that invariants and other guesses are made of.</summary>
    public List<Formula> Vocabulary => field ??= Vocabularies.Of(this);

    /// <summary>The arena's moves that stand for one choice of one of the <see cref="Rules"/>.</summary>
    public IEnumerable<Move> MovesOf(Branch rule, Move choice) => _branching.MovesOf(rule, choice);

    /// <summary>The same game, played in a part of its arena.</summary>
    public LoweredGame In(Arena part)
    {
        var copy = (LoweredGame)MemberwiseClone();
        copy.Arena = part;
        return copy;
    }

    /// <summary>A failure says at which location it happened.</summary>
    private T[] ForEachLocation<T>(Func<int, T> lower)
    {
        var results = new T[Game.Locations.Count];
        for (int location = 0; location < results.Length; location++)
        {
            try
            {
                results[location] = lower(location);
            }
            catch (UndecidedException failure)
            {
                failure.Location ??= location;
                throw;
            }
        }

        return results;
    }

    private Branch Lower(Rule rule) =>
        new(Lowering.ToFormula(rule.Guard), _inputDomain, [.. rule.Choices.Select(Lower)]);

    private Move Lower(Choice choice)
    {
        if (!_updates.TryGetValue(choice.Update, out var update))
        {
            Dictionary<Var, Piece[]> numbers = [];
            Dictionary<Var, Formula> booleans = [];
            foreach (var (variable, value) in choice.Update)
            {
                if (variable.Sort == Sort.Bool)
                {
                    booleans[_table.VarOf(variable)] = Lowering.ToFormula(value);
                }
                else
                {
                    numbers[_table.VarOf(variable)] = Lowering.ToValue(value);
                }
            }

            _updates[choice.Update] = update = _reasoner.Update(numbers, booleans);
        }

        return new(choice.Target, update, _table.And(_controlDomain, update.Apply(EntryCondition(choice.Target))));
    }

    /// <summary>The part of a location's invariant that a move can break.</summary>
    private Formula EntryCondition(int location) => Game.Locations[location].Preserved is { IsTrue: false } preserved
        ? _table.And(_invariants[location].Conjuncts.Except(Lowering.ToFormula(preserved).Conjuncts))
        : _invariants[location];
}
