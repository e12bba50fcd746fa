using Stela.Logic;

namespace Stela.Language;

/// <summary>Turns syntax into terms and updates: the part that the formats share.</summary>
internal abstract class ExpressionBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, KnownUpdate> _updates = [];

    // Set while binding a condition that may not read everything.
    private Limitation? _limitation;

    public static IReadOnlyDictionary<Variable, Expr> NoUpdate { get; } = new Dictionary<Variable, Expr>();

    public TermBuilder Terms { get; } = new(tree.Source, tree.Format, diagnostics);

    protected TokenList Tokens => tree.Tokens;

    protected SymbolTable Symbols => symbols;

    public virtual BoundTerm? Bind(SyntaxNode node) => node.Kind switch
    {
        SyntaxKind.Name => BindName(node),
        SyntaxKind.Number => BindNumber(node),
        SyntaxKind.Boolean => new(Expr.Bool(Tokens.Text(node.FirstToken) is "true"), Sort.Bool, node.Span),
        SyntaxKind.Let => BindLet(node),
        _ => BindOperation(node),
    };

    public Expr? BindCondition(SyntaxNode node) => Terms.Expect(Bind(node), Sort.Bool)?.Value;

    /// <summary>A condition that reads nothing that a round picks later than the values of this kind.</summary>
    /// <param name="role">"An invariant", for the message if it does.</param>
    public BoundTerm? BindLimited(SyntaxNode node, SymbolKind latest, string role)
    {
        _limitation = new(latest, role);
        var condition = Terms.Expect(Bind(node), Sort.Bool);
        _limitation = null;
        return condition;
    }

    /// <summary>
    /// Updates with the same text are bound once and shared: a generated game repeats a few of them endlessly.
    /// </summary>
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
        if (update is not null && diagnostics.Offered == offered && IsIndependentOfPlace(text))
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
                return Terms.Fail(
                    DiagnosticCodes.Syntax,
                    node.Span,
                    $"{Wording.Quote(text)} is not a number: it has a second decimal point.");
            }

            diagnostics.Add(
                new(
                    DiagnosticCodes.MalformedNumber,
                    node.Span,
                    $"{Wording.Quote(text)} has a second decimal point, and is read as {Wording.Quote(text[..extra])}.")
                {
                    Fixes = [QuickFix.Replace(node.Span, text[..extra])],
                });
            text = text[..extra];
        }

        return new(Terms.Share(Expr.Number(Rational.Parse(text))), point < 0 ? Sort.Int : Sort.Real, node.Span);
    }

    /// <summary>The variable or array on the left of an assignment, or null after an error.</summary>
    public Symbol? ResolveAssigned(SyntaxNode name)
    {
        var symbol = symbols.Resolve(name, isTarget: false);
        if (symbol is null or { Kind: SymbolKind.Variable })
        {
            return symbol;
        }

        diagnostics.Add(DiagnosticCodes.InvalidAssignment, name.Span, symbol.Kind switch
        {
            SymbolKind.Input =>
                $"The environment picks {symbol.Description}, so the system cannot assign to it. Assign to a variable.",
            SymbolKind.Control =>
                $"The system picks {symbol.Description} before the guards are read. Test it in a guard, "
                    + "or assign to a variable.",
            _ => $"Only a variable can be assigned to, not {symbol.Description}.",
        });
        return null;
    }

    public void ReportAssignedTwice(TextSpan span, string name) => diagnostics.Add(
        DiagnosticCodes.InvalidAssignment,
        span,
        $"This update assigns to {Wording.Quote(name)} twice. All its assignments happen at once, so keep one.");

    /// <summary>Reports a use that reads what the condition around it may not.</summary>
    protected bool MayRead(Symbol used, Symbol? reads, TextSpan span)
    {
        if (_limitation is not var (latest, role) || Symbol.Stage(reads?.Kind) <= Symbol.Stage(latest))
        {
            return true;
        }

        string allowed = latest == SymbolKind.Input ? "inputs and variables" : "variables";
        string subject =
            reads != used ? $"depends on {reads!.Description}"
            : used.Kind == SymbolKind.Input ? "is an input"
            : "is a control";
        diagnostics.Add(
            DiagnosticCodes.TypeMismatch,
            span,
            $"{role} speaks of {allowed} only, but {Wording.Quote(used.Name)} {subject}.");
        return false;
    }

    /// <summary>For a node without syntax errors, whose children are bound.</summary>
    protected abstract BoundTerm? Combine(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands);

    protected BoundTerm? UnknownFunction(int token, IReadOnlyList<string> functions)
    {
        string name = Tokens.Text(token).ToString();
        string? meant = Spelling.Closest(name, functions);
        string advice = meant is null ? $" Use {Wording.Alternatives(functions)}." : Wording.DidYouMean(meant);
        diagnostics.Add(new(
            DiagnosticCodes.UnknownName,
            Tokens.Span(token),
            $"{Wording.Quote(name)} is not a function.{advice}")
        {
            Fixes = meant is null ? [] : [QuickFix.Replace(Tokens.Span(token), meant)],
        });
        return null;
    }

    /// <summary>Null if the count is right.</summary>
    protected string? WrongArity(int functionToken, int count, int fewest, int most) =>
        count >= fewest && count <= most
            ? null
            : $"{SyntaxErrors.Quote(Tokens, functionToken)} takes "
                + $"{(most > fewest ? "at least " : "")}{Wording.Count(fewest, "argument")}, but has {count}.";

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

    // Local names and indices refer to their own place in the text.
    private static bool IsIndependentOfPlace(ReadOnlySpan<char> update) =>
        !update.Contains("let", StringComparison.Ordinal)
        && !update.Contains("..", StringComparison.Ordinal)
        && !update.Contains('[');

    protected virtual BoundTerm? BindName(SyntaxNode node)
    {
        var symbol = symbols.Resolve(node, isTarget: false);
        if (symbol?.Term is { } term)
        {
            return MayRead(symbol, term.Reads, node.Span) ? term with { Span = node.Span } : null;
        }

        string? problem = symbol switch
        {
            { Array: not null } =>
                $"{Wording.Quote(symbol.Name)} is an array. Name an element, "
                    + $"as in {Wording.Quote(node.Text + "[0]")}, or use forall, exists or sum.",
            { Parameters.Count: > 0 and var count } =>
                $"{Wording.Quote(symbol.Name)} takes {Wording.Count(count, "argument")}, in parentheses.",
            _ => null,
        };
        return problem is null ? null : Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, problem);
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
                    diagnostics.Add(
                        DiagnosticCodes.DuplicateName,
                        name.Span,
                        $"This 'let' binds {Wording.Quote(local.Name)} twice. Rename one of the two.");
                }
            }
        }

        return null;
    }

    protected virtual Dictionary<Variable, Expr>? BindAssignments(SyntaxNode node)
    {
        Dictionary<Variable, Expr> update = [];
        HashSet<Symbol> assigned = [];
        bool isSound = !node.HasError;
        foreach (var assignment in node.Children)
        {
            var parts = assignment.Children.ToArray();
            var target = parts is [var name, ..] ? ResolveAssignedOnce(name, assigned) : null;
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

    private Variable? ResolveAssignedOnce(SyntaxNode name, HashSet<Symbol> assigned)
    {
        var symbol = ResolveAssigned(name);
        if (symbol is not null && !assigned.Add(symbol))
        {
            ReportAssignedTwice(name.Span, symbol.Name);
            return null;
        }

        return symbol?.Value?.Variable;
    }

    private sealed record Limitation(SymbolKind Latest, string Role);

    private sealed record KnownUpdate(SyntaxNode Node, IReadOnlyDictionary<Variable, Expr> Update);
}
