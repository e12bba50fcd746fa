using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Writes a game as <c>.rpg</c>. A state outside its invariant leads to a losing sink, so a choice that enters one is
/// as good as not available. An added start sends the values that are no start of the original to a winning sink.
/// </summary>
internal sealed class RpgWriter
{
    private readonly Game _game;
    private readonly RuleStyle _style;
    private readonly Transcript _output;
    private readonly CancellationToken _cancellation;
    private readonly NameSupply _locationNames;
    private readonly string[] _locations;
    private readonly Dictionary<Variable, Expr> _values;
    private readonly List<(string Name, int Rank, string Purpose, string Transition)> _added = [];
    private readonly Dictionary<int, string> _gates = [];
    private readonly Dictionary<(Variable, LinearSum), int> _effects = [];
    private readonly NameSupply _valueNames;
    private string? _lost;
    private string? _won;
    private string? _tieBreaker;

    public RpgWriter(Game game, RuleStyle style, Transcript output, CancellationToken cancellation)
    {
        _game = game;
        _style = style;
        _output = output;
        _cancellation = cancellation;
        _locationNames = new(game.Locations.Select(location => location.Name), RpgNames.IsPortable);
        _locations = [.. game.Locations.Select(location => _locationNames.Translate(location.Name))];
        _values = NameSupply.TranslateValues(game, RpgNames.IsPortable, out _valueNames);
    }

    // Rank 0 for ever loses under every objective, and rank 1 wins.
    private string Lost =>
        _lost ??= AddSink("lost", 0, "Where the original has no state or no move, the system loses.");

    private string Won => _won ??= AddSink("won", 1, _game.InputDomain.IsTrue && !_game.InputsNeedMove
        ? "Values that are no start of the original count as won."
        : "Values that are no start or no inputs of the original count as won.");

    public string Write(IGuardReasoner reasoner)
    {
        string start = Start();
        string[] transitions = [.. _game.Locations.Select(location => Transition(location, reasoner))];

        _output.Line("type " + _game.Objective.Kind switch
        {
            ObjectiveKind.Reachability => "Reach",
            ObjectiveKind.CoBuechi => "coBuechi",
            var kind => kind.ToString(),
        });
        Declare("input", _game.Inputs);
        Declare("output", _game.Variables);
        if (_tieBreaker is not null)
        {
            _output.Comment("Tells apart choices with one update, which other tools refuse. Nothing reads it.");
            _output.Line($"output {_tieBreaker} Int");
        }

        DeclareLocations();
        _output.EndParagraph();
        _output.Line($"init {start}");
        var added = _added.Select(location => (location.Name, " " + location.Transition));
        foreach (var (name, transition) in _locations.Zip(transitions).Concat(added))
        {
            _output.EndParagraph();
            _output.Line($"trans {name}{transition}");
        }

        return _output.ToString();
    }

    private void Declare(string keyword, IEnumerable<Variable> variables)
    {
        _output.EndParagraph();
        foreach (var variable in variables)
        {
            _output.Document(variable.Name, isLocation: false);
            _output.Line($"{keyword} {Term(Expr.Of(variable))} {variable.Sort}");
        }
    }

    private void DeclareLocations()
    {
        _output.EndParagraph();
        foreach (var (index, location) in _game.Locations.Index())
        {
            // Under .rpg's parity, odd wins.
            long rank = _game.Objective.Marks[index] + (_game.Objective.Kind == ObjectiveKind.Parity ? 1L : 0L);
            _output.Document(location.Name, isLocation: true);
            _output.Line($"loc {_locations[index]} {rank}");
        }

        foreach (var (name, rank, purpose, _) in _added)
        {
            _output.Comment(purpose);
            _output.Line($"loc {name} {rank}");
        }
    }

    private string Start()
    {
        var allowed = Expr.And(_game.StartCondition, _game.Locations[_game.Start].Invariant);
        if (allowed.IsTrue)
        {
            return _locations[_game.Start];
        }

        string won = Won;
        int harmless = _game.Objective.Kind == ObjectiveKind.Safety ? 1 : 0;
        return Add(
            "begin",
            harmless,
            "Tests the start condition.",
            $"if {Term(allowed)} then {_locations[_game.Start]} else {won}");
    }

