using Stela.Logic;

namespace Stela.Games;

/// <summary>A game with its arena and start states in the formulas of one reasoner.</summary>
internal sealed class LoweredGame
{
    private readonly Reasoner _reasoner;
    private readonly FormulaTable _table;
    private readonly Formula[] _invariants;
    private readonly Dictionary<IReadOnlyDictionary<Variable, Expr>, Substitution> _updates = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="UndecidedException">An expression splits into too many cases.</exception>
    public LoweredGame(Game game, Reasoner reasoner)
    {
        (Game, _reasoner, _table, Lowering) = (game, reasoner, reasoner.Table, new(reasoner.Table));
        Variables = [.. game.Variables.Select(_table.VarOf)];
        Var[] inputs = [.. game.Inputs.Select(_table.VarOf)];
        _invariants = [.. game.Locations.Select(location => Lowering.ToFormula(location.Invariant))];
        Rules = [.. game.Locations.Select(location => location.Rules.Select(Lower).ToArray())];
        Arena = new(reasoner, inputs, _invariants, [.. Rules.Select((rules, location) => MergeAlike(Partition(rules, location)))]);
        Start = _table.And(Lowering.ToFormula(game.StartCondition), _invariants[game.Start]);
    }

    public Game Game { get; }

    public Lowering Lowering { get; }

    public Var[] Variables { get; }

    /// <summary>The rules and choices of each location as the game lists them.</summary>
    public Branch[][] Rules { get; }

    public Arena Arena { get; }

    public Formula Start { get; }

    /// <summary>The literals over variables that invariants and other guesses are made of.</summary>
    public List<Formula> Vocabulary => field ??= Vocabularies.Of(this);

    private Branch Lower(Rule rule) => new(Lowering.ToFormula(rule.Guard), [.. rule.Choices.Select(Lower)]);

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

        return new(choice.Target, update, update.Apply(_invariants[choice.Target]));
    }

    /// <summary>Where guards overlap the choices add up, and where none holds there is no choice.</summary>
    private List<Branch> Partition(Branch[] rules, int location)
    {
        if (Game.Locations[location].GuardsPartition)
        {
            return [.. rules];
        }

        var (prover, invariant) = (_reasoner.Prover, _invariants[location]);
        bool Occurs(Formula guard) => prover.Intersects(invariant, guard);
        List<Branch> parts = [];
        var covered = _table.False;
        foreach (var rule in rules)
        {
            if (!Occurs(_table.And(covered, rule.Guard)))
            {
                parts.Add(rule);
            }
            else
            {
                parts = [.. parts
                    .SelectMany(part => new Branch[]
                    {
                        new(_table.And(part.Guard, rule.Guard), [.. part.Moves, .. rule.Moves]),
                        part with { Guard = _table.Without(part.Guard, rule.Guard) },
                    })
                    .Append(rule with { Guard = _table.Without(rule.Guard, covered) })
                    .Where(part => Occurs(part.Guard))];
            }

            covered = _table.Or(covered, rule.Guard);
        }

        return Occurs(_table.Not(covered)) ? [.. parts, new(_table.Not(covered), [])] : parts;
    }

    /// <summary>Generated games repeat one list of choices under many guards.</summary>
    private Branch[] MergeAlike(List<Branch> branches) => [.. branches
        .Where(branch => !branch.Guard.IsFalse)
        .GroupBy(branch => branch.Moves, new SameMoves())
        .Select(alike => new Branch(Unite([.. alike.Select(branch => branch.Guard)]), [.. alike.Key.Distinct()]))];

    private Formula Unite(Formula[] guards)
    {
        var union = _table.Or(guards);
        using var limit = _reasoner.Budget.Limit(50L * guards.Length);
        try
        {
            return guards.Length == 1 ? union : _reasoner.Joiner.Of(union, _table.True).Formula;
        }
        catch (UndecidedException)
        {
            return union;
        }
    }

    private sealed class SameMoves : IEqualityComparer<Move[]>
    {
        public bool Equals(Move[]? x, Move[]? y) => x!.SequenceEqual(y!);

        public int GetHashCode(Move[] obj) => obj.Length == 0 ? 0 : (obj.Length * 31) + obj[0].GetHashCode() + obj[^1].Target;
    }
}
