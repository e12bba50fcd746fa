using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>A member of a struct: one variable, or all elements of an array.</summary>
/// <param name="Name">The user's name.</param>
internal sealed record CMember(string Name, string Spelling, IReadOnlyList<Variable> Elements, bool IsArray);

/// <summary>
/// The user's names as C identifiers: unchanged where C allows, and always distinct. Every name outside a struct has
/// the prefix, and the controller's own names also end in an underscore.
/// </summary>
internal sealed partial class CNames
{
    private const int LongestName = 60;

    // These are the keywords up to C23, and the lower-case macros of the standard headers and of common compilers.
    private static readonly HashSet<string> Reserved = Words("""
        alignas alignof and and_eq asm assert auto bitand bitor bool break case char compl complex const constexpr
        continue default do double else enum errno extern false float for goto i386 if imaginary inline int linux
        long math_errhandling noreturn not not_eq nullptr offsetof or or_eq register restrict return short signed
        sizeof static static_assert stderr stdin stdout struct switch thread_local true typedef typeof typeof_unqual
        union unix unsigned void volatile while xor xor_eq I EOF NULL NAN INFINITY BUFSIZ EDOM ERANGE NDEBUG
        """);

    private static readonly HashSet<string> ReservedInCpp = Words("""
        catch char8_t char16_t char32_t class co_await co_return co_yield concept const_cast consteval constinit
        decltype delete dynamic_cast explicit export friend mutable namespace new noexcept operator private
        protected public reinterpret_cast requires static_cast template this throw try typeid typename using virtual
        wchar_t
        """);

    // C11 allows these letters in identifiers (Annex D). No normalisation changes them, about which compilers would
    // warn.
    private static readonly (int First, int Last)[] Letters =
    [
        (0xC0, 0xD6), (0xD8, 0xF6), (0xF8, 0x24F), (0x391, 0x3A1), (0x3A3, 0x3CE),
        (0x400, 0x481), (0x3041, 0x3096), (0x30A1, 0x30FA), (0x4E00, 0x9FA5), (0xAC00, 0xD7A3),
    ];

    private readonly Game _game;
    private readonly Dictionary<Variable, (CMember Member, int Index)> _members = [];
    private readonly string[] _locations;
    private readonly OrderedDictionary<string, CEnum> _enums = [];

    public CNames(Game game, string name)
    {
        _game = game;
        string stem = string.Concat(Identifier(name).Where(char.IsAscii).SkipWhile(c => !char.IsAsciiLetter(c)));
        Prefix = stem.Length > 0 ? stem.TrimEnd('_').ToLowerInvariant() : "game";
        Upper = Prefix.ToUpperInvariant();
        _locations = Distinct(game.Locations.Select(location => location.Name), Identifier, []);
        NameMembers();
        NameEnums();
    }

    /// <summary>The start of the names of types and functions.</summary>
    public string Prefix { get; }

    /// <summary>The start of the names of constants and macros.</summary>
    public string Upper { get; }

    public IEnumerable<CEnum> Enums => _enums.Values;

    /// <summary>The members whose names C++ reserves, and what they are called there.</summary>
    public OrderedDictionary<string, string> InCpp { get; } = [];

    /// <summary>The name of one of the controller's own functions, types or tables.</summary>
    public string Own(string name) => $"{Prefix}_{name}_";

    /// <summary>The name of one of the controller's own constants.</summary>
    public string OwnConstant(string name) => $"{Upper}_{name}_";

    public string Location(int location) => $"{Upper}_AT_{_locations[location]}";

    public bool Has(Variable variable) => _members.ContainsKey(variable);

    public IEnumerable<CMember> Members(IEnumerable<Variable> variables) =>
        variables.Select(variable => _members[variable].Member).Distinct();

    /// <summary>The member's name in code that serves both C and C++.</summary>
    public string Spell(CMember member) =>
        InCpp.ContainsKey(member.Spelling) ? OwnConstant(member.Spelling) : member.Spelling;

    /// <summary>What follows the dot to reach a variable, such as <c>queue[2]</c>.</summary>
    public string Member(Variable variable)
    {
        var (member, index) = _members[variable];
        return Spell(member) + (member.IsArray ? $"[{index}]" : "");
    }