    private string Transition(Location location, IGuardReasoner reasoner)
    {
        var partition = _style == RuleStyle.Relational
            ? GuardPartition.OfOverlapping(_game, location, reasoner)
            : GuardPartition.Of(
                location with { Invariant = Expr.And(location.Invariant, _game.InputDomain) },
                reasoner);
        List<(Expr? Test, string Leaf)> cases = location.Invariant.IsTrue ? [] : [(Expr.Not(location.Invariant), Lost)];
        cases.AddRange(_game.InputDomain.IsTrue ? [] : [(Expr.Not(_game.InputDomain), Won)]);
        cases.AddRange(partition.Rules.Select(rule => ((Expr?)rule.Guard, Leaf(rule.Choices))));
        if (partition.IsTotal)
        {
            cases[^1] = (null, cases[^1].Leaf);
        }
        else
        {
            cases.Add((null, _game.InputsNeedMove ? Won : Lost));
        }

        if (cases is [var only])
        {
            return " " + only.Leaf.Replace("\n  ", "\n");
        }

        var branches = cases.Select(one => one.Test is null ? one.Leaf : $"if {Term(one.Test)} then {one.Leaf}");
        return "\n  " + string.Join("\n  else ", branches);
    }

    private string Leaf(IReadOnlyList<Choice> choices)
    {
        List<string> written = [];
        foreach (var alike in choices.GroupBy(EffectOf))
        {
            foreach (var (index, choice) in alike.DistinctBy(choice => choice.Target).Index())
            {
                var assignments =
                    choice.Update.Select(part => $"({Term(Expr.Of(part.Key))} {Term(part.Value, part.Key.Sort)})");
                if (index > 0)
                {
                    _tieBreaker ??= _valueNames.Fresh("choice");
                    assignments = assignments.Append($"({_tieBreaker} {index})");
                }

                written.Add($"({string.Join(' ', assignments)}) {Entrance(choice.Target)}");
            }
        }

        return written switch
        {
            [['(', ')', ' ', .. var target]] => target,
            [var one] => $"sys ({one})",
            _ => $"sys ({string.Concat(written.Select(choice => "\n    " + choice))}\n  )",
        };
    }

    // Updates that differ only in order, in assignments that change nothing, or in how a sum is written, get one key.
    private string EffectOf(Choice choice)
    {
        List<string> parts = [];
        foreach (var (variable, value) in choice.Update)
        {
            var sum = LinearSum.Of(value);
            if (!sum.Equals(LinearSum.Atom(Expr.Of(variable))))
            {
                _effects.TryAdd((variable, sum), _effects.Count);
                parts.Add($"{_effects[(variable, sum)]}");
            }
        }

        return string.Join(' ', parts.Order(StringComparer.Ordinal));
    }

    // To enter a target of reachability is to win, so its invariant has to be tested before.
    private string Entrance(int target)
    {
        var invariant = _game.Locations[target].Invariant;
        if (invariant.IsTrue || _game.Objective.DecidedFor(target) != Player.System)
        {
            return _locations[target];
        }

        if (!_gates.TryGetValue(target, out string? gate))
        {
            string transition = $"if {Term(invariant)} then {_locations[target]} else {Lost}";
            gate = Add("enter_" + _locations[target], 0, "Tests the invariant of a target.", transition);
            _gates[target] = gate;
        }

        return gate;
    }

    private string AddSink(string stem, int rank, string purpose) => Add(stem, rank, purpose, transition: null);

    private string Add(string stem, int rank, string purpose, string? transition)
    {
        string name = _locationNames.Fresh(stem);
        _added.Add((name, rank, purpose, transition ?? name));
        return name;
    }

    private string Term(Expr expression, Sort? sort = null)
    {
        _cancellation.ThrowIfCancellationRequested();
        return _output.Counted(RpgPrinter.Print(expression.Substitute(_values), sort));
    }
}
