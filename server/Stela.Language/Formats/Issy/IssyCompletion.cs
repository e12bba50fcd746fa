using static Stela.Language.Navigation.Suggestion;

namespace Stela.Language.Navigation;

internal sealed class IssyCompletion(CompletionSite site)
{
    private const string NewGame = """
        input bool ${1:push}
        state int ${2:x}

        game Reachability from ${3:running} {
        	loc ${3:running} 0
        	loc ${4:done} 1

        	from ${3:running} to ${3:running} with [${2:x}' = ${2:x} - 1] || ${1:push} && keep(${2:x})$0
        	from ${3:running} to ${4:done} with [${2:x} <= 0] && keep(${2:x})
        	from ${4:done} to ${4:done} with keep(${2:x})
        }

        """;

    public IEnumerable<Suggestion> Suggest() => site.Before switch
    {
        ["input" or "state"] => [Word("int", WordKind.Type), Word("real", WordKind.Type), Word("bool", WordKind.Type)],
        ["input" or "state", _] or ["def"] or ["def", _] or ["formula"] or ["game", _, "from", _] => [],
        ["def", _, "=", .. var term] => Term(term, Items(), isTemporal: false),
        [.., "}"] => Items(),
        ["game"] => IssyBinder.Kinds.Select(kind => Word(kind, WordKind.Type)),
        ["game", _] => [Word("from", detail: "where the game starts")],
        ["game", _, "from"] => Locations(),
        ["game", _, "from", _, "{", .. var body] => InGame(FromLast(body, "loc", "from")),
        ["formula", "{", .. var body] => InBlock(FromLast(body, "assume", "assert")),
        _ => Items(),
    };

    private static string[] FromLast(string[] tokens, params string[] keywords) =>
        tokens[Math.Max(0, Array.FindLastIndex(tokens, keywords.Contains))..];

    private static bool EndsInOperand(string[] tokens) => tokens is [.., var last]
        && last is not ("X" or "G" or "F" or "U" or "W" or "R" or "mod" or "abs" or "keep" or "havoc")
        && (last is ")" or "]" or "'" || last[0] == '_' || char.IsLetterOrDigit(last, 0));

    private IEnumerable<Suggestion> Items() => site.Snippets(
    [
        .. site.IsInEmptyFile ? [Template("example", NewGame, "a whole small game")] : Array.Empty<Suggestion>(),
        Keyword("state", "state ${1:int} ${2:name}", "a value that the system picks for the next round"),
        Keyword("input", "input ${1:int} ${2:name}", "a value that the environment picks in each round"),
        Keyword("def", "def ${1:name} = $0", "a name for a term"),
        Keyword("formula", "formula {\n\t$0\n}", "assumptions and assertions"),
        Keyword("game", "game ${1:Safety} from ${2:start} {\n\tloc ${2:start} 1\n\t$0\n}", "locations and transitions"),
    ]);

    private IEnumerable<Suggestion> Members() => site.Snippets(
        Keyword("from", "from $1 to $2 with $0", "a transition"),
        Keyword("loc", "loc ${1:name} ${2:0}", "a location and its colour"));

    private IEnumerable<Suggestion> Locations() =>
        site.Symbols(location => location.Declaration.Parent == site.Declaration, SymbolKind.Location);

    private IEnumerable<Suggestion> InGame(string[] member) => member switch
    {
        ["from"] or ["from", _, "to"] => Locations(),
        ["from", _] => [Word("to")],
        ["from", _, "to", _] => [Word("with")],
        ["from", _, "to", _, "with", .. var term] => Term(term, Members(), isTemporal: false),
        ["loc"] => [],
        ["loc", ..] when Array.IndexOf(member, "with") is >= 0 and var with =>
            Term(member[(with + 1)..], Members(), isTemporal: false),
        ["loc", ..] when !site.StartsLine => [Word("with", detail: "the location's invariant")],
        _ => Members(),
    };

    private IEnumerable<Suggestion> InBlock(string[] statement)
    {
        Suggestion[] statements =
        [
            Word("assert", detail: "what the system must achieve"),
            Word("assume", detail: "what excuses the assertions of this block if it is false"),
        ];
        return statement is ["assume" or "assert", .. var formula]
            ? Term(formula, statements, isTemporal: true)
            : statements;
    }

    private IEnumerable<Suggestion> Term(string[] tokens, IEnumerable<Suggestion> afterwards, bool isTemporal)
    {
        int open = Array.FindLastIndex(tokens, token => token is "(" or ")");
        if (open > 0 && tokens[open] == "(" && tokens[open - 1] is "keep" or "havoc")
        {
            return site.Symbols(variable => !tokens.Skip(open).Contains(variable.Name), SymbolKind.Variable);
        }

        bool isInBrackets = Array.LastIndexOf(tokens, "[") > Array.LastIndexOf(tokens, "]");
        if (EndsInOperand(tokens))
        {
            return isInBrackets ? [Word("mod")]
                : site.StartsLine ? afterwards
                : isTemporal ? TemporalWords.Infix : [];
        }

        bool Fits(Symbol symbol) =>
            symbol.Declaration != site.Declaration && (isInBrackets || symbol.Sort is null or Logic.Sort.Bool);

        List<Suggestion> words = [.. site.Symbols(Fits, SymbolKind.Variable, SymbolKind.Input, SymbolKind.Definition)];
        words.AddRange(isInBrackets
            ? [Word("abs", WordKind.Function)]
            : site.Snippets(
                Keyword("keep", "keep($0)", "these variables keep their values"),
                Keyword("havoc", "havoc($0)", "all other variables keep their values")));
        words.AddRange(isTemporal && !isInBrackets ? TemporalWords.Prefix : []);
        return [.. words, Word("true"), Word("false")];
    }
}
