using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// A location as it will be written. Its terms use the new names and only the operators of <c>.issy</c>.
/// </summary>
/// <param name="Source">The location of the game that it stands for.</param>
internal sealed record WrittenLocation(string Name, int Source, Expr Invariant);

/// <summary>One disjunct of a transition.</summary>
/// <param name="Kept">The state variables that keep their values.</param>
internal sealed record WrittenMove(int Target, Expr Term, IReadOnlyList<string> Kept);

/// <summary>
/// Restates a specification in the concepts of <c>.issy</c>. A control is the next value of a state variable. The
/// domain of the inputs joins every transition, as inputs without a move are forbidden. A start condition is the term
/// of a copy of the start location. A formula about locations reads a variable that each location fixes.
/// </summary>
internal sealed class IssyTranslation
{
    private readonly Game _game;
    private readonly PlainArithmetic _arithmetic;
    private readonly Dictionary<Variable, Expr> _renamed;
    private readonly Dictionary<Variable, Expr> _written = [];
    private readonly Dictionary<Expr, Expr> _substituted = new(ReferenceEqualityComparer.Instance);
    private readonly List<(Variable Written, Variable? Original)> _state = [];
    private readonly Expr? _locationNumber;

    public IssyTranslation(Specification specification, Func<string, bool> isName, CancellationToken cancellation)
    {
        _game = specification.Game;
        _arithmetic = new(cancellation);
        _renamed = NameSupply.TranslateValues(_game, isName, out var names);
        Names = names;
        foreach (var variable in _game.Inputs.Concat(_game.Variables))
        {
            _written[variable] = Expr.Of(NameOf(variable));
        }

        foreach (var variable in _game.Variables)
        {
            _written[Specification.Primed(variable)] = Next(variable);
            _state.Add((NameOf(variable), variable));
        }

        var formulas = LtlWalk.Of(specification.Contracts).ToList();
        var nextValues = NextValueControls(LtlWalk.Variables(formulas));
        foreach (var control in _game.Controls)
        {
            _written[control] = Next(nextValues.GetValueOrDefault(control, control));
            _state.AddRange(nextValues.ContainsKey(control) ? [] : [(NameOf(control), control)]);
        }

        if (LtlWalk.Parts(formulas).Any(part => part is Ltl.At))
        {
            _locationNumber = Expr.Of(new(names.Fresh("location"), Sort.Int));
            _state.Add((_locationNumber.Variable!, null));
        }
    }

    /// <summary>The namespace of values, for the names of macros.</summary>
    public NameSupply Names { get; }

    /// <summary>The state variables, each with the variable or control that it stands for.</summary>
    public IReadOnlyList<(Variable Written, Variable? Original)> State => _state;

    public Variable NameOf(Variable variable) => _renamed.GetValueOrDefault(variable)?.Variable ?? variable;

    public Expr Invariant(int location, Expr condition) =>
        Expr.And(Translate(Expr.And(_game.Locations[location].Invariant, condition)), IsAt([location]));

    public WrittenMove Move(Rule rule, Choice choice)
    {
        List<Expr> conjuncts = [Translate(Expr.And(_game.InputDomain, _game.ControlDomain, rule.Guard))];
        List<string> kept = [];
        foreach (var variable in _game.Variables)
        {
            var value = choice.Update.GetValueOrDefault(variable);
            if (value is null || value.Variable == variable)
            {
                kept.Add(NameOf(variable).Name);
            }
            else if (value.Variable is null || !_written[value.Variable].Equals(Next(variable)))
            {
                conjuncts.Add(Translate(Expr.Equal(Expr.Of(Specification.Primed(variable)), value)));
            }
        }

        return new(choice.Target, Expr.And(conjuncts), kept);
    }

    public Ltl Translate(Ltl formula) => LtlWalk.MapAtoms(formula, atom =>
        new Ltl.Condition(atom is Ltl.At at ? IsAt(at.Indices) : Translate(((Ltl.Condition)atom).Value)));

    private Expr Translate(Expr condition) => _arithmetic.Rewrite(condition.Substitute(_written, _substituted));

    private Expr Next(Variable variable) => Expr.Of(variable with { Name = NameOf(variable).Name + "'" });

    private Expr IsAt(IReadOnlyList<int> locations) => _locationNumber is null
        ? Expr.True
        : Expr.Or(locations.Select(location => Expr.Equal(_locationNumber, Expr.Number(location))));

    // A control needs no variable of its own if every choice that reads it also stores it in one and the same variable.
    private Dictionary<Variable, Variable> NextValueControls(HashSet<Variable> inFormulas)
    {
        Dictionary<Variable, Variable> stores = [];
        var moves = _game.Locations.SelectMany(location => location.Rules)
            .SelectMany(rule => rule.Choices.Select(choice => (rule.Guard, choice.Update))).ToList();
        var controls = _game.Controls.Except(inFormulas).Except(_game.ControlDomain.Variables()).ToHashSet();
        foreach (var (variable, value) in controls.Count == 0 ? [] : moves.SelectMany(move => move.Update))
        {
            if (value.Variable is { } control && controls.Contains(control) && control.Sort == variable.Sort)
            {
                stores.TryAdd(control, variable);
            }
        }

        // Two controls cannot both be the next value of one variable, or an update of one by the other would vanish.
        foreach (var shared in stores.GroupBy(pair => pair.Value).SelectMany(group => group.Skip(1)).ToList())
        {
            stores.Remove(shared.Key);
        }

        foreach (var (guard, update) in stores.Count == 0 ? [] : moves)
        {
            foreach (var read in update.Values.Append(guard).SelectMany(term => term.Variables()))
            {
                if (stores.TryGetValue(read, out var store) && update.GetValueOrDefault(store)?.Variable != read)
                {
                    stores.Remove(read);
                }
            }
        }

        return stores;
    }
}
