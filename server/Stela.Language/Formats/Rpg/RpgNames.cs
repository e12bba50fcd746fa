namespace Stela.Language;

/// <summary>
/// We read nearly any word of <c>.rpg</c> as a name, but other tools take only plain SMT-LIB symbols.
/// </summary>
internal static class RpgNames
{
    private static readonly HashSet<string> Reserved =
    [
        "type", "input", "output", "loc", "init", "trans", "xor", "to_int", "is_int",
        "_", "as", "exists", "forall", "match", "par", "BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING",
        .. Navigation.RpgCompletion.Operators,
    ];

    public static bool IsPortable(string name) =>
        Names.IsValid(name, RpgFormat.Instance)
        && !char.IsAsciiDigit(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && !Reserved.Contains(name);
}
