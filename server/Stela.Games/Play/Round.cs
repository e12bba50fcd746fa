using Stela.Logic;

namespace Stela.Games;

internal sealed record GameState(int Location, Valuation Values);

/// <summary>An available choice, by its indices in the location, and where it leads.</summary>
internal sealed record ConcreteMove(int Rule, int Choice, GameState Next)
{
    public Valuation Controls { get; init; } = Valuation.Empty;
}

/// <summary>One round of a game on concrete values.</summary>
internal static class Round
{
    /// <summary>The available choices in the order written. Controls outside their domain leave none.</summary>
    public static IEnumerable<ConcreteMove> Moves(
        this Game game,
        GameState state,
        Valuation inputs,
        Valuation? controls = null)
    {
        controls ??= game.Controls.Count == 0 ? Valuation.Empty : throw new ArgumentNullException(nameof(controls));
        var evaluator = new Evaluator(state.Values.With(game.Inputs, inputs).With(game.Controls, controls));
        if (!evaluator.Holds(game.ControlDomain))
        {
            yield break;
        }

        var rules = game.Locations[state.Location].Rules;
        for (int rule = 0; rule < rules.Count; rule++)
        {
            if (!evaluator.Holds(rules[rule].Guard))
            {
                continue;
            }

            for (int index = 0; index < rules[rule].Choices.Count; index++)
            {
                var choice = rules[rule].Choices[index];
                var next = state.Values.With(
                    choice.Update.Select(pair => KeyValuePair.Create(pair.Key, evaluator.Value(pair.Value))));
                if (next.Satisfies(game.Locations[choice.Target].Invariant))
                {
                    yield return new(rule, index, new(choice.Target, next)) { Controls = controls };
                }
            }
        }
    }

    /// <summary>Whether the inputs are in their domain. <see cref="Game.InputsNeedMove"/> can rule out more.</summary>
    public static bool InDomain(this Game game, GameState state, Valuation inputs) =>
        game.InputDomain.IsTrue || state.Values.With(game.Inputs, inputs).Satisfies(game.InputDomain);

    public static Choice ChoiceOf(this Game game, int location, ConcreteMove move) =>
        game.Locations[location].Rules[move.Rule].Choices[move.Choice];

    /// <summary>Takes the values of these variables from another valuation.</summary>
    public static Valuation With(this Valuation values, IReadOnlyList<Variable> variables, Valuation from) =>
        variables.Count == 0
            ? values
            : values.With(variables.Select(variable => KeyValuePair.Create(variable, from[variable])));

    /// <summary>The term with constants in place of these variables.</summary>
    public static Expr At(this Expr term, IEnumerable<Variable> variables, Valuation values) =>
        term.Substitute(
            variables.ToDictionary(variable => variable, variable => Expr.Constant(variable.Sort, values[variable])));
}
