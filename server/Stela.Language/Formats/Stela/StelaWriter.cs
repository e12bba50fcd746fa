using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>Writes a game that was read from <c>.rpg</c>, so its guards partition and it has no invariants, as <c>.stela</c>.</summary>
internal sealed class StelaWriter
{
    private const int LineWidth = 100;

    private readonly Game _game;
    private readonly Transcript _output;
    private readonly CancellationToken _cancellation;
    private readonly string[] _locations;
    private readonly Expr[][] _guards;
    private readonly SharedTerms _terms;

    public StelaWriter(Game game, Transcript output, IGuardReasoner reasoner, CancellationToken cancellation)
    {
        (_game, _output, _cancellation) = (game, output, cancellation);
        var names = new NameSupply(game.Locations.Select(location => location.Name), IsName);
        _locations = [.. game.Locations.Select(location => Names.Quote(names.Translate(location.Name)))];

        // The last leaf becomes the `otherwise`.
        _guards = [.. game.Locations.Select(location => location.Rules.SkipLast(1).Select(rule => reasoner.Shorten(rule.Guard)).ToArray())];
        var updates = game.Locations.SelectMany(location => location.Rules).SelectMany(rule => rule.Choices).SelectMany(choice => choice.Update.Values);
        var renamed = NameSupply.TranslateValues(game, IsName, out var valueNames);
        _terms = new(_guards.SelectMany(guards => guards).Concat(updates), valueNames, renamed);
    }

    public string Write()
    {
        string[] locations = [.. Enumerable.Range(0, _locations.Length).Select(Location)];
        Declare("input", _game.Inputs);
        Declare("var", _game.Variables);
        _output.EndParagraph();
        foreach (var (name, value) in _terms.Definitions)
        {
            _output.Line($"def {name} = {ExprPrinter.Print(value)}");
        }

        _output.EndParagraph();
        _output.Line($"start {_locations[_game.Start]}");
        _output.Line($"win {Objective()}");
        foreach (var (index, location) in locations.Index())
        {
            _output.EndParagraph();
            _output.Document(_game.Locations[index].Name, isLocation: true);
            _output.Line(location);
        }

        return _output.ToString();
    }

    private static bool IsName(string name) => Names.IsValid(name, StelaFormat.Instance);

    private void Declare(string keyword, IEnumerable<Variable> variables)
    {
        foreach (var variable in variables)
        {
            _output.Document(variable.Name, isLocation: false);
            _output.Line($"{keyword} {Print(Expr.Of(variable))}: {variable.Sort.Name()}");
        }
    }

    private string Objective()
    {
        var marks = _game.Objective.Marks;
        string[] marked = [.. _locations.Where((_, index) => marks[index] > 0)];
        string[] others = [.. _locations.Where((_, index) => marks[index] == 0)];
        var (words, listed) = _game.Objective.Kind switch
        {
            ObjectiveKind.Parity => ("parity max even", [$"{{ {string.Join(", ", _locations.Zip(marks, (name, colour) => $"{name}: {colour}"))} }}"]),

            // A list cannot be empty. Without a marked location the system loses everywhere, as it does if it must avoid them all.
            _ when marked.Length == 0 => ("never", others),
            ObjectiveKind.Safety => others.Length > 0 && others.Length <= marked.Length ? ("never", others) : ("always", marked),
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
        string[] rules = [.. _game.Locations[index].Rules.Select((rule, i) =>
            Rule(i < guards.Length ? $"when {Print(guards[i])} ->" : i == 0 ? "->" : "otherwise ->", rule.Choices))];
        return rules is [var only] && !only.Contains('\n') && only.Length < LineWidth / 2
            ? $"location {_locations[index]} {{ {only} }}"
            : $"location {_locations[index]} {{\n  {string.Join("\n  ", rules)}\n}}";
    }

    private string Rule(string guard, IEnumerable<Choice> choices)
    {
        string[] written = [.. choices.Select(Choice).Distinct()];
        string line = $"{guard} {string.Join(" | ", written)}";
        return line.Length <= LineWidth ? line : guard + string.Concat(written.Select(choice => (written.Length > 1 ? "\n    | " : "\n    ") + choice));
    }

    private string Choice(Choice choice)
    {
        string[] assignments = [.. choice.Update
            .Where(update => update.Value.Variable != update.Key)
            .Select(update => $"{Print(Expr.Of(update.Key))} := {Print(update.Value)}")];
        return _locations[choice.Target] + (assignments.Length == 0 ? "" : $" {{ {string.Join(", ", assignments)} }}");
    }

    private string Print(Expr expression) => ExprPrinter.Print(_terms.Shorten(expression));
}
