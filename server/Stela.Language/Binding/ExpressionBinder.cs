using Stela.Logic;

namespace Stela.Language;

/// <summary>Turns syntax into terms and updates: the part that both formats share.</summary>
internal abstract class ExpressionBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, KnownUpdate> _updates = [];

    // What is being bound, if that may not depend on an input.
    private string? _withoutInputs;

    public static IReadOnlyDictionary<Variable, Expr> NoUpdate { get; } = new Dictionary<Variable, Expr>();

    public TermBuilder Terms { get; } = new(tree.Source, tree.Format, diagnostics);

    protected TokenList Tokens => tree.Tokens;

    protected SymbolTable Symbols => symbols;

    public BoundTerm? Bind(SyntaxNode node) => node.Kind switch
    {
        SyntaxKind.Name => BindName(node),
        SyntaxKind.Number => BindNumber(node),
        SyntaxKind.Boolean => new(Expr.Bool(Tokens.Text(node.FirstToken) is "true"), Sort.Bool, node.Span),
        SyntaxKind.Let => BindLet(node),
        _ => BindOperation(node),
    };

    public Expr? BindCondition(SyntaxNode node) => Terms.Expect(Bind(node), Sort.Bool)?.Value;

    /// <param name="role">"An invariant", for the message if it reads an input.</param>
    public Expr? BindStateCondition(SyntaxNode node, string role)
    {
        _withoutInputs = role;
        var condition = BindCondition(node);
        _withoutInputs = null;
        return condition;
    }

    /// <summary>Updates with the same text are bound once and shared: a generated game repeats a few of them endlessly.</summary>
    public IReadOnlyDictionary<Variable, Expr>? BindUpdate(SyntaxNode node)
    {
        var text = tree.Source.Text.AsSpan(node.Span.Start, node.Span.Length);
        var known = _updates.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!node.HasError && known.TryGetValue(text, out var earlier))
        {
            symbols.CopyUses(earlier.Node, node);
            return earlier.Update;
        }

        int offered = diagnostics.Offered;
        var update = BindAssignments(node);
        if (update is not null && diagnostics.Offered == offered && !text.Contains("let", StringComparison.Ordinal))
        {
            known[text] = new(node, update);
        }

        return update;
    }

    public BoundTerm? BindNumber(SyntaxNode node)
    {
        string text = FoldedText.WithPlainMinus(Tokens.Text(node.FirstToken)).ToString();
        if (text.Length - text.AsSpan().Count('.') - (text[0] == '-' ? 1 : 0) > GameLimits.Digits)
        {
            return Terms.TooManyDigits(node.Span);
        }

        int point = text.IndexOf('.');
        if (point >= 0 && text.IndexOf('.', point + 1) is >= 0 and var extra)
        {
            if (text.AsSpan(extra).ContainsAnyExcept('.', '0'))
            {
                return Terms.Fail(DiagnosticCodes.Syntax, node.Span, $"{Wording.Quote(text)} is not a number: it has a second decimal point.");
            }

            diagnostics.Add(new(DiagnosticCodes.MalformedNumber, node.Span, $"{Wording.Quote(text)} has a second decimal point, and is read as {Wording.Quote(text[..extra])}.")
            {
                Fixes = [QuickFix.Replace(node.Span, text[..extra])],
            });
            text = text[..extra];
        }

        return new(Terms.Share(Expr.Number(Rational.Parse(text))), point < 0 ? Sort.Int : Sort.Real, node.Span);
    }

    /// <summary>For a node without syntax errors, whose children are bound.</summary>
    protected abstract BoundTerm? Combine(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands);

    protected BoundTerm? UnknownFunction(int token, IReadOnlyList<string> functions)
    {
        string name = Tokens.Text(token).ToString();
        string? meant = Spelling.Closest(name, functions);
        diagnostics.Add(new(
            DiagnosticCodes.UnknownName,
            Tokens.Span(token),
            $"{Wording.Quote(name)} is not a function.{(meant is null ? $" Use {Wording.Alternatives(functions)}." : Wording.DidYouMean(meant))}")
        {
            Fixes = meant is null ? [] : [QuickFix.Replace(Tokens.Span(token), meant)],
        });
        return null;
    }

    /// <summary>Null if the count is right.</summary>
    protected string? WrongArity(int functionToken, int count, int fewest, int most) => count >= fewest && count <= most ? null
        : $"{SyntaxErrors.Quote(Tokens, functionToken)} takes {(most > fewest ? "at least " : "")}{fewest} argument{(fewest > 1 ? "s" : "")}, but has {count}.";

    private BoundTerm? BindOperation(SyntaxNode node)
    {
        var children = node.Children.ToArray();
        var operands = new BoundTerm?[children.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = Bind(children[i]);
        }

        return node.HasError ? null
            : node.Kind != SyntaxKind.Parenthesized ? Combine(node, children, operands)
            : operands[0] is { } inner ? inner with { Span = node.Span }
            : null;
    }

    private BoundTerm? BindName(SyntaxNode node)
    {
        if (symbols.Resolve(node, isTarget: false) is not { Term: { } term } symbol)
        {
            return null;
        }

        if (_withoutInputs is not null && term.Reads is { Kind: SymbolKind.Input } input)
        {
            string subject = input == symbol ? "is an input" : $"depends on {input.Description}";
            return Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, $"{_withoutInputs} speaks of variables only, but {Wording.Quote(symbol.Name)} {subject}.");
        }

        return term with { Span = node.Span };
    }

    // The bindings are simultaneous, as in SMT-LIB.
    private BoundTerm? BindLet(SyntaxNode node)
    {
        List<Symbol> locals = [];
        HashSet<string> names = [];
        foreach (var child in node.Children)
        {
            if (child.Kind != SyntaxKind.Binding)
            {
                var body = symbols.Within(locals, () => Bind(child));
                return node.HasError || body is null ? null : body with { Span = node.Span };
            }

            if (child.Children.ToArray() is [var name, .. var rest])
            {
                var local = symbols.Create(name, SymbolKind.Local, child);
                local.Term = rest is [var value] ? Bind(value) : null;
                locals.Add(local);
                if (!names.Add(local.Name))
                {
                    diagnostics.Add(DiagnosticCodes.DuplicateName, name.Span, $"This 'let' binds {Wording.Quote(local.Name)} twice. Rename one of the two.");
                }
            }
        }

        return null;
    }

    private Dictionary<Variable, Expr>? BindAssignments(SyntaxNode node)
    {
        Dictionary<Variable, Expr> update = [];
        HashSet<Symbol> assigned = [];
        bool isSound = !node.HasError;
        foreach (var assignment in node.Children)
        {
            var parts = assignment.Children.ToArray();
            var target = parts is [var name, ..] ? ResolveAssigned(name, assigned) : null;
            var value = parts is [_, var expression] ? Bind(expression) : null;
            if (target is not null && Terms.Expect(value, target.Sort) is { } checkedValue)
            {
                update[target] = checkedValue.Value;
            }
            else
            {
                isSound = false;
            }
        }

        return isSound ? update : null;
    }

    private Variable? ResolveAssigned(SyntaxNode name, HashSet<Symbol> assigned)
    {
        if (symbols.Resolve(name, isTarget: false) is not { } symbol)
        {
            return null;
        }

        string? problem = symbol.Kind switch
        {
            SymbolKind.Input => $"The environment picks {symbol.Description}, so the system cannot assign to it. Assign to a variable.",
            not SymbolKind.Variable => $"Only a variable can be assigned to, not {symbol.Description}.",
            _ => assigned.Add(symbol) ? null : $"This update assigns to {Wording.Quote(symbol.Name)} twice. All its assignments happen at once, so keep one.",
        };
        return problem is null ? symbol.Value?.Variable : Terms.Fail(DiagnosticCodes.InvalidAssignment, name.Span, problem)?.Value.Variable;
    }

    private sealed record KnownUpdate(SyntaxNode Node, IReadOnlyDictionary<Variable, Expr> Update);
}
