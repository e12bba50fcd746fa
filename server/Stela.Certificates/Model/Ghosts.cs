using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Ghosts have names of their own, apart from the game's.</summary>
internal static class Ghosts
{
    private static readonly string Prefix = Variable.Fresh("", Sort.Int).Name;

    public static string? NameOf(Variable variable) =>
        variable.Name.StartsWith(Prefix, StringComparison.Ordinal) ? variable.Name[Prefix.Length..] : null;
}
