using System.Text.RegularExpressions;

namespace Stela.Strategies;

/// <summary>The C that is the same in every controller. In it, <c>game_</c> and <c>GAME_</c> stand for the controller's prefix.</summary>
internal static partial class CRuntime
{
    /// <summary>The walk through the plans, as in <see cref="Strategy"/>.</summary>
    public static string Planner(CNames names) => Rename(Resource("planner.c"), names);

    /// <summary>Only the arithmetic that is called, directly or not, since compilers warn of unused functions.</summary>
    public static IEnumerable<string> Arithmetic(IEnumerable<string> used, CNames names)
    {
        HashSet<string> needed = [.. used];
        Stack<string> kept = [];

        // A blank line separates the functions, and each calls only earlier ones.
        foreach (string function in Resource("arithmetic.c").Split("\n\n").Reverse())
        {
            if (needed.Contains(Definition().Match(function).Groups[1].Value))
            {
                needed.UnionWith(Call().Matches(function).Select(call => call.Groups[1].Value));
                kept.Push(Rename(function, names));
            }
        }

        return kept;
    }

    private static string Rename(string code, CNames names) =>
        code.Replace("game_", names.Prefix + "_").Replace("GAME_", names.Prefix.ToUpperInvariant() + "_");

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(CRuntime).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd();
    }

    [GeneratedRegex(@"^static \w+ (\w+)\(", RegexOptions.Multiline)]
    private static partial Regex Definition();

    [GeneratedRegex(@"(\w+)\(")]
    private static partial Regex Call();
}
