using static Stela.Language.Navigation.Suggestion;

namespace Stela.Language.Navigation;

internal sealed class StelaCompletion(CompletionSite site)
{
    private const string NewGame = """
        input ${1:push}: bool
        var ${2:x}: int

        start ${3:running}
        win eventually ${4:done}

        location ${3:running} {
        	when ${2:x} <= 0 -> ${4:done}
        	when ${2:x} > 0 && ${1:push} -> ${3:running} { ${2:x} := ${2:x} - 1 }
        	otherwise -> ${3:running} { ${2:x} := ${2:x} - 2 } | ${3:running}$0
        }

        location ${4:done} { -> ${4:done} }

        """;

    private static readonly SymbolKind[] StateValues = [SymbolKind.Variable, SymbolKind.Definition, SymbolKind.Constant];
    private static readonly SymbolKind[] AllValues = [SymbolKind.Variable, SymbolKind.Input, SymbolKind.Definition, SymbolKind.Constant];

    public IEnumerable<Suggestion> Suggest() => site.Before switch
    {
        [] => Declarations(),
        ["input" or "var", .., ":"] => [Word("int", WordKind.Type), Word("real", WordKind.Type), Word("bool", WordKind.Type)],
        ["input" or "var", .., ":", _] => Declarations(),
        ["const", _, "=", .. var value] => Expression(value, [SymbolKind.Constant], Declarations()),
        ["def", _, "=", .. var value] => Expression(value, AllValues, Declarations()),
        ["moves", _, "=", .. var choices] => Choices(choices, Declarations()),
        ["start"] => site.Symbols(SymbolKind.Location),
        ["start", _] => site.StartsLine ? Declarations() : [Word("where", detail: "the values to start from")],
        ["start", _, "where", .. var condition] => Expression(condition, StateValues, Declarations()),
        ["win", .. var objective] => Objective(objective),
        ["location"] => UndeclaredTargets(),
        ["location", _] => [Word("where", detail: "the location's invariant")],
        ["location", .. var rest] when Array.IndexOf(rest, "{") is >= 0 and var brace => Body(rest[(brace + 1)..]),
        ["location", _, "where", .. var invariant] => Expression(invariant, StateValues, []),
        _ => site.StartsLine ? Declarations() : [],
    };

    private static int Depth(IEnumerable<string> tokens, string open, string close) => tokens.Sum(token => token == open ? 1 : token == close ? -1 : 0);

    // `div` and `mod` are names where an operand is due, so the tokens are read from the left.
    private static bool EndsInOperand(string[] tokens) => tokens.Aggregate(false, (afterOperand, token) => token switch
    {
        "div" or "mod" => !afterOperand,
        "if" or "then" or "else" => false,
        _ => token[0] is ')' or '`' or '_' || char.IsLetterOrDigit(token, 0),
    });

    private IEnumerable<Suggestion> Declarations() => site.Snippets(
    [
        .. site.IsInEmptyFile ? [Template("game", NewGame, "a whole small game")] : Array.Empty<Suggestion>(),
        Keyword("location", "location ${1:name} {\n\t$0\n}", "a location and its rules"),
        Keyword("var", "var ${1:name}: ${2:int}", "a value that is kept from round to round"),
        Keyword("input", "input ${1:name}: ${2:int}", "a value that the environment picks in each round"),
        Keyword("const", "const ${1:name} = ${2:0}", "a name for a constant"),
        Keyword("def", "def ${1:name} = $0", "a name for an expression"),
        Keyword("moves", "moves ${1:name} = $0", "a name for choices"),
        .. site.Has(SyntaxKind.Start) ? Array.Empty<Suggestion>() : [Word("start", detail: "where the game starts")],
        .. site.Has(SyntaxKind.Objective) ? Array.Empty<Suggestion>() : [Word("win", detail: "what the system must achieve")],
    ]);

    private IEnumerable<Suggestion> Objective(string[] words) => words switch
    {
        [] =>
        [
            Word("eventually", detail: "reach one of these locations"),
            Word("never", detail: "avoid these locations"),
            Word("always", detail: "stay within these locations"),
            Word("always eventually", detail: "visit these locations again and again"),
            Word("eventually always", detail: "stay within these locations from some time on"),
            .. site.Snippets(Keyword("parity", $"parity max even {{ {Colours()} }}", "rank the locations by colours")),
        ],
        ["always"] => site.Symbols(SymbolKind.Location).Append(Word("eventually")),
        ["eventually"] => site.Symbols(SymbolKind.Location).Append(Word("always")),
        ["parity"] => [Word("max"), Word("min")],
        ["parity", _] => [Word("even"), Word("odd")],
        ["never"] or [_, "always" or "eventually"] or [.., "," or "{"] => site.Symbols(location => !words.Contains(Names.Quote(location.Name)), SymbolKind.Location),
        ["parity", .., not "}"] => [],
        _ => Declarations(),
    };

