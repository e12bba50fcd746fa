using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Turns positions and rounds into views, in the user's names.</summary>
/// <param name="quote">Gives a choice as it is written, by its three indices, or else null.</param>
internal sealed class PlayPresenter(
    PlayedGame played,
    Commentary commentary,
    Func<Expr, string> print,
    Func<int, int, int, string?> quote)
{
    private readonly Game _game = played.Source;

    public PlayView View(Position? position, string? error)
    {
        string[] locations = [.. _game.Locations.Select(location => location.Name)];
        if (position is null)
        {
            return new(null, Word(Turn.Over), null, [], [], null, [], [], null, error, locations);
        }

        int location = played.SourceOf(position.State.Location);
        bool isSystemsTurn = position.Turn is Turn.Controls or Turn.Choice;
        return new(
            position.Solver.Player.Opponent().Name(),
            Word(position.Turn),
            locations[location],
            Values(_game.Variables, position.State.Values),
            Values(_game.Inputs, position.Inputs),
            isSystemsTurn ? commentary.OfInputs(position.Intent) : null,
            [.. position.Moves.Select(move => Describe(location, move.Rule, move.Choice))],
            position.Trace,
            position.Outcome,
            error,
            locations)
        {
            Controls = isSystemsTurn ? Values(_game.Controls, position.Controls) : [],
            StartValues = Values(_game.Variables, position.History.Last().State.Values),
            Owed = played.Owed(position.State, print),
            Rule = position.Moves is [var first, ..] ? first.Rule : null,
            LoopStart = position.LostLoopStart(played.Game),
        };
    }

    /// <param name="move">A move of the played game.</param>
    public PlayStep Step(Position position, Valuation inputs, ConcreteMove move, string reason)
    {
        int from = played.SourceOf(position.State.Location);
        var (rule, index) = played.Origin(position.State.Location, move.Rule, move.Choice);
        var choice = Describe(from, rule, index);
        return new(
            position.Trace.Count + 1,
            _game.Locations[from].Name,
            Values(_game.Inputs, inputs),
            choice.Text,
            choice.Target,
            Values(_game.Variables, move.Next.Values),
            reason)
        {
            Controls = Values(_game.Controls, played.ControlsOf(move)),
            Rule = rule,
            ChoiceIndex = index,
            Owed = played.Owed(move.Next, print),
        };
    }

    private static string Word(Turn turn) => turn switch
    {
        Turn.Inputs => "inputs",
        Turn.Controls => "controls",
        Turn.Choice => "choice",
        _ => "over",
    };

    private PlayValue[] Values(IEnumerable<Variable> variables, Valuation values) =>
        PlayValues.Of(_game, variables, values);

    private PlayChoice Describe(int location, int rule, int index)
    {
        var choice = _game.Locations[location].Rules[rule].Choices[index];
        string target = _game.Locations[choice.Target].Name;
        var assigned = _game.Variables.Where(choice.Update.ContainsKey);
        string update = string.Join(
            ", ",
            assigned.Select(variable => $"{print(Expr.Of(variable))} := {Assigned(variable, choice)}"));
        string text = quote(location, rule, index) ?? (update.Length == 0 ? target : $"{target} {{ {update} }}");
        return new(target, update, text, rule, index);
    }

    private string Assigned(Variable variable, Choice choice) =>
        choice.Update[variable] is { IsConstant: true } constant && _game.Enums.ContainsKey(variable)
            ? _game.Print(variable, constant.Value)
            : print(choice.Update[variable]);
}
