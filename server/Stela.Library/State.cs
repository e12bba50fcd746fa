using Stela.Games;

namespace Stela.Library;

/// <summary>A location and a value for each variable.</summary>
public sealed class State
{
    /// <summary>As in <c>new State("run", ("x", 3), ("done", false))</c>.</summary>
    /// <exception cref="ArgumentException">A name occurs twice.</exception>
    public State(string location, params IEnumerable<(string Name, Value Value)> values)
    {
        ArgumentNullException.ThrowIfNull(location);
        (Location, Values) = (location, Value.ByName(values).AsReadOnly());
    }

    /// <summary>The location's name.</summary>
    public string Location { get; }

    /// <summary>By the variables' names.</summary>
    public IReadOnlyDictionary<string, Value> Values { get; }

    /// <summary>As in <c>run (x = 3, done = false)</c>.</summary>
    public override string ToString() => $"{Location} ({string.Join(", ", Values.Select(pair => $"{pair.Key} = {pair.Value}"))})";

    internal static State Of(Game game, GameState state) =>
        new(game.Locations[state.Location], game.Model.Variables.Select(variable => (variable.Name, new Value(variable.Sort, state.Values[variable]))));

    internal GameState In(Game game)
    {
        int location = game.Locations.TakeWhile(name => name != Location).Count();
        return location < game.Locations.Count
            ? new(location, Value.Assign(game.Model.Variables, "variable", Values))
            : throw new ArgumentException($"The game has no location '{Location}'.");
    }
}
