namespace Stela.Language;

/// <summary>The namespaces of a file, and the symbol behind each token.</summary>
internal sealed class SymbolTable(SyntaxTree tree, DiagnosticBag diagnostics)
{
    private const int MostComparisons = 100_000;

    private readonly Dictionary<string, Symbol> _values = [];
    private readonly Dictionary<string, Symbol> _targets = [];
    private readonly Dictionary<string, Symbol> _types = [];
    private readonly List<Symbol> _declared = [];
    private readonly Symbol?[] _ofToken = new Symbol?[tree.TokenCount];

    // Names in text that the parser skipped. That text may have declared them.
    private readonly HashSet<string> _skipped = [];

    // The local names in scope, which hide values.
    private Dictionary<string, Symbol> _locals = [];

    // Of spellings. In a file with thousands of names and of errors, only the first errors get a suggestion.
    private long _comparisons;

    public IReadOnlyList<Symbol> Declared => _declared;

    /// <summary>A comment that is never closed may have swallowed any declaration or use.</summary>
    public bool HasLostItsEnd { get; } = tree.Tokens.EndsInOpenComment;

    public Symbol? OfToken(int token) => (uint)token < (uint)_ofToken.Length ? _ofToken[token] : null;

    public bool WasSkipped(string name) => _skipped.Contains(name) || HasLostItsEnd;

    /// <summary>The symbol nearest in spelling, as a name, or a Boolean literal.</summary>
    public static string? Suggest(string name, bool isTarget, IEnumerable<Symbol> symbols) =>
        Spelling.Closest(
            name,
            symbols.Where(symbol => symbol.Namespace == NamespaceOf(isTarget))
                .Select(symbol => symbol.Name)
                .Concat(isTarget ? [] : ["true", "false"]));

    /// <summary>Null if the name is taken.</summary>
    public Symbol? Declare(SyntaxNode name, SymbolKind kind, SyntaxNode declaration)
    {
        var symbol = Create(name, kind, declaration);
        var scope = Scope(symbol.Namespace);
        if (scope.TryAdd(symbol.Name, symbol))
        {
            _declared.Add(symbol);
            return symbol;
        }

        var first = scope[symbol.Name];
        _ofToken[name.FirstToken] = null;
        diagnostics.Add(
            new(
                DiagnosticCodes.DuplicateName,
                name.Span,
                $"This name is taken by {first.Description}. Rename or remove one of the two.")
            {
                Related = [new(first.NameSpan, "The first declaration")],
            });
        return null;
    }

    /// <summary>Lists a symbol whose scope the caller keeps, such as a location of one game among several.</summary>
    public void List(Symbol symbol) => _declared.Add(symbol);

    /// <summary>A symbol in no namespace yet.</summary>
    public Symbol Create(SyntaxNode name, SymbolKind kind, SyntaxNode declaration) =>
        _ofToken[name.FirstToken] = new(tree.NameOf(name.FirstToken).ToString(), kind, name, declaration);

    /// <summary>The symbol of a local name. Text that is written out several times keeps the same one.</summary>
    public Symbol Local(SyntaxNode name, SyntaxNode declaration) =>
        OfToken(name.FirstToken) is { } known && known.NameToken == name.FirstToken
            ? known
            : Create(name, SymbolKind.Local, declaration);

    /// <summary>Binds something in which local names hide others.</summary>
    public T Within<T>(IReadOnlyList<Symbol> locals, Func<T> bind)
    {
        var hidden = locals.Select(local => _locals.GetValueOrDefault(local.Name)).ToList();
        foreach (var local in locals)
        {
            _locals[local.Name] = local;
        }

        var result = bind();
        for (int i = 0; i < locals.Count; i++)
        {
            _locals.Remove(locals[i].Name);
            if (hidden[i] is { } outer)
            {
                _locals[outer.Name] = outer;
            }
        }

        return result;
    }

    /// <summary>
    /// Binds the body of a definition, which sees its parameters and none of the local names around its use.
    /// </summary>
    public T Only<T>(IReadOnlyList<Symbol> parameters, Func<T> bind)
    {
        var outer = _locals;
        _locals = [];
        var result = Within(parameters, bind);
        _locals = outer;
        return result;
    }

