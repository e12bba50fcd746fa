using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Plays the user's side in a run. Seeded, so that a play can be repeated.</summary>
internal sealed class RandomOpponent(Game game, int seed)
{
    private const int Attempts = 8;
    private const int Spread = 5;

    private readonly Random _random = new(seed);

    public ConcreteMove ChooseMove(IReadOnlyList<ConcreteMove> moves) => moves[_random.Next(moves.Count)];

    /// <summary>Aims at a random rule, since small random numbers alone would never enable a guard such as <c>load > 1000</c>.</summary>
    public Valuation ChooseInputs(GameState state, SmtSession smt)
    {
        var rules = game.Locations[state.Location].Rules;
        var values = game.Variables.ToDictionary(variable => variable, variable => Expr.Constant(variable.Sort, state.Values[variable]));
        var guard = rules.Count == 0 ? Expr.True : rules[_random.Next(rules.Count)].Guard.Substitute(values);
        var guesses = Enumerable.Range(0, Attempts).Select(_ => new Valuation(game.Inputs.Select(input => KeyValuePair.Create(input, Small(input.Sort))))).ToList();
        return guesses.Find(guess => guess.Satisfies(guard)) ?? guesses[0].With((smt.Check(guard).Model ?? Valuation.Empty).Values);
    }

    private Rational Small(Sort sort) => sort switch
    {
        Sort.Bool => _random.Next(2),
        Sort.Int => _random.Next(-Spread, Spread + 1),
        _ => new Rational(_random.Next(-2 * Spread, (2 * Spread) + 1), 2),
    };
}
