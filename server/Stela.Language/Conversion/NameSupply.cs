using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>One namespace of a game. A name that the format allows is kept, and no name is given twice.</summary>
internal sealed class NameSupply(IEnumerable<string> originals, Func<string, bool> isAllowed)
{
    private readonly HashSet<string> _taken = [.. originals.Where(isAllowed)];
    private readonly Dictionary<string, int> _suffixes = [];

    /// <summary>A substitution for those inputs, controls and variables whose names have to change.</summary>
    public static Dictionary<Variable, Expr> TranslateValues(
        Game game,
        Func<string, bool> isAllowed,
        out NameSupply names)
    {
        Variable[] values = [.. game.Inputs, .. game.Controls, .. game.Variables];
        names = new(values.Select(value => value.Name), isAllowed);
        Dictionary<Variable, Expr> renamed = [];
        foreach (var value in values.Where(value => !isAllowed(value.Name)))
        {
            renamed[value] = Expr.Of(value with { Name = names.Translate(value.Name) });
        }

        return renamed;
    }

    /// <summary>Ask once for each of the original names.</summary>
    public string Translate(string original)
    {
        if (isAllowed(original))
        {
            return original;
        }

        // So the element `q[0]` becomes `q_0`.
        string bare = original is [_, .., ']'] ? original[..^1] : original;
        string stem = string.Concat(bare.Select(c => char.IsLetterOrDigit(c) && isAllowed($"x_{c}") ? c : '_'));
        stem = char.IsDigit(stem[0]) ? "_" + stem : stem;
        return Fresh(isAllowed(stem + "_2") ? stem : "x" + stem);
    }

    /// <param name="stem">The format must allow it with a suffix such as <c>_2</c>.</param>
    public string Fresh(string stem)
    {
        string name = stem;
        while (!isAllowed(name) || !_taken.Add(name))
        {
            _suffixes[stem] = _suffixes.GetValueOrDefault(stem, 1) + 1;
            name = $"{stem}_{_suffixes[stem]}";
        }

        return name;
    }
}
