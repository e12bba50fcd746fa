using Stela.Games;
using Stela.Logic;

namespace Stela.Library;

/// <summary>Converts between the caller's values, which go by name, and the solver's.</summary>
internal static class Valuations
{
    public static Dictionary<string, Value> ByName(IEnumerable<(string Name, Value Value)> values) =>
        values.ToDictionary(pair => pair.Name, pair => pair.Value);

    public static IEnumerable<(string Name, Value Value)> Named(
        Games.Game game,
        IEnumerable<Logic.Variable> variables,
        Valuation values)
    {
        foreach (var variable in variables)
        {
            string? enumValue = game.Enums.ContainsKey(variable) ? game.Print(variable, values[variable]) : null;
            yield return (variable.Name, new Value(variable.Sort, values[variable], enumValue));
        }
    }

    /// <summary>
    /// The values that are given, each checked against its type. Messages call a variable by the kind.
    /// </summary>
    public static Valuation Read(
        Games.Game game,
        IReadOnlyList<Logic.Variable> variables,
        string kind,
        IReadOnlyDictionary<string, Value> values)
    {
        if (values.Keys.Except(variables.Select(variable => variable.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The game has no {kind} '{unknown}'.");
        }

        return new(variables
            .Where(variable => values.ContainsKey(variable.Name))
            .Select(variable => KeyValuePair.Create(variable, Read(game, variable, kind, values[variable.Name]))));
    }

    private static Rational Read(Games.Game game, Logic.Variable variable, string kind, Value value)
    {
        var enumType = game.Enums.GetValueOrDefault(variable);
        if (enumType is not null && value.EnumValue is { } name && game.TryParse(variable, name, out var position))
        {
            return position;
        }

        bool fits = value.EnumValue is null
            && value.IsBoolean == (variable.Sort == Sort.Bool)
            && (variable.Sort != Sort.Int || value.Number.IsInteger)
            && (enumType is null || (value.Number >= 0 && value.Number < enumType.Values.Count));
        string type = enumType?.Name ?? variable.Sort.Name();
        if (!fits)
        {
            throw new ArgumentException($"The {kind} '{variable.Name}' has the type {type}, so it cannot be {value}.");
        }

        return value.Number;
    }
}