    private string Colours() => string.Join(", ", site.Symbols(SymbolKind.Location).Select((location, i) => $"{Escape(location.Text)}: ${{{i + 1}:0}}"));

    private IEnumerable<Suggestion> UndeclaredTargets() => site.Analysis.Tree.Root.Descendants()
        .Where(node => node is { Kind: SyntaxKind.Name, Parent: { Kind: SyntaxKind.Start or SyntaxKind.Objective or SyntaxKind.Colour or SyntaxKind.Choice } parent }
            && (parent.Kind != SyntaxKind.Start || node.FirstToken == parent.FirstToken + 1))
        .Where(name => site.Analysis.Model.SymbolOfToken(name.FirstToken) is not { } symbol || symbol.NameSpan == site.Word)
        .Select(name => new Suggestion(name.Text.Trim('`'), WordKind.Location, name.Text, "not declared yet"))
        .DistinctBy(suggestion => suggestion.Label);

    private IEnumerable<Suggestion> Body(string[] tokens)
    {
        int start = Array.FindLastIndex(tokens, token => token is "when" or "otherwise" or "->");
        return tokens[Math.Max(start, 0)..] switch
        {
            var rule when Depth(rule, "{", "}") < 0 => Declarations(),
            ["when", .. var guard] => Expression(guard, AllValues, []),
            ["otherwise", ..] => [],
            ["->", .. var choices] => Choices(choices, Rules()),
            _ => Rules(),
        };
    }

    private IEnumerable<Suggestion> Rules()
    {
        bool hasOtherwise = site.Declaration!.Value.Children.Any(
            rule => rule.Kind == SyntaxKind.Rule && rule.Span.Start != site.Word.Start && site.Analysis.Tree.TextOf(rule.FirstToken) == "otherwise");
        return site.Snippets(
        [
            Keyword("when", "when ${1:true} -> $0", "a guard and its choices"),
            .. hasOtherwise ? Array.Empty<Suggestion>() : [Keyword("otherwise", "otherwise -> $0", "the choices when no other guard holds")],
        ]);
    }

    private IEnumerable<Suggestion> Choices(string[] tokens, IEnumerable<Suggestion> afterwards)
    {
        if (Depth(tokens, "{", "}") <= 0)
        {
            return tokens is [] or [.., "|"] ? site.Symbols(IsNotBeingDefined, SymbolKind.Location, SymbolKind.Moves) : afterwards;
        }

        string[] update = tokens[Array.LastIndexOf(tokens, "{")..];
        if (update is ["{"] || (update is [.., ","] && Depth(update, "(", ")") == 0))
        {
            var assigned = update.Zip(update.Skip(1)).Where(pair => pair.Second == ":=").Select(pair => pair.First).ToHashSet();
            return site.Symbols(variable => !assigned.Contains(Names.Quote(variable.Name)), SymbolKind.Variable);
        }

        return update is [.., "{" or ",", _] && Depth(update, "(", ")") == 0 ? [] : Expression(update[(Array.LastIndexOf(update, ":=") + 1)..], AllValues, []);
    }

    private IEnumerable<Suggestion> Expression(string[] tokens, SymbolKind[] values, IEnumerable<Suggestion> afterwards)
    {
        if (!EndsInOperand(tokens))
        {
            return
            [
                .. site.Symbols(IsNotBeingDefined, values),
                Word("true"),
                Word("false"),
                .. site.Snippets(
                    Keyword("if", "if ${1:true} then $2 else $0", "one of two values"),
                    Keyword("abs", "abs($0)", "the absolute value") with { Kind = WordKind.Function },
                    Keyword("min", "min($1, $0)", "the smaller value") with { Kind = WordKind.Function },
                    Keyword("max", "max($1, $0)", "the larger value") with { Kind = WordKind.Function }),
            ];
        }

        string? due = Depth(tokens, "if", "then") > 0 ? "then" : Depth(tokens, "then", "else") > 0 ? "else" : null;
        return due is null && site.StartsLine ? afterwards : [.. due is null ? Array.Empty<Suggestion>() : [Word(due)], Word("mod"), Word("div")];
    }

    private bool IsNotBeingDefined(Symbol symbol) => symbol.Kind == SymbolKind.Location || symbol.Declaration.FirstToken != site.Declaration!.Value.FirstToken;
}