    public string Type(Sort sort) => sort == Sort.Bool ? "bool" : sort == Sort.Int ? "int64_t" : Prefix + "_real";

    public string Type(Variable variable) => EnumOf(variable)?.Type ?? Type(variable.Sort);

    public CEnum? EnumOf(Variable variable) =>
        _game.Enums.TryGetValue(variable, out var type) ? _enums[type.Name] : null;

    private static HashSet<string> Words(string text) =>
        [.. text.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)];

    private static string Identifier(string name) =>
        string.Concat(
            name.Take(LongestName)
                .Select(c =>
                    char.IsAsciiLetterOrDigit(c) || Array.Exists(Letters, range => range.First <= c && c <= range.Last)
                        ? c
                        : '_'));

    /// <summary>A name that cannot be taken for one of the controller's own.</summary>
    private static string Public(string name) => Identifier(name) is var word && word.EndsWith('_') ? word + "v" : word;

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

    private void NameMembers()
    {
        var arrays = _game
            .Arrays.Where(array => array.Value.Count > 0)
            .ToDictionary(array => array.Value[0], array => array.Key);
        HashSet<Variable> elements = [.. _game.Arrays.Values.SelectMany(array => array)];
        Variable[] heads = [.. _game.Variables.Concat(_game.Inputs).Concat(_game.Controls)
            .Where(variable => arrays.ContainsKey(variable) || !elements.Contains(variable))];
        string NameOf(Variable head) => arrays.GetValueOrDefault(head, head.Name);

        HashSet<string> taken = ["location", "memory", "none"];
        foreach (var (head, spelling) in heads.Zip(Distinct(heads.Select(NameOf), MemberName, taken)))
        {
            bool isArray = arrays.ContainsKey(head);
            var member = new CMember(NameOf(head), spelling, isArray ? _game.Arrays[NameOf(head)] : [head], isArray);
            foreach (var (index, element) in member.Elements.Index())
            {
                _members[element] = (member, index);
            }

            if (ReservedInCpp.Contains(spelling))
            {
                InCpp[spelling] = Distinct([spelling], word => word + "_", taken)[0];
            }
        }
    }

    private void NameEnums()
    {
        EnumType[] types = [.. _game.Enums.Values.DistinctBy(type => type.Name)];
        var takenTypes = Words("real location inputs controls memory state status choice init step last_choice");
        var takenConstants = Words("TARGET_REACHED NOT_WINNING BAD_ARGUMENT BAD_INPUT DECLARATIONS_ONLY");
        takenConstants.UnionWith(_locations.Select(location => "AT_" + location));
        foreach (var (type, spelling) in types.Zip(Distinct(types.Select(type => type.Name), Public, takenTypes)))
        {
            string[] constants = Distinct(type.Values.Select(value => $"{spelling}_{value}"), Public, takenConstants);
            _enums[type.Name] = new(
                type,
                $"{Prefix}_{spelling}",
                [.. constants.Select(constant => $"{Upper}_{constant}")]);
        }
    }

    private string MemberName(string name)
    {
        string word = Identifier(name);
        word = word.Length == 0 || word[0] == '_' || char.IsAsciiDigit(word[0]) ? "v" + word : word;
        bool isOwnMacro =
            word == Upper + "_DECLARATIONS_ONLY" || word == Upper + "_BAD_INPUT" || word == Upper + "_TOLERANCE";
        return Reserved.Contains(word) || StandardMacro().IsMatch(word) || isOwnMacro ? word + "_" : word;
    }

    [GeneratedRegex(@"\A(U?INT|PTRDIFF|SIZE|SIG_ATOMIC|WCHAR|WINT|[SU]?CHAR|U?SHRT|U?L?LONG|RAND|FLT|DBL)"
        + @"\w*_(MIN|MAX|WIDTH|BIT|C)\z")]
    private static partial Regex StandardMacro();
}

/// <summary>An enum of the game, with the names of its type and its constants in C.</summary>
internal sealed record CEnum(EnumType Source, string Type, IReadOnlyList<string> Constants);
