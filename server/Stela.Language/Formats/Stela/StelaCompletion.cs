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

    private static readonly SymbolKind[] Constants = [SymbolKind.Constant, SymbolKind.EnumValue];
    private static readonly SymbolKind[] StateValues = [SymbolKind.Variable, SymbolKind.Definition, .. Constants];
    private static readonly SymbolKind[] InputValues =
    [
        SymbolKind.Variable,
        SymbolKind.Input,
        SymbolKind.Definition,
        .. Constants,
    ];
    private static readonly SymbolKind[] AllValues =
        [SymbolKind.Variable, SymbolKind.Input, SymbolKind.Control, SymbolKind.Definition, .. Constants];

    private bool IsInFormula => site.Before is ["assume" or "guarantee", ..];

    public IEnumerable<Suggestion> Suggest() => site.Before switch
    {
        [] => Declarations(),
        ["input" or "control" or "var", .. var rest] when Array.IndexOf(rest, ":") is >= 0 and var colon =>
            Domain(rest[(colon + 1)..]),
        ["assume" or "guarantee", .. var formula] => Formula(formula),
        ["enum", .., not "}"] => [],
        ["const", _, "=", .. var value] => Expression(value, Constants, Declarations()),
        ["def", _, "(", .. var rest] => Array.IndexOf(rest, "=") is >= 0 and var equals
            ? Expression(rest[(equals + 1)..], AllValues, Declarations())
            : [],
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

    private static int Depth(string[] tokens, string open, string close) =>
        tokens.Count(token => token == open) - tokens.Count(token => token == close);

    private static int BracketDepth(string[] tokens) => Depth(tokens, "(", ")") + Depth(tokens, "[", "]");

    // `div` and `mod` are names where an operand is due, so the tokens are read from the left.
    private bool EndsInOperand(string[] tokens) => tokens.Aggregate(false, (afterOperand, token) => token switch
    {
        "div" or "mod" or "in" => !afterOperand,
        "if" or "then" or "else" or "always" or "eventually" => false,
        "never" or "next" or "until" or "unless" or "at" when IsInFormula => false,
        _ => token[0] is ')' or ']' or '\'' or '`' or '_' || char.IsLetterOrDigit(token, 0),
    });

    // The tokens after the colon of a declaration.
    private IEnumerable<Suggestion> Domain(string[] tokens)
    {
        if (tokens.Length == 0)
        {
            string[] builtIn = ["int", "real", "bool", "nat"];
            return [.. builtIn.Select(type => Word(type, WordKind.Type)), .. site.Symbols(SymbolKind.Enum)];
        }

        if (Array.IndexOf(tokens, "where") is > 0 and var where)
        {
            var values = site.Before[0] switch { "var" => StateValues, "input" => InputValues, _ => AllValues };
            return Expression(tokens[(where + 1)..], values, Declarations());
        }

        var condition = Word("where", detail: "a condition that its values meet");
        return tokens switch
        {
            [_, .., _] when !EndsInOperand(tokens) =>
                site.Symbols(constant => constant.IsNumericConstant, SymbolKind.Constant),
            _ when BracketDepth(tokens) > 0 => [],
            _ when site.StartsLine => Declarations(),
            ["int" or "real" or "nat", ..] when !tokens.Contains("in") =>
            [
                .. site.Snippets(Keyword("in", "in ${1:0}..${2:1}", "a closed range")),
                condition,
            ],
            _ => tokens.Contains("in") && !tokens.Contains("..") ? [] : [condition],
        };
    }

    private IEnumerable<Suggestion> Formula(string[] tokens)
    {
        if (tokens is [.., "at"])
        {
            return site.Symbols(SymbolKind.Location);
        }

        var others = Expression(tokens, AllValues, Declarations());
        if (EndsInOperand(tokens))
        {
            return site.StartsLine || IsNamingLocal(tokens) ? others :
            [
                Word("until", detail: "this holds until that does, which must happen"),
                Word("unless", detail: "this holds until that does, or for ever"),
                .. others,
            ];
        }

        Suggestion[] operators =
        [
            Word("always", detail: "in every round from here"),
            Word("eventually", detail: "in some round from here"),
            Word("always eventually", detail: "again and again"),
            Word("eventually always", detail: "from some round on"),
            Word("never", detail: "in no round from here"),
            Word("next", detail: "in the next round"),
            Word("at", detail: "the round starts at this location"),
        ];
        return tokens switch
        {
            [] => [.. operators, .. others],
            [.., var last] when MayPrecedeFormula(last) => [.. others, .. operators],
            _ => others,
        };
    }

    private static bool MayPrecedeFormula(string token) =>
        token is "always" or "eventually" or "never" or "next" or "until" or "unless"
            or "(" or "!" or "&&" or "||" or "=>" or ":";

    // After `forall` comes a new name and then `in`, unless the word is a name of the file itself.
    private bool IsNamingLocal(string[] tokens) => tokens switch
    {
        [.., var word] when IsBinder(word) => true,
        [.., var word, var name] => IsBinder(word) && char.IsLetter(name, 0),
        _ => false,
    };

    private bool IsBinder(string word) =>
        word is "forall" or "exists" or "sum" or "for"
        && !site.Analysis.Model.Symbols.Any(symbol => symbol.Name == word);

    // The parameters of the definition, and the names of the quantifiers and loops that are still open.
    private IEnumerable<Suggestion> Locals()
    {
        string[] tokens = site.Before;
        var parameters = tokens is ["def", _, "(", .. var rest]
            ? rest.TakeWhile(token => token != ")").Where(token => token != ",")
            : [];
        List<(string Name, int Depth)> open = [];
        int depth = 0;
        foreach (var (i, token) in tokens.Index())
        {
            depth += token switch { "(" or "[" => 1, ")" or "]" => -1, _ => 0 };
            open.RemoveAll(local =>
                local.Depth > depth || (local.Depth == depth && token is "," or "}" or "->" or "{"));
            if (token == "in" && i > 2 && tokens[i - 2] is "forall" or "exists" or "sum" or "for")
            {
                open.Insert(0, (tokens[i - 1], depth));
            }
        }

        return open.Select(local => local.Name)
            .Concat(parameters)
            .Select(name => new Suggestion(name.Trim('`'), WordKind.Constant, name, "local name"));
    }

    // After `mode ==` or `mode :=`, the values of its enum are the likeliest.
    private IEnumerable<Suggestion> ValuesOfEnum()
    {
        if (site.Before is not [.., var name, "==" or "!=" or ":="])
        {
            return [];
        }

        var values = site.Analysis.Model.Symbols.Where(symbol => symbol.Namespace == Namespace.Values);
        var type = values.FirstOrDefault(symbol => Names.Quote(symbol.Name) == name)?.Enum;
        return type is null ? [] : site.Symbols(value => ReferenceEquals(value.Enum, type), SymbolKind.EnumValue);
    }

    private IEnumerable<Suggestion> Declarations() =>
        site.Snippets([
            .. site.IsInEmptyFile ? [Template("game", NewGame, "a whole small game")] : Array.Empty<Suggestion>(),
            Keyword("location", "location ${1:name} {\n\t$0\n}", "a location and its rules"),
            Keyword("var", "var ${1:name}: ${2:int}", "a value that is kept from round to round"),
            Keyword("input", "input ${1:name}: ${2:int}", "a value that the environment picks in each round"),
            Keyword("control", "control ${1:name}: ${2:int}", "a value that the system picks in each round"),
            Keyword("guarantee", "guarantee $0", "a formula that the system must make true"),
            Keyword("assume", "assume $0", "a formula that the system may rely on"),
            Keyword("enum", "enum ${1:Name} { $0 }", "a type with named values"),
            Keyword("const", "const ${1:name} = ${2:0}", "a name for a constant"),
            Keyword("def", "def ${1:name} = $0", "a name for an expression"),
            Keyword("moves", "moves ${1:name} = $0", "a name for choices"),
            .. site.Has(SyntaxKind.Start)
                ? Array.Empty<Suggestion>()
                : [Word("start", detail: "where the game starts")],
            .. site.Has(SyntaxKind.Objective)
                ? Array.Empty<Suggestion>()
                : [Word("win", detail: "what the system must achieve")],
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
        ["never"] or [_, "always" or "eventually"] or [.., "," or "{"] =>
            site.Symbols(location => !words.Contains(Names.Quote(location.Name)), SymbolKind.Location),
        ["parity", .., not "}"] => [],
        _ => Declarations(),
    };

    private string Colours() =>
        string.Join(
            ", ",
            site.Symbols(SymbolKind.Location).Select((location, i) => $"{Escape(location.Text)}: ${{{i + 1}:0}}"));

    private IEnumerable<Suggestion> UndeclaredTargets() =>
        site.Analysis.Tree.Root.Descendants()
            .Where(NamesTarget)
            .Where(name =>
                site.Analysis.Model.SymbolOfToken(name.FirstToken) is not { } symbol || symbol.NameSpan == site.Word)
            .Select(name => new Suggestion(name.Text.Trim('`'), WordKind.Location, name.Text, "not declared yet"))
            .DistinctBy(suggestion => suggestion.Label);

    private static bool NamesTarget(SyntaxNode node) => node.Kind == SyntaxKind.Name && node.Parent!.Value switch
    {
        { Kind: SyntaxKind.Start } start => node.FirstToken == start.FirstToken + 1,
        { Kind: SyntaxKind.Objective or SyntaxKind.Colour or SyntaxKind.Choice or SyntaxKind.At } => true,
        _ => false,
    };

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
        bool hasOtherwise = site.Declaration!.Value.Children.Any(rule =>
            rule.Kind == SyntaxKind.Rule
            && rule.Span.Start != site.Word.Start
            && site.Analysis.Tree.TextOf(rule.FirstToken) == "otherwise");
        return site.Snippets(
        [
            Keyword("when", "when ${1:true} -> $0", "a guard and its choices"),
            .. hasOtherwise
                ? Array.Empty<Suggestion>()
                : [Keyword("otherwise", "otherwise -> $0", "the choices when no other guard holds")],
        ]);
    }

    private IEnumerable<Suggestion> Choices(string[] tokens, IEnumerable<Suggestion> afterwards)
    {
        if (Depth(tokens, "{", "}") <= 0)
        {
            return tokens is [] or [.., "|"]
                ? site.Symbols(IsNotBeingDefined, SymbolKind.Location, SymbolKind.Moves)
                : afterwards;
        }

        string[] update = tokens[Array.LastIndexOf(tokens, "{")..];
        int start = Enumerable.Range(0, update.Length)
            .Last(i => i == 0 || (update[i] == "," && BracketDepth(update[..i]) == 0));
        string[] part = update[(start + 1)..];
        while (part is ["for", _, "in", ..] && Array.IndexOf(part, ":") is > 0 and var colon)
        {
            part = part[(colon + 1)..];
        }

        if (part.Length == 0)
        {
            var assigned = update.Zip(update.Skip(1))
                .Where(pair => pair.Second == ":=")
                .Select(pair => pair.First)
                .ToHashSet();
            bool hasArray = site.Analysis.Model.Symbols.Any(symbol =>
                symbol is { Kind: SymbolKind.Variable, IsArray: true });
            var loop = hasArray
                ? site.Snippets(Keyword("for", "for ${1:i} in ${2:0}..${3:1}: $0", "one assignment for each value"))
                : [];
            return
            [
                .. site.Symbols(variable => !assigned.Contains(Names.Quote(variable.Name)), SymbolKind.Variable),
                .. loop,
            ];
        }

        bool isAfterTarget = part.Length == 1 || (!part.Contains(":=") && part is [.., "]"] && BracketDepth(part) == 0);
        return isAfterTarget ? [] : Expression(part[(Array.LastIndexOf(part, ":=") + 1)..], AllValues, []);
    }

    private IEnumerable<Suggestion> Expression(string[] tokens, SymbolKind[] values, IEnumerable<Suggestion> afterwards)
    {
        if (IsNamingLocal(tokens))
        {
            return IsBinder(tokens[^1]) ? [] : [Word("in")];
        }

        if (!EndsInOperand(tokens))
        {
            return
            [
                .. ValuesOfEnum()
                    .Concat(Locals())
                    .Concat(site.Symbols(IsNotBeingDefined, values))
                    .DistinctBy(name => name.Label),
                Word("true"),
                Word("false"),
                .. site.Snippets(
                    Keyword("if", "if ${1:true} then $2 else $0", "one of two values"),
                    Keyword("abs", "abs($0)", "the absolute value") with { Kind = WordKind.Function },
                    Keyword("min", "min($1, $0)", "the smaller value") with { Kind = WordKind.Function },
                    Keyword("max", "max($1, $0)", "the larger value") with { Kind = WordKind.Function }),
                .. Quantifiers(),
            ];
        }

        string? due = Depth(tokens, "if", "then") > 0 ? "then" : Depth(tokens, "then", "else") > 0 ? "else" : null;
        return due is null && site.StartsLine
            ? afterwards
            : [.. due is null ? Array.Empty<Suggestion>() : [Word(due)], Word("mod"), Word("div")];
    }

    // They are of use mostly with arrays, so a file without any is spared them.
    private IEnumerable<Suggestion> Quantifiers() =>
        !site.Analysis.Model.Symbols.Any(symbol => symbol.IsArray)
            ? []
            : site.Snippets(
                Keyword("forall", "forall ${1:i} in ${2:0}..${3:1}: $0", "true for each value in the range"),
                Keyword("exists", "exists ${1:i} in ${2:0}..${3:1}: $0", "true for some value in the range"),
                Keyword("sum", "sum ${1:i} in ${2:0}..${3:1}: $0", "the sum over the range"));

    private bool IsNotBeingDefined(Symbol symbol) =>
        symbol.Kind == SymbolKind.Location
        || symbol.Varies
        || symbol.Declaration.FirstToken != site.Declaration!.Value.FirstToken;
}
