using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>
/// Prints in <c>.stela</c> syntax with one game's own words: its enum values, array elements and locations.
/// </summary>
internal sealed class Notation
{
    private readonly IReadOnlyList<Location> _locations = [];
    private readonly Dictionary<Variable, EnumType> _enums = [];
    private readonly Dictionary<Variable, ArrayElement> _elements = [];
    private readonly Dictionary<Variable, Variable> _selectors = [];

    // For each primed variable, and each control that stands for one, the variable before the round.
    private readonly Dictionary<Variable, Variable> _unprimed = [];

    public Notation(Game game)
    {
        _locations = game.Locations;
        _enums = new(game.Enums);
        _selectors = new(game.Selectors);
        _unprimed = new(game.NextValues);
        foreach (var (name, elements) in game.Arrays)
        {
            foreach (var (place, element) in elements.Index())
            {
                _elements[element] = new(name, place, elements.Count, IsPrimed: false);
            }
        }

        foreach (var variable in game.Variables)
        {
            _unprimed[Specification.Primed(variable)] = variable;
        }
    }

    private Notation()
    {
    }

    /// <summary>Knows no game, so every variable is a plain name and every number a number.</summary>
    public static Notation Plain { get; } = new();

    /// <param name="maxLength">Where to stop and add an ellipsis.</param>
    public string Print(Expr expression, int maxLength = int.MaxValue) =>
        ExprPrinter.Print(expression, this, null, maxLength);

    public string Print(Ltl formula, int maxLength = int.MaxValue) => LtlPrinter.Print(formula, this, maxLength);

    /// <summary>The right side of an assignment to the variable. A picked update is named by its control.</summary>
    public string PrintValueOf(Variable variable, Expr value, int maxLength = int.MaxValue) =>
        _selectors.TryGetValue(variable, out var selector)
            ? Name(selector)
            : ExprPrinter.Print(value, this, EnumOf(variable), maxLength);

    public string Name(Variable variable) =>
        _unprimed.TryGetValue(variable, out var before) ? Name(before) + "'"
        : _elements.TryGetValue(variable, out var element) ? $"{Names.Quote(element.Array)}[{element.Place}]"
        : Names.Quote(variable.Name);

    /// <summary>Without backticks, as in JSON.</summary>
    public string BareName(Variable variable) =>
        _unprimed.TryGetValue(variable, out var before) ? before.Name + "'" : variable.Name;

    public string LocationName(int location) => Names.Quote(_locations[location].Name);

    public string Value(Variable variable, Rational value) =>
        ValueName(EnumOf(variable), value) ?? ExprPrinter.Value(variable.Sort, value);

    /// <summary>"x = 0, mode = off".</summary>
    public string Values(IEnumerable<Variable> order, Valuation values) =>
        string.Join(", ", order.Select(variable => $"{Name(variable)} = {Value(variable, values[variable])}"));

    /// <summary>Null unless the number is one of the enum's values.</summary>
    public static string? ValueName(EnumType? type, Rational value) =>
        type is not null && value is { IsInteger: true, Sign: >= 0 } && value < type.Values.Count
            ? Names.Quote(type.Values[(int)value.Numerator])
            : null;

    public EnumType? EnumOf(Variable variable) =>
        _enums.Count == 0 ? null : _enums.GetValueOrDefault(_unprimed.GetValueOrDefault(variable, variable));

    public ArrayElement? ElementOf(Variable? variable) =>
        variable is null || _elements.Count == 0 ? null
        : _unprimed.TryGetValue(variable, out var before)
            ? (ElementOf(before) is { } element ? element with { IsPrimed = true } : null)
        : _elements.GetValueOrDefault(variable);

    public bool HasEnums => _enums.Count > 0;
}

internal sealed record ArrayElement(string Array, int Place, int Length, bool IsPrimed);
