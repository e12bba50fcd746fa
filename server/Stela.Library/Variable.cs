using Stela.Logic;

namespace Stela.Library;

/// <summary>The type of an input, a control or a variable.</summary>
public enum VariableType
{
    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>An integer of any size. The values of an enum count from 0, and have this type too.</summary>
    WholeNumber,

    /// <summary>An exact real number.</summary>
    RealNumber,
}

/// <summary>
/// An input, a control or a variable of a game. Each element of an array is one, named as in <c>queue[0]</c>.
/// </summary>
public sealed class Variable
{
    internal Variable(Games.Game game, Logic.Variable variable)
    {
        Name = variable.Name;
        Type = variable.Sort switch
        {
            Sort.Bool => VariableType.Boolean,
            Sort.Int => VariableType.WholeNumber,
            _ => VariableType.RealNumber,
        };
        EnumValues = [.. game.Enums.GetValueOrDefault(variable)?.Values ?? []];
    }

    /// <summary>As declared, without backticks.</summary>
    public string Name { get; }

    /// <summary>The kind of value that it takes. Its declaration may narrow that to a range.</summary>
    public VariableType Type { get; }

    /// <summary>The names of the values if its type is an enum, and otherwise empty.</summary>
    public IReadOnlyList<string> EnumValues { get; }
}
