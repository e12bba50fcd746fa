using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// What building a product needs beyond the automata. The solver works it out, and the checker proves it.
/// </summary>
internal interface IProductOracle
{
    ParityAutomaton ParityFor(BooleanFormula condition);

    /// <summary>Whether to leave a rule out. It may say so only if the condition is unsatisfiable.</summary>
    /// <param name="question">Counts the calls, from zero.</param>
    bool IsImpossible(int question, Expr condition);
}

/// <summary>
/// Builds the part of the product that is reached from the automata's start. Every move of the game is exactly one move
/// of the product, so formulas never forbid a move. Certificates depend on the order of its locations and rules.
/// </summary>
internal sealed class ProductBuilder
{
    public const int DefaultMaxLocations = 20_000;

    private const int StepsPerLocation = 50;
    private const int SpareSteps = 10_000;

    private readonly Decomposition _formulas;
    private readonly Game _game;
    private readonly PartMonitor[] _monitors;
    private readonly IProductOracle _oracle;
    private readonly CancellationToken _cancellation;
    private readonly OrderedDictionary<ProductLocation, int> _locations = [];
    private readonly OrderedDictionary<BooleanFormula, ParityAutomaton> _parities = [];
    private readonly Dictionary<FormulaProgress, ParityAutomaton> _parityByProgress = [];
    private readonly Dictionary<int, List<ChoiceGroup>> _groups = [];
    private readonly List<int> _impossible = [];
    private readonly Expr[] _primedAtoms;
    private int _questions;
    private int _steps;

    public ProductBuilder(
        Decomposition formulas,
        IReadOnlyList<Automaton> automata,
        IProductOracle oracle,
        CancellationToken cancellation)
    {
        _formulas = formulas;
        _game = formulas.Specification.Game;
        _monitors = [.. automata.Select((automaton, part) => new PartMonitor(automaton, part))];
        _oracle = oracle;
        _cancellation = cancellation;
        _primedAtoms = RoundAtoms.Primed(formulas);
    }

    public int MaxLocations { get; init; } = DefaultMaxLocations;

    /// <param name="isStartOnly">Plays begin only at the game's start, which is enough for a verdict.</param>
    /// <exception cref="FormulaLimitException">The product is too large.</exception>
    public Product Build(bool isStartOnly)
    {
        var start = FormulaProgress.AtStart(_formulas.Goal, [.. _monitors.Select(monitor => monitor.Automaton)]);
        int?[] entries = new int?[_game.Locations.Count];
        foreach (int source in isStartOnly ? [_game.Start] : Enumerable.Range(0, entries.Length))
        {
            entries[source] = Number(new(source, start, 0));
        }

        List<Location> locations = [];
        List<IReadOnlyList<RuleOrigin>> origins = [];
        while (locations.Count < _locations.Count)
        {
            List<RuleOrigin> ruleOrigins = [];
            locations.Add(Expand(locations.Count, ruleOrigins));
            origins.Add(ruleOrigins);
        }

        Variable[] bits = [.. _monitors.SelectMany(monitor => monitor.Bits)];
        var game = _game with
        {
            Variables = [.. _game.Variables, .. bits],
            Locations = locations,
            Start = entries[_game.Start]!.Value,
            StartCondition = Expr.And([_game.StartCondition, .. bits.Select(bit => Expr.Not(Expr.Of(bit)))]),
            Objective = ObjectiveOfProduct(),
        };
        return new()
        {
            Game = game,
            Formulas = _formulas,
            Monitors = _monitors,
            AutomatonVariables = bits,
            Entries = entries,
            IsStartOnly = isStartOnly,
            Locations = [.. _locations.Keys],
            Origins = origins,
            Parities = _parities,
            ImpossibleRules = _impossible,
        };
    }

    private Location Expand(int index, List<RuleOrigin> origins)
    {
        var here = _locations.GetAt(index).Key;
        var source = _game.Locations[here.Source];
        int impossibleBefore = _impossible.Count;
        List<Rule> rules = [];
        var groups = GroupsAt(here.Source);
        foreach (var group in groups)
        {
            var rule = source.Rules[group.Origin.Rule];
            var context = Expr.And(source.Invariant, _game.InputDomain, _game.ControlDomain, rule.Guard);
            foreach (var (next, label) in Successors(here, group.Round))
            {
                CountStep();
                if (!label.IsFalse && (label.IsTrue || !IsImpossible(Expr.And(context, label))))
                {
                    var choices = group.Origin.Choices.Select(choice => Lift(rule.Choices[choice], next, group.Round));
                    rules.Add(new(Expr.And(rule.Guard, label), [.. choices]));
                    origins.Add(group.Origin);
                }
            }
        }

        bool partitions = source.GuardsPartition && impossibleBefore == _impossible.Count
            && groups.Select(group => group.Origin.Rule).SequenceEqual(Enumerable.Range(0, source.Rules.Count));
        return new($"{source.Name}#{index}", source.Invariant, rules, partitions);
    }

