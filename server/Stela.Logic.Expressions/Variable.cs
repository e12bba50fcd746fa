namespace Stela.Logic;

internal enum Sort
{
    Bool,
    Int,
    Real,
}

internal static class SortExtensions
{
    /// <summary>The sort's name in <c>.stela</c> and in certificates.</summary>
    public static string Name(this Sort sort) => sort == Sort.Bool ? "bool" : sort == Sort.Int ? "int" : "real";
}

/// <summary>An input, a state variable or a ghost. Two are the same if name and sort are.</summary>
internal sealed record Variable(string Name, Sort Sort)
{
    /// <summary>
    /// A variable that no game can declare: <c>.stela</c> names hold no backtick and <c>.rpg</c> names no space.
    /// </summary>
    public static Variable Fresh(string name, Sort sort) => new("` " + name, sort);
}
