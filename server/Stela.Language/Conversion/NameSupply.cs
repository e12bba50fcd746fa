using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>One namespace of the converted game. A name that the format allows is kept, and no name is given twice.</summary>
internal sealed class NameSupply
{
    private readonly Func<string, bool> _isAllowed;
    private readonly HashSet<string> _taken;
    private readonly Dictionary<string, int> _suffixes = [];

    public NameSupply(IEnumerable<string> originals, Func<string, bool> isAllowed)
    {
        _isAllowed = isAllowed;
        _taken = [.. originals.Where(IsAllowed)];
    }

    /// <summary>A substitution for those inputs and variables whose names have to change.</summary>
    public static Dictionary<Variable, Expr> TranslateValues(Game game, Func<string, bool> isAllowed, out NameSupply names)
    {
        Variable[] values = [.. game.Inputs, .. game.Variables];
        var supply = names = new(values.Select(value => value.Name), isAllowed);
        return values.Where(value => !supply.IsAllowed(value.Name)).ToDictionary(value => value, value => Expr.Of(value with { Name = supply.Translate(value.Name) }));
    }

    /// <summary>Ask once for each of the original names.</summary>
    public string Translate(string original)
    {
        if (IsAllowed(original))
        {
            return original;
        }

        string stem = string.Concat(original.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return Fresh(char.IsDigit(stem[0]) ? "_" + stem : stem);
    }

    public string Fresh(string stem)
    {
        string name = stem;
        while (!IsAllowed(name) || !_taken.Add(name))
        {
            name = $"{stem}_{_suffixes[stem] = _suffixes.GetValueOrDefault(stem, 1) + 1}";
        }

        return name;
    }

    private bool IsAllowed(string name) => _isAllowed(name);
}