    public Symbol? Find(int token, bool isTarget) => Find(token, NamespaceOf(isTarget));

    public Symbol? Find(int token, Namespace names)
    {
        var name = tree.NameOf(token);
        var local = names == Namespace.Values && _locals.Count > 0 ? Lookup(_locals, name) : null;
        return local ?? Lookup(Scope(names), name);
    }

    /// <summary>Records the use, or reports that the name is unknown.</summary>
    public Symbol? Resolve(SyntaxNode name, bool isTarget)
    {
        if (Find(name.FirstToken, isTarget) is { } symbol)
        {
            return Use(name.FirstToken, symbol);
        }

        ReportUnknown(name, isTarget);
        return null;
    }

    /// <summary>Gives a node the symbols of an earlier one with the same text.</summary>
    public void CopyUses(SyntaxNode from, SyntaxNode to) =>
        Array.Copy(_ofToken, from.FirstToken, _ofToken, to.FirstToken, to.EndToken - to.FirstToken);

    public void ResolveSkipped(SyntaxNode skipped)
    {
        ResolveLoosely(skipped);
        for (int token = skipped.FirstToken; token < skipped.EndToken; token++)
        {
            if (tree.Tokens.Kind(token) is TokenKind.Name or TokenKind.Keyword)
            {
                _skipped.GetAlternateLookup<ReadOnlySpan<char>>().Add(tree.NameOf(token));
            }
        }
    }

    /// <summary>
    /// Guesses the uses in text that is not bound, so that rename finds them and nothing seems unused.
    /// </summary>
    public void ResolveLoosely(SyntaxNode node)
    {
        for (int token = node.FirstToken; token < node.EndToken; token++)
        {
            bool isTarget =
                node.Kind == SyntaxKind.Objective
                || (token > 0 && tree.Tokens.Text(token - 1) is "->" or "|" or "start" or "init" or "trans" or "at");
            if (tree.Tokens.Kind(token) == TokenKind.Name
                && (Find(token, isTarget) ?? Find(token, !isTarget) ?? Find(token, Namespace.Types)) is { } symbol)
            {
                Use(token, symbol);
            }
        }
    }

    /// <summary>Records that the token stands for the symbol.</summary>
    public Symbol Use(int token, Symbol symbol)
    {
        symbol.IsUsed = true;
        return _ofToken[token] = symbol;
    }

    private static Namespace NamespaceOf(bool isTarget) => isTarget ? Namespace.Targets : Namespace.Values;

    private static Symbol? Lookup(Dictionary<string, Symbol> scope, ReadOnlySpan<char> name) =>
        scope.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var symbol) ? symbol : null;

    private Dictionary<string, Symbol> Scope(Namespace names) => names switch
    {
        Namespace.Targets => _targets,
        Namespace.Types => _types,
        _ => _values,
    };

    private void ReportUnknown(SyntaxNode node, bool isTarget)
    {
        string name = tree.NameOf(node.FirstToken).ToString();
        if (!diagnostics.Accepts(DiagnosticCodes.UnknownName) || WasSkipped(name))
        {
            diagnostics.NoteWithheld();
            return;
        }

        string? suggestion = _comparisons < MostComparisons ? Suggest(name, isTarget, _declared) : null;
        _comparisons += _declared.Count;
        var other = Find(node.FirstToken, !isTarget) ?? Find(node.FirstToken, Namespace.Types);

        // Whatever was meant is not unused as well.
        if ((other ?? (isTarget ? _targets : _values).GetValueOrDefault(suggestion ?? "")) is { } meant)
        {
            meant.IsUsed = true;
        }

        string problem =
            other is not null
                ? $"Expected {(isTarget ? "a location" : "a value")} here, but this is {other.Description}."
            : isTarget ? $"There is no location {Wording.Quote(name)}."
            : $"{Wording.Quote(name)} is not declared.";
        string advice =
            suggestion is not null || other is not null
                ? Wording.DidYouMean(suggestion)
                : " Declare it, or correct the name.";
        diagnostics.Add(DiagnosticCodes.UnknownName, node.Span, problem + advice);
    }
}