    private IEnumerable<(ProductLocation Next, Expr Label)> Successors(ProductLocation here, ProductRound round)
    {
        var parity = ParityAt(here.Progress);
        foreach (var (progress, label) in round.Outcomes(here.Progress))
        {
            // The condition changes only finitely often in a play, so a new parity automaton may start afresh.
            var steps = Acceptance(progress).Equals(parity.Condition)
                ? round.ParitySteps(here.Progress, parity.States[here.ParityState])
                : [(0, Expr.True)];
            foreach (var (state, marks) in steps)
            {
                yield return (new(here.Source, progress, state), Expr.And(label, marks));
            }
        }
    }

    private Choice Lift(Choice choice, ProductLocation next, ProductRound round)
    {
        KeyValuePair<Variable, Expr>[] bits = [.. round.Update(next.Progress)];
        var update = bits.Length == 0 ? choice.Update : new Dictionary<Variable, Expr>([.. choice.Update, .. bits]);
        return choice with { Target = Number(next with { Source = choice.Target }), Update = update };
    }

    /// <summary>The choices of each rule, grouped so that the atoms mean the same within a group.</summary>
    private List<ChoiceGroup> GroupsAt(int source)
    {
        if (_groups.TryGetValue(source, out var known))
        {
            return known;
        }

        List<ChoiceGroup> groups = [];
        Dictionary<Expr, int> meanings = [];
        Dictionary<Numbers, ProductRound> rounds = [];
        int Meaning(Expr atom) => meanings.TryAdd(atom, meanings.Count) ? meanings.Count - 1 : meanings[atom];
        foreach (var (number, rule) in _game.Locations[source].Rules.Index())
        {
            RoundAtoms[] atoms = [.. rule.Choices.Select(choice => new RoundAtoms(_formulas, source, choice))];
            Numbers KeyOf(int choice) => new([.. _primedAtoms.Select(atom => Meaning(atoms[choice].Read(atom)))]);
            foreach (var alike in Enumerable.Range(0, atoms.Length).GroupBy(KeyOf))
            {
                rounds.TryAdd(alike.Key, new(_monitors, atoms[alike.First()].ValueOf, CountStep));
                groups.Add(new(new(number, [.. alike]), rounds[alike.Key]));
            }
        }

        return _groups[source] = groups;
    }

    private bool IsImpossible(Expr condition)
    {
        int question = _questions++;
        bool isImpossible = _oracle.IsImpossible(question, condition);
        if (isImpossible)
        {
            _impossible.Add(question);
        }

        return isImpossible;
    }

    private BooleanFormula Acceptance(FormulaProgress progress) =>
        _parityByProgress.TryGetValue(progress, out var known) ? known.Condition : progress.Acceptance(_monitors);

    private ParityAutomaton ParityAt(FormulaProgress progress)
    {
        if (_parityByProgress.TryGetValue(progress, out var known))
        {
            return known;
        }

        var condition = progress.Acceptance(_monitors);
        if (!_parities.TryGetValue(condition, out var parity))
        {
            _parities[condition] = parity = _oracle.ParityFor(condition);
        }

        return _parityByProgress[progress] = parity;
    }

    /// <summary>The simplest kind of objective that says the same as the colours.</summary>
    private Objective ObjectiveOfProduct()
    {
        ProductLocation[] all = [.. _locations.Keys];
        int Colour(ProductLocation location) => ParityAt(location.Progress).States[location.ParityState].Colour;
        bool IsEven(ProductLocation location) => int.IsEvenInteger(Colour(location));
        int[] evenMarks = Array.ConvertAll(all, location => IsEven(location) ? 1 : 0);
        if (Array.TrueForAll(all, location => IsEven(location) || location.Progress.Goal.IsFalse))
        {
            return new(ObjectiveKind.Safety, evenMarks);
        }

        // A play ends up within one parity automaton, so it is enough that each of them has the form.
        static bool IsBuechi(ParityAutomaton parity) =>
            parity.States.Count == 1 || parity.States.All(state => state.Colour is 1 or 2);
        if (_parities.Values.All(IsBuechi))
        {
            return new(ObjectiveKind.Buechi, evenMarks);
        }

        return Array.TrueForAll(all, location => Colour(location) <= 1)
            ? new(ObjectiveKind.CoBuechi, evenMarks)
            : new(ObjectiveKind.Parity, Array.ConvertAll(all, Colour));
    }

    private int Number(ProductLocation location)
    {
        _locations.TryAdd(location, _locations.Count);
        return _locations.Count <= MaxLocations ? _locations[location] : throw TooLarge();
    }

    private void CountStep()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (++_steps > SpareSteps + (StepsPerLocation * MaxLocations))
        {
            throw TooLarge();
        }
    }

    private FormulaLimitException TooLarge() => new(
        _formulas.Parts.Count == 0 ? _formulas.Specification.ObjectiveLine : _formulas.Parts[^1].Line,
        $"The game and its formulas together are past the limit of {MaxLocations} locations, or of their edges.");

    private sealed record ChoiceGroup(RuleOrigin Origin, ProductRound Round);
}
