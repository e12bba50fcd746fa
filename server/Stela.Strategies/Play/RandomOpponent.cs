using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Plays the user's side in a run. It is seeded, so that a play can be repeated.</summary>
internal sealed class RandomOpponent(int seed)
{
    private const int Attempts = 8;
    private const int Spread = 5;

    private readonly Random _random = new(seed);

    public T Pick<T>(IReadOnlyList<T> options) => options[_random.Next(options.Count)];

    /// <summary>Values that meet a condition, in which other variables may occur too. Null if Z3 finds none.</summary>
    public Valuation? Sample(Expr condition, IReadOnlyList<Variable> variables, SmtSession smt)
    {
        Valuation Guess() => new(variables.Select(variable => KeyValuePair.Create(variable, Small(variable.Sort))));

        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (Guess() is var guess && guess.Satisfies(condition))
            {
                return guess;
            }
        }

        if (smt.Check(condition).Model is not { } model)
        {
            return null;
        }

        // Z3's values lie on an edge and are the same each time, so they are moved at random as far as the condition
        // allows.
        var values = Guess().With(model.Values);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            foreach (var variable in variables)
            {
                var small = Small(variable.Sort);
                var scale = variable.Sort == Sort.Real ? new Rational(1 << attempt, 16) : 1 << (attempt / 2);
                var moved = values.With(
                    variable,
                    variable.Sort == Sort.Bool ? small : values[variable] + (small * scale));
                values = moved.Satisfies(condition) ? moved : values;
            }
        }

        return Valuation.Empty.With(variables, values);
    }

    private Rational Small(Sort sort) => sort switch
    {
        Sort.Bool => _random.Next(2),
        Sort.Int => _random.Next(-Spread, Spread + 1),
        _ => new Rational(_random.Next(-2 * Spread, (2 * Spread) + 1), 2),
    };
}
