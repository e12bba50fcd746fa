using Stela.Logic;

namespace Stela.Library;

/// <summary>The type of an input or a variable.</summary>
public enum VariableType
{
    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>An integer without bounds.</summary>
    WholeNumber,

    /// <summary>An exact real number.</summary>
    RealNumber,
}

/// <summary>An input or a variable of a game.</summary>
public sealed class Variable
{
    private Variable(string name, VariableType type) => (Name, Type) = (name, type);

    /// <summary>As declared, without backticks.</summary>
    public string Name { get; }

    /// <summary>The values that it can take.</summary>
    public VariableType Type { get; }

    internal static Variable Of(Logic.Variable variable) => new(variable.Name, variable.Sort switch
    {
        Sort.Bool => VariableType.Boolean,
        Sort.Int => VariableType.WholeNumber,
        _ => VariableType.RealNumber,
    });
}
