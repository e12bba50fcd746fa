using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>Writes a specification whose guards partition the cases, and which has one contract at most.</summary>
internal sealed class StelaWriter
{
    private const int LineWidth = 100;

    private readonly Game _game;
    private readonly Contract? _contract;
    private readonly Transcript _output;
    private readonly CancellationToken _cancellation;
    private readonly string[] _locationNames;
    private readonly string[] _locations;
    private readonly Expr[][] _guards;
    private readonly Dictionary<Variable, Expr> _renamed;
    private readonly SharedTerms _terms;

    public StelaWriter(
        Specification specification,
        Transcript output,
        IGuardReasoner reasoner,
        CancellationToken cancellation)
    {
        _game = specification.Game;
        _contract = specification.Contracts.SingleOrDefault();
        _output = output;
        _cancellation = cancellation;
        var names = new NameSupply(_game.Locations.Select(location => location.Name), IsName);
        _locationNames = [.. _game.Locations.Select(location => names.Translate(location.Name))];
        _locations = Array.ConvertAll(_locationNames, Names.Quote);

        // The last rule becomes the `otherwise`.
        Expr[] Guards(Location location) =>
            [.. location.Rules.SkipLast(1).Select(rule => reasoner.Shorten(rule.Guard))];

        _guards = [.. _game.Locations.Select(Guards)];
        var choices = _game.Locations.SelectMany(location => location.Rules).SelectMany(rule => rule.Choices);
        var all = _guards.SelectMany(guards => guards)
            .Concat(choices.SelectMany(choice => choice.Update.Values))
            .Concat(_game.Locations.Select(location => location.Invariant))
            .Append(_game.ControlDomain);
        _renamed = NameSupply.TranslateValues(_game, IsName, out var valueNames);
        _terms = new(all, valueNames, _renamed);
    }

    public string Write()
    {
        string[] locations = [.. Enumerable.Range(0, _locations.Length).Select(Location)];
        Declare("input", _game.Inputs, Expr.True);
        Declare("control", _game.Controls, _game.ControlDomain);
        Declare("var", _game.Variables, Expr.True);
        _output.EndParagraph();
        foreach (var (name, value) in _terms.Definitions)
        {
            _output.Line($"def {name} = {ExprPrinter.Print(value)}");
        }

        _output.EndParagraph();
        _output.Line($"start {_locations[_game.Start]}");
        foreach (string line in _contract is null ? [$"win {Objective()}"] : Formulas(_contract))
        {
            _output.Line(line);
        }

        foreach (var (index, location) in locations.Index())
        {
            _output.EndParagraph();
            _output.Document(_game.Locations[index].Name, isLocation: true);
            _output.Line(location);
        }

        return _output.ToString();
    }

    // Inside a formula a few more words are keywords.
    private bool IsName(string name) => Names.IsValid(name, StelaFormat.Instance)
        && (_contract is null || name is not ("never" or "next" or "until" or "unless" or "at"));

    // Each part of the domain goes with the last of the values that it reads.
    private void Declare(string keyword, IReadOnlyList<Variable> variables, Expr domain)
    {
        var parts = domain.Flatten(Op.And).ToLookup(part => variables.LastOrDefault(part.Variables().Contains));
        foreach (var variable in variables)
        {
            _output.Document(variable.Name, isLocation: false);
            string name = Names.Quote(Renamed(variable).Name);
            _output.Line($"{keyword} {name}: {variable.Sort.Name()}{Where(Expr.And(parts[variable]))}");
        }
    }

    private Variable Renamed(Variable variable) => _renamed.GetValueOrDefault(variable)?.Variable ?? variable;

    private string Where(Expr condition) => condition.IsTrue ? "" : $" where {Print(condition)}";

    private IEnumerable<string> Formulas(Contract contract)
    {
        var notation = new Notation(new([], [.. _game.Variables.Select(Renamed)], [], 0, Expr.True, _game.Objective)
        {
            Locations = [.. _locationNames.Select(name => new Location(name, Expr.True, []))],
        });
        Dictionary<Variable, Expr> renamed = new(_renamed);
        foreach (var variable in _game.Variables)
        {
            renamed[Specification.Primed(variable)] = Expr.Of(Specification.Primed(Renamed(variable)));
        }

        Ltl Rename(Ltl atom) =>
            atom is Ltl.Condition condition ? new Ltl.Condition(condition.Value.Substitute(renamed)) : atom;

        string Line(string keyword, Requirement requirement) =>
            _output.Counted(
                $"{keyword} {notation.Print(LtlWalk.MapAtoms(requirement.Formula, Rename), GameLimits.FileSize)}");

        return contract.Assumptions.Select(one => Line("assume", one))
            .Concat(contract.Guarantees.Select(one => Line("guarantee", one)));
    }

    private string Objective()
    {
        var marks = _game.Objective.Marks;
        if (_game.Objective.Kind == ObjectiveKind.Parity)
        {
            var colours = _locations.Zip(marks, (name, colour) => $"{name}: {colour}");
            return $"parity max even {{ {string.Join(", ", colours)} }}";
        }

        string[] marked = [.. _locations.Where((_, index) => marks[index] > 0)];
        string[] others = [.. _locations.Where((_, index) => marks[index] == 0)];
        var (words, listed) = _game.Objective.Kind switch
        {
            // A list cannot be empty. With no marked location the system loses everywhere, as if it had to avoid them
            // all.
            _ when marked.Length == 0 => ("never", others),
            ObjectiveKind.Safety when others.Length > 0 && others.Length <= marked.Length => ("never", others),
            ObjectiveKind.Safety => ("always", marked),
            ObjectiveKind.Reachability => ("eventually", marked),
            ObjectiveKind.Buechi => ("always eventually", marked),
            _ => ("eventually always", marked),
        };
        return $"{words} {string.Join(", ", listed)}";
    }

    private string Location(int index)
    {
        _cancellation.ThrowIfCancellationRequested();
        var guards = _guards[index];
        string Guard(int rule) =>
            rule < guards.Length ? $"when {Print(guards[rule])} ->" : rule == 0 ? "->" : "otherwise ->";

        string[] rules = [.. _game.Locations[index].Rules.Select((rule, i) => Rule(Guard(i), rule.Choices))];
        string head = $"location {_locations[index]}{Where(_game.Locations[index].Invariant)}";
        return _output.Counted(rules is [var only] && !only.Contains('\n') && only.Length < LineWidth / 2
            ? $"{head} {{ {only} }}"
            : $"{head} {{\n  {string.Join("\n  ", rules)}\n}}");
    }

    private string Rule(string guard, IEnumerable<Choice> choices)
    {
        string[] written = [.. choices.Select(Choice).Distinct()];
        string line = $"{guard} {string.Join(" | ", written)}";
        string separator = written.Length > 1 ? "\n    | " : "\n    ";
        return line.Length <= LineWidth ? line : guard + string.Concat(written.Select(choice => separator + choice));
    }

    private string Choice(Choice choice)
    {
        string[] assignments = [.. choice.Update
            .Where(update => update.Value.Variable != update.Key)
            .Select(update => $"{Names.Quote(Renamed(update.Key).Name)} := {Print(update.Value)}")];
        return _locations[choice.Target] + (assignments.Length == 0 ? "" : $" {{ {string.Join(", ", assignments)} }}");
    }

    private string Print(Expr expression) => ExprPrinter.Print(_terms.Shorten(expression));
}
