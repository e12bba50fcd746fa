using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Restates relational transitions as guards that partition the cases, with one contract at most. A new control picks
/// among rules that overlap. Controls that no rule allows lead to a location without states, so they cannot be picked.
/// Inputs without a move lead to a location where the system has won, so the environment will not pick them.
/// </summary>
internal sealed class GuardedForm
{
    private const int MostRulesCompared = 24;

    private readonly Game _game;
    private readonly IGuardReasoner _reasoner;
    private readonly NameSupply _locationNames;
    private readonly Expr _pick;
    private readonly List<Location> _added = [];
    private int? _won;
    private int? _forbidden;
    private int _mostPicks;

    private GuardedForm(Game game, IGuardReasoner reasoner)
    {
        _game = game;
        _reasoner = reasoner;
        _locationNames = new(game.Locations.Select(location => location.Name), _ => true);
        var values = game.Inputs.Concat(game.Controls).Concat(game.Variables).Select(value => value.Name);
        _pick = Expr.Of(new(new NameSupply(values, _ => true).Fresh("transition"), Sort.Int));
    }

    /// <exception cref="ConversionException">It cannot be worked out which inputs have a move.</exception>
    public static Specification Of(Specification specification, IGuardReasoner reasoner)
    {
        var game = specification.Game;
        var form = new GuardedForm(game, reasoner);
        List<Location> locations =
            [.. game.Locations.Select(location => location with { Rules = form.Partition(location) })];

        // Colour 0 is even, and under the other objectives a marked location wins.
        int winning = game.Objective.Kind == ObjectiveKind.Parity ? 0 : 1;
        var guarded = game with
        {
            Locations = [.. locations, .. form._added],
            Objective = game.Objective with { Marks = [.. game.Objective.Marks, .. form._added.Select(_ => winning)] },
            Controls = form._mostPicks == 0 ? game.Controls : [.. game.Controls, form._pick.Variable!],
            ControlDomain = Expr.And(game.ControlDomain, form.PickDomain()),
            InputsNeedMove = false,
        };
        return new(guarded, specification.Contracts.Count == 0 ? [] : [form.Join(specification.Contracts)]);
    }

    private static Ltl.And All(IEnumerable<Requirement> requirements) =>
        new([.. requirements.Select(requirement => requirement.Formula)]);

    private static Requirement NeverAt(int location) => new(new Ltl.Always(new Ltl.Not(new Ltl.At([location]))), 0);

    private Expr PickDomain() => _mostPicks == 0
        ? Expr.True
        : Expr.And(Expr.LessOrEqual(Expr.Number(0), _pick), Expr.Less(_pick, Expr.Number(_mostPicks)));

    private Contract Join(IReadOnlyList<Contract> contracts)
    {
        IEnumerable<Requirement> Stated(Contract contract) => contract.Assumptions.Count == 0
            ? contract.Guarantees
            : [new(new Ltl.Implies(All(contract.Assumptions), All(contract.Guarantees)), 0)];

        var joined = contracts is [var only] ? only : new([], [.. contracts.SelectMany(Stated)]);
        return _won is { } won
            ? joined with { Assumptions = [.. joined.Assumptions, NeverAt(won)] }
            : joined;
    }

    // The last rule is for all the cases that the others leave.
    private List<Rule> Partition(Location location)
    {
        bool Never(params Expr[] conditions) =>
            _reasoner.IsImpossible(Expr.And([location.Invariant, _game.ControlDomain, .. conditions]));

        List<Rule> rules = [.. location.Rules.Select(rule => rule with { Guard = Available(rule) })
            .GroupBy(
                rule => rule.Guard,
                (guard, alike) => new Rule(guard, [.. alike.SelectMany(rule => rule.Choices)]))];
        var stuck = _game.InputsNeedMove ? Expr.Not(HasMove(location, rules)) : Expr.False;
        bool areDisjoint = rules.Count <= MostRulesCompared
            && rules.Index()
            .All(later => rules.Take(later.Index).All(earlier => Never(earlier.Guard, later.Item.Guard)));
        if (!areDisjoint)
        {
            _mostPicks = Math.Max(_mostPicks, rules.Count);
            rules =
            [
                .. rules.Select(
                    (rule, i) => rule with { Guard = Expr.And(Expr.Equal(_pick, Expr.Number(i)), rule.Guard) }),
            ];
        }

        if (!Never(stuck))
        {
            _won ??= AddSink("no_move", Expr.True);
            rules.Add(GoTo(_won.Value, stuck));
        }

        var rest = Expr.Not(Expr.Or(rules.Select(rule => rule.Guard)));
        if (rules.Count == 0 || !Never(rest))
        {
            _forbidden ??= AddSink("forbidden", Expr.False);
            rules.Add(GoTo(_forbidden.Value, rest));
        }

        return rules;
    }

    private Expr Available(Rule rule) => Expr.And(
        rule.Guard,
        Expr.Or(
            rule.Choices.Select(choice => _game.Locations[choice.Target].Invariant.Substitute(choice.Update))
                .Distinct()));

    private Expr HasMove(Location location, List<Rule> rules) =>
        _reasoner.Exists(_game.Controls, Expr.And(_game.ControlDomain, Expr.Or(rules.Select(rule => rule.Guard))))
        ?? throw new ConversionException(
            $"At {Wording.Quote(location.Name)} the transitions forbid the inputs that leave no next values, "
            + "and Stela cannot work out which those are. So this cannot be written as .stela.");

    private static Rule GoTo(int target, Expr guard) => new(guard, [new(target, ExpressionBinder.NoUpdate)]);

    private int AddSink(string name, Expr invariant)
    {
        int index = _game.Locations.Count + _added.Count;
        _added.Add(new(_locationNames.Fresh(name), invariant, [GoTo(index, Expr.True)]));
        return index;
    }
}
