using System.Text;
using System.Text.RegularExpressions;
using Stela.Games;

namespace Stela.Strategies;

/// <summary>
/// The C that is the same in every controller, from the files in <c>Runtime</c>. In them, <c>game_</c> and <c>GAME_</c>
/// stand for the controller's prefix, and <c>#if</c> picks the lines for this controller.
/// </summary>
internal sealed partial class CRuntime(CNames names, CReals reals, Game game)
{
    /// <summary>The type that all of the controller's functions take.</summary>
    public string Round => Rename(Resource("round.c"));

    /// <summary>
    /// The walk through the plans, as in <see cref="Strategy"/>, and the functions that the user calls.
    /// </summary>
    public string Planner => Rename(Resource("planner.c"));

    /// <summary>
    /// The search for the middle of a control's winning values, as in <see cref="Strategies.Centring"/>.
    /// </summary>
    public string Centring => Rename(Resource("centring.c"));

    /// <summary>
    /// Only the arithmetic that is called, directly or not, since compilers warn of unused functions.
    /// </summary>
    public IEnumerable<string> Arithmetic(IEnumerable<string> used)
    {
        HashSet<string> needed = [.. used];
        Stack<string> kept = [];
        string all = Resource("integers.c") + "\n\n" + Resource(reals == CReals.Exact ? "fractions.c" : "doubles.c");

        // A blank line separates the functions, and each calls only earlier ones.
        foreach (string function in all.Split("\n\n").Reverse())
        {
            if (needed.Contains(Call().Match(function).Groups[1].Value))
            {
                needed.UnionWith(Call().Matches(function).Select(call => call.Groups[1].Value));
                kept.Push(Rename(function));
            }
        }

        return kept;
    }

    private string Rename(string code) =>
        Prefix().Replace(code, match => match.Value == "game_" ? names.Prefix + "_" : names.Upper + "_");

    private string Resource(string name)
    {
        using var reader = new StreamReader(typeof(CRuntime).Assembly.GetManifestResourceStream(name)!);
        StringBuilder text = new();
        bool isKept = true;
        while (reader.ReadLine() is { } line)
        {
            isKept = line switch
            {
                "#if CONTROLS" => game.Controls.Count > 0,
                "#if NEXT_VALUES" => game.NextValues.Count > 0,
                "#if DOUBLE" => reals == CReals.Double,
                "#else" => !isKept,
                "#endif" => true,
                _ => isKept,
            };
            text.Append(isKept && !line.StartsWith('#') ? line + "\n" : "");
        }

        return text.ToString().TrimEnd();
    }

    [GeneratedRegex(@"\bgame_(\w+)_\(")]
    private static partial Regex Call();

    [GeneratedRegex(@"\b(game|GAME)_")]
    private static partial Regex Prefix();
}
