using static Stela.Language.Navigation.Suggestion;

namespace Stela.Language.Navigation;

internal sealed class RpgCompletion(CompletionSite site)
{
    private const string NewGame = """
        type ${1:Reach}

        output ${2:x} Int

        loc ${3:running} 0
        loc ${4:done} 1

        init ${3:running}

        trans ${3:running}
        	if (<= ${2:x} 0) then ${4:done}
        	else sys (((${2:x} (- ${2:x} 1))) ${3:running} () ${3:running})$0

        trans ${4:done} ${4:done}

        """;

    public static IReadOnlyList<string> Objectives { get; } = ["Reach", "Safety", "Buechi", "coBuechi", "Parity"];

    public static IReadOnlyList<string> Types { get; } = ["Int", "Real", "Bool", "BInt", "BReal"];

    public static IReadOnlyList<string> Operators { get; } =
    [
        "and", "or", "not", "=>", "=", "distinct", "<", "<=", ">", ">=", "+", "-", "*", "/", "div", "mod", "abs",
        "ite", "to_real",
    ];

    public IEnumerable<Suggestion> Suggest() => site.Before switch
    {
        ["type"] => Objectives.Select(name => Word(name, WordKind.Type)),
        ["input" or "output", _] => Types.Select(name => Word(name, WordKind.Type)),
        ["input" or "output" or "loc"] or ["loc", _] => [],
        ["init"] => site.Symbols(SymbolKind.Location),
        ["trans"] => site.Symbols(HasNoOtherTransition, SymbolKind.Location),
        ["trans", _, .. var body] => Transition(body),
        _ => Declarations(),
    };

    /// <summary>The positions of the brackets that are still open, outermost first.</summary>
    private static List<int> OpenBrackets(string[] tokens)
    {
        List<int> open = [];
        for (int i = 0; i < tokens.Length; i++)
        {
            if (tokens[i] == "(")
            {
                open.Add(i);
            }
            else if (tokens[i] == ")" && open.Count > 0)
            {
                open.RemoveAt(open.Count - 1);
            }
        }

        return open;
    }

    private bool HasNoOtherTransition(Symbol location) =>
        site.Analysis.Model.Locations.ElementAtOrDefault(location.Index)?.Body is not { } body
        || body.FirstToken == site.Declaration!.Value.FirstToken;

    private IEnumerable<Suggestion> Declarations() => site.Snippets(
    [
        .. site.IsInEmptyFile ? [Template("game", NewGame, "a whole small game")] : Array.Empty<Suggestion>(),
        Word("trans", detail: "a location's transition"),
        Keyword("loc", "loc ${1:name} ${2:0}", "a location and its rank"),
        Keyword("output", "output ${1:name} ${2:Int}", "a value that is kept from round to round"),
        Keyword("input", "input ${1:name} ${2:Int}", "a value that the environment picks in each round"),
        .. site.Has(SyntaxKind.Start) ? Array.Empty<Suggestion>() : [Word("init", detail: "where the game starts")],
        .. site.Has(SyntaxKind.Objective)
            ? Array.Empty<Suggestion>()
            : [Word("type", detail: "what the system must achieve")],
    ]);

    private IEnumerable<Suggestion> Transition(string[] tokens)
    {
        var open = OpenBrackets(tokens);
        if (open.Count > 0)
        {
            return open[0] > 0 && tokens[open[0] - 1] == "sys" ? Choices(tokens, open.Count) : Term(tokens);
        }

        int Count(string word) => tokens.Count(token => token == word);
        return tokens switch
        {
            [] or [.., "then" or "else"] =>
            [
                .. site.Symbols(SymbolKind.Location),
                .. site.Snippets(
                    Keyword("if", "if $1 then $2 else $0", "a case split"),
                    Keyword("sys", "sys ((($1)) $0)", "updates and targets for the system to pick from")),
            ],
            [.., "if"] => Term(tokens),
            [.., "sys"] => [],
            _ when Count("if") > Count("then") => [Word("then")],
            _ when Count("then") > Count("else") => [Word("else")],
            _ => Declarations(),
        };
    }

    // sys ( ( (variable term) ... ) location ... )
    private IEnumerable<Suggestion> Choices(string[] tokens, int depth) => (depth, tokens[^1]) switch
    {
        (1, ")") => site.Symbols(SymbolKind.Location),
        (1 or 2, _) => [],
        (3, "(") => site.Symbols(SymbolKind.Variable),
        _ => Term(tokens),
    };

    private IEnumerable<Suggestion> Term(string[] tokens) => tokens[^1] == "("
        ?
        [
            .. Operators.Select(name => Word(name, WordKind.Function)),
            .. site.Snippets(Keyword("let", "let ((${1:name} $2)) $0", "names for terms")),
        ]
        :
        [
            .. site.Offer(Locals())
            .Concat(site.Symbols(SymbolKind.Variable, SymbolKind.Input))
            .DistinctBy(name => name.Label),
            Word("true"),
            Word("false"),
        ];

    // A local name holds from the last binding of its `let` to the closing bracket, which may still be missing. Inner
    // ones come first.
    private IEnumerable<Symbol> Locals() => site.Declaration!.Value.Descendants()
        .Where(node => node.Kind == SyntaxKind.Let && (site.Word.Start < node.Span.End || node.HasError))
        .Select(node => node.Children.Where(child => child.Kind == SyntaxKind.Binding).ToList())
        .Where(bindings => bindings.Count > 0 && !bindings[^1].HasError && bindings[^1].Span.End < site.Word.Start)
        .SelectMany(
            bindings =>
                bindings.Select(binding => site.Analysis.Model.SymbolOfToken(binding.FirstToken + 1)).OfType<Symbol>());
}
