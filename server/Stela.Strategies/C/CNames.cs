using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>The user's names as C identifiers: unchanged where C allows, and always distinct.</summary>
internal sealed partial class CNames
{
    private const int LongestName = 60;

    // Keywords up to C23, and the lower-case macros of the standard headers and of common compilers.
    private static readonly HashSet<string> Reserved = [.. """
        alignas alignof and and_eq asm assert auto bitand bitor bool break case char compl complex const constexpr continue default do double else
        enum errno extern false float for goto i386 if imaginary inline int linux long math_errhandling noreturn not not_eq nullptr offsetof or or_eq
        register restrict return short signed sizeof static static_assert stderr stdin stdout struct switch thread_local true typedef typeof
        typeof_unqual union unix unsigned void volatile while xor xor_eq I EOF NULL NAN INFINITY BUFSIZ EDOM ERANGE NDEBUG
        """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)];

    // Letters that C11 allows in identifiers (Annex D) and that no normalisation changes, about which compilers would warn.
    private static readonly (int First, int Last)[] Letters =
        [(0xC0, 0xD6), (0xD8, 0xF6), (0xF8, 0x24F), (0x391, 0x3A1), (0x3A3, 0x3CE), (0x400, 0x481), (0x3041, 0x3096), (0x30A1, 0x30FA), (0x4E00, 0x9FA5), (0xAC00, 0xD7A3)];

    private readonly Dictionary<Variable, string> _members;
    private readonly string[] _locations;
    private readonly HashSet<Variable> _inputs;
    private readonly OrderedDictionary<Variable, string> _ghosts = [];

    public CNames(Game game, string name)
    {
        string stem = string.Concat(Identifier(name).Where(char.IsAscii).SkipWhile(c => !char.IsAsciiLetter(c))).TrimEnd('_').ToLowerInvariant();
        Prefix = stem.Length > 0 ? stem : "game";
        _inputs = [.. game.Inputs];
        Variable[] all = [.. game.Variables, .. game.Inputs];
        _members = all.Zip(Distinct(all.Select(variable => variable.Name), Member, ["location", "memory", "none"])).ToDictionary();
        _locations = Distinct(game.Locations.Select(location => location.Name), Identifier, []);
    }

    /// <summary>Of types and functions. Constants have it in upper case.</summary>
    public string Prefix { get; }

    public IEnumerable<KeyValuePair<Variable, string>> Ghosts => _ghosts;

    /// <summary>Text for the inside of a comment. It cannot end the comment, splice lines, form a trigraph or reorder the display.</summary>
    public static string Comment(string text)
    {
        StringBuilder safe = new();
        foreach (var rune in text.EnumerateRunes())
        {
            bool hidden = rune.Value == '\\' || Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            bool pairs = safe.Length > 0 && ((int)safe[^1], rune.Value) is ('*', '/') or ('/', '*') or ('?', '?');
            safe.Append(pairs ? " " : "").Append(hidden ? $"<U+{rune.Value:X4}>" : rune.ToString());
        }

        return safe.ToString();
    }

    public string Location(int location) => $"{Prefix.ToUpperInvariant()}_AT_{_locations[location]}";

    public string Member(Variable variable) => _members[variable];

    public string Type(Sort sort) => sort == Sort.Bool ? "bool" : sort == Sort.Int ? "int64_t" : Prefix + "_real";

    /// <summary>In code that has the state in <c>s</c> and the inputs in <c>in</c>.</summary>
    public string Access(Variable variable)
    {
        if (_members.TryGetValue(variable, out string? member))
        {
            return (_inputs.Contains(variable) ? "in->" : "s->") + member;
        }

        _ghosts.TryAdd(variable, $"rank{_ghosts.Count + 1}");
        return "s->memory." + _ghosts[variable];
    }

    private static string Identifier(string name) => string.Concat(name.Take(LongestName).Select(
        c => char.IsAsciiLetterOrDigit(c) || Array.Exists(Letters, range => range.First <= c && c <= range.Last) ? c : '_'));

    private string Member(string name)
    {
        string word = Identifier(name);
        word = word.Length == 0 || word[0] == '_' || char.IsAsciiDigit(word[0]) ? "v" + word : word;
        return Reserved.Contains(word) || StandardMacro().IsMatch(word) || word == Prefix.ToUpperInvariant() + "_DECLARATIONS_ONLY" ? word + "_" : word;
    }

    /// <summary>Names that C takes as they are keep their spelling; the others give way.</summary>
    private static string[] Distinct(IEnumerable<string> names, Func<string, string> spell, HashSet<string> taken)
    {
        string[] given = [.. names];
        string[] chosen = new string[given.Length];
        foreach (int index in Enumerable.Range(0, given.Length).OrderBy(index => spell(given[index]) != given[index]))
        {
            string word = spell(given[index]);
            chosen[index] = word;
            for (int copy = 2; !taken.Add(chosen[index]); copy++)
            {
                chosen[index] = $"{word}_{copy}";
            }
        }

        return chosen;
    }

    [GeneratedRegex(@"\A(U?INT|PTRDIFF|SIZE|SIG_ATOMIC|WCHAR|WINT|[SU]?CHAR|U?SHRT|U?L?LONG|RAND|FLT|DBL)\w*_(MIN|MAX|WIDTH|BIT|C)\z")]
    private static partial Regex StandardMacro();
}
