using Stela.Games;

namespace Stela.Library;

/// <summary>A location and a value for each variable.</summary>
public sealed class State
{
    /// <summary>As in <c>new State("run", ("x", 3), ("done", false), ("mode", "heat"), ("queue[0]", 2))</c>.</summary>
    /// <exception cref="ArgumentException">A name occurs twice.</exception>
    public State(string location, params IEnumerable<(string Name, Value Value)> values)
    {
        ArgumentNullException.ThrowIfNull(location);
        Location = location;
        Values = Valuations.ByName(values).AsReadOnly();
    }

    /// <summary>The location's name.</summary>
    public string Location { get; }

    /// <summary>By the variables' names.</summary>
    public IReadOnlyDictionary<string, Value> Values { get; }

    /// <summary>As in <c>run (x = 3, done = false)</c>.</summary>
    public override string ToString() =>
        $"{Location} ({string.Join(", ", Values.Select(pair => $"{pair.Key} = {pair.Value}"))})";

    internal static State Of(Games.Game game, GameState state) =>
        new(game.Locations[state.Location].Name, Valuations.Named(game, game.Variables, state.Values));

    internal GameState In(Games.Game game)
    {
        int location = game.Locations.TakeWhile(candidate => candidate.Name != Location).Count();
        if (location == game.Locations.Count)
        {
            throw new ArgumentException($"The game has no location '{Location}'.");
        }

        // A forgotten variable must not pass for zero.
        var values = Valuations.Read(game, game.Variables, "variable", Values);
        return game.Variables.FirstOrDefault(variable => !Values.ContainsKey(variable.Name)) is { } missing
            ? throw new ArgumentException($"The variable '{missing.Name}' needs a value.")
            : new(location, values);
    }
}
