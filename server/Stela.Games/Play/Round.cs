using Stela.Logic;

namespace Stela.Games;

internal sealed record GameState(int Location, Valuation Values);

/// <summary>An available choice, by its indices in the location, and where it leads.</summary>
internal sealed record ConcreteMove(int Rule, int Choice, GameState Next);

/// <summary>One round of a game on concrete values.</summary>
internal static class Round
{
    /// <summary>The system's available choices, in the order written. With none it is stuck, and loses.</summary>
    public static IEnumerable<ConcreteMove> Moves(this Game game, GameState state, Valuation inputs)
    {
        var evaluator = new Evaluator(state.Values.With(game.Inputs.Select(input => KeyValuePair.Create(input, inputs[input]))));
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
                var next = state.Values.With(choice.Update.Select(pair => KeyValuePair.Create(pair.Key, evaluator.Value(pair.Value))));
                if (next.Satisfies(game.Locations[choice.Target].Invariant))
                {
                    yield return new(rule, index, new(choice.Target, next));
                }
            }
        }
    }

    public static Choice ChoiceOf(this Game game, int location, ConcreteMove move) => game.Locations[location].Rules[move.Rule].Choices[move.Choice];
}
