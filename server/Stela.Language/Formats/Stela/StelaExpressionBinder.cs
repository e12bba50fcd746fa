using System.Numerics;
using Stela.Games;
using Stela.Logic;
using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>The infix expressions of <c>.stela</c>.</summary>
internal sealed class StelaExpressionBinder : ExpressionBinder
{
    private readonly DiagnosticBag _diagnostics;
    private readonly Dictionary<IReadOnlyDictionary<Variable, Expr>, Obligation> _updateObligations = [];
    private bool _isInFormula;

    public StelaExpressionBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
        : base(tree, symbols, diagnostics)
    {
        _diagnostics = diagnostics;
        Expansion = new(this, symbols, diagnostics);
        Arrays = new(this, symbols);
    }

    public Expansion Expansion { get; }

    public ArrayBinder Arrays { get; }

    public override BoundTerm? Bind(SyntaxNode node)
    {
        if (!Expansion.TryEnter(node))
        {
            return null;
        }

        var term = node.Kind switch
        {
            SyntaxKind.Index => BindElement(node, variable => variable),
            SyntaxKind.Primed => BindPrimed(node),
            SyntaxKind.Quantifier => BindQuantifier(node),
            SyntaxKind.Temporal or SyntaxKind.Until or SyntaxKind.At => RefuseTemporal(node),
            SyntaxKind.Call
                when Symbols.Find(node.FirstToken, isTarget: false) is { Parameters.Count: > 0 } definition =>
                Expansion.Call(Symbols.Use(node.FirstToken, definition), node, node.Children.ToArray()),
            _ => base.Bind(node),
        };
        Expansion.Leave();
        return term;
    }

    /// <summary>Allows primes while it binds.</summary>
    public Ltl? InFormula(Func<Ltl?> bind)
    {
        _isInFormula = true;
        var formula = bind();
        _isInFormula = false;
        return formula;
    }

    /// <param name="role">"A range", for the message if the value varies.</param>
    public BoundTerm? BindConstant(SyntaxNode node, string role, string advice = "")
    {
        var term = Bind(node);
        return term?.Reads is { } varying
            ? Terms.Fail(
                DiagnosticCodes.TypeMismatch,
                node.Span,
                $"{role} is constant, but this depends on {varying.Description}.{advice}")
            : term;
    }

    /// <summary>An integer that decides how much is written out.</summary>
    public BigInteger? BindWholeNumber(SyntaxNode node, string role, Cause ifUnknown)
    {
        var term = Terms.Expect(BindConstant(node, role), Sort.Int);

        // A term that reads no variable and still has no value holds the constant that is being solved for.
        if (term is { Value.IsConstant: false })
        {
            _diagnostics.Add(
                new(DiagnosticCodes.TypeMismatch, node.Span, $"{role} must be known.") { Cause = ifUnknown });
            return null;
        }

        return term?.Value.Value.Numerator;
    }

    /// <summary>Those of an update that <see cref="ExpressionBinder.BindUpdate"/> has returned.</summary>
    public Obligation? ObligationOf(IReadOnlyDictionary<Variable, Expr> update) =>
        _updateObligations.GetValueOrDefault(update);

    /// <summary>Reports a call with another number of arguments.</summary>
    public bool HasArity(SyntaxNode call, int count)
    {
        string? problem = WrongArity(call.FirstToken, call.Children.Count(), count, count);
        if (problem is not null)
        {
            Terms.Fail(DiagnosticCodes.TypeMismatch, call.Span, problem);
        }

        return problem is null;
    }

    protected override Dictionary<Variable, Expr>? BindAssignments(SyntaxNode node)
    {
        var binder = new UpdateBinder(this, _diagnostics);
        var update = binder.Bind(node);
        if (update is not null && binder.Obligation is { } obligation)
        {
            _updateObligations[update] = obligation;
        }

        return update;
    }

    protected override BoundTerm? Combine(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands) =>
        node.Kind switch
        {
            SyntaxKind.Conditional => Conditional(node, operands),
            SyntaxKind.Implication => Terms.Apply(Operator.Implies, node.Span, operands),
            SyntaxKind.Disjunction => Terms.Apply(Operator.Or, node.Span, operands),
            SyntaxKind.Conjunction => Terms.Apply(Operator.And, node.Span, operands),
            SyntaxKind.Comparison => Comparison(node, children, operands),
            SyntaxKind.Sum => Sum(node, children, operands),
            SyntaxKind.Product => Product(node, children, operands),
            SyntaxKind.Unary => Terms.Apply(
                Tokens.Type(node.FirstToken) == MINUS ? Operator.Negate : Operator.Not, node.Span, operands),
            _ => Call(node, children, operands),
        };

    private Operator OperatorBefore(SyntaxNode operand) => Tokens.Type(operand.FirstToken - 1) switch
    {
        EQUAL => Operator.Equal,
        NOT_EQUAL => Operator.Distinct,
        LESS => Operator.Less,
        AT_MOST => Operator.AtMost,
        GREATER => Operator.Greater,
        AT_LEAST => Operator.AtLeast,
        PLUS => Operator.Add,
        MINUS => Operator.Negate,
        TIMES => Operator.Multiply,
        SLASH => Operator.Divide,
        DIV => Operator.Div,
        _ => Operator.Mod,
    };

    private BoundTerm? Conditional(SyntaxNode node, BoundTerm?[] operands)
    {
        var result = operands[^1];
        for (int i = operands.Length - 3; i >= 0; i -= 2)
        {
            result = Terms.Apply(Operator.Ite, node.Span, operands[i], operands[i + 1], result);
        }

        return result;
    }

    private BoundTerm? Comparison(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands)
    {
        var links = new BoundTerm?[children.Length - 1];
        for (int i = 1; i < children.Length; i++)
        {
            var op = OperatorBefore(children[i]);
            if (links.Length > 1 && op is Operator.Equal or Operator.Distinct)
            {
                return Terms.Fail(
                    DiagnosticCodes.Syntax,
                    Tokens.Span(children[i].FirstToken - 1),
                    "Only <, <=, > and >= form chains. Join the comparisons with '&&', or put one in parentheses.");
            }

            // An operand of the wrong type is in two links, and is reported in the first.
            if ((links[i - 1] = Terms.Apply(op, node.Span, operands[i - 1], operands[i])) is null)
            {
                return null;
            }
        }

        return links.Length == 1 ? links[0] : Terms.Apply(Operator.And, node.Span, links);
    }

    private BoundTerm? Sum(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands)
    {
        for (int i = 1; i < children.Length; i++)
        {
            if (OperatorBefore(children[i]) == Operator.Negate)
            {
                operands[i] = Terms.Apply(Operator.Negate, children[i].Span, operands[i]);
            }
        }

        return Terms.Apply(Operator.Add, node.Span, operands);
    }

    private BoundTerm? Product(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands)
    {
        var result = operands[0];
        for (int i = 1; i < children.Length; i++)
        {
            result = Terms.Apply(OperatorBefore(children[i]), node.Span.Through(children[i].Span), result, operands[i]);
        }

        return result;
    }

    private BoundTerm? BindElement(SyntaxNode node, Func<Variable, Variable> atTime) =>
        Arrays.BindSubscript(node) is { } subscript && MayRead(subscript.Array, subscript.Array, node.Span)
            ? Arrays.Read(subscript, atTime)
            : null;

    private BoundTerm? BindPrimed(SyntaxNode node)
    {
        var first = node.Children.First();
        int afterName = Tokens.Type(node.FirstToken + 1);
        if (afterName == OPEN)
        {
            Symbols.ResolveLoosely(node);
            return Terms.Fail(
                DiagnosticCodes.TypeMismatch,
                node.Span,
                "Only a variable takes a prime. Put it on those in the arguments.");
        }

        var term = afterName == OPEN_BRACKET ? BindElement(node, Specification.Primed) : Bind(first);
        if (term is null || Symbols.OfToken(node.FirstToken) is not { } symbol)
        {
            return null;
        }

        string? problem = !_isInFormula ? "A prime stands only in the formula of an 'assume' or a 'guarantee'."
            : symbol.Kind is SymbolKind.Input or SymbolKind.Control
                ? $"Only a variable takes a prime, not {symbol.Description}. Use 'next' to speak of the next round."
            : symbol.Kind != SymbolKind.Variable ? $"Only a variable takes a prime, not {symbol.Description}."
            : null;
        return problem is not null ? Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, problem)
            : symbol.IsArray ? term
            : term with { Value = Terms.Share(Expr.Of(Specification.Primed(symbol.Variables[0]))), Span = node.Span };
    }

    private BoundTerm? BindQuantifier(SyntaxNode node)
    {
        var (op, neutral) = Tokens.Type(node.FirstToken) switch
        {
            FORALL => (Operator.And, Expr.True),
            EXISTS => (Operator.Or, Expr.False),
            _ => (Operator.Add, Expr.Number(0)),
        };
        if (op == Operator.Add && !node.HasError && ComparisonAfterSummand(node) is { } comparison)
        {
            return RefuseComparedSummand(node, comparison);
        }

        var sort = op == Operator.Add ? Sort.Real : Sort.Bool;
        return Expansion.ForEach(node, body => Terms.Expect(Bind(body), sort)) switch
        {
            null => null,
            [] => new(neutral, neutral.Sort, node.Span),

            // No instance may rely on the ones before it, as an operand of `&&` may.
            var instances => Terms.Apply(
                op,
                node.Span,
                [.. instances.Select(instance => instance with { Obligation = null })]) is { } whole
                ? whole with
                {
                    Obligation = Obligation.All(instances.Select(instance => instance.Obligation)),
                }
                : null,
        };
    }

    // In `sum i in 0..2: q[i] <= 5 && ok`, the comparison that the author meant to stand outside the sum.
    private static SyntaxNode? ComparisonAfterSummand(SyntaxNode sum)
    {
        var node = sum.Children.Last();
        node = node.Kind == SyntaxKind.Conditional ? node.Children.Last() : node;
        while (node.Kind is SyntaxKind.Implication or SyntaxKind.Disjunction or SyntaxKind.Conjunction)
        {
            node = node.Children.First();
        }

        return node.Kind == SyntaxKind.Comparison ? node : null;
    }

    private BoundTerm? RefuseComparedSummand(SyntaxNode sum, SyntaxNode comparison)
    {
        // The body is still bound, for navigation. Its type errors would be echoes.
        bool wasMuted = _diagnostics.IsMuted;
        _diagnostics.IsMuted = true;
        Expansion.ForEach(sum, body => Terms.Expect(Bind(body), Sort.Real));
        _diagnostics.IsMuted = wasMuted;

        var summand = comparison.Children.First();
        const string Message = "The body of 'sum' reaches as far right as it can, so it takes in this comparison. "
            + "Put the sum in parentheses, or count with 'if … then 1 else 0'.";
        TextEdit[] parentheses = [TextEdit.Insert(sum.Span.Start, "("), TextEdit.Insert(summand.Span.End, ")")];
        _diagnostics.Add(new(DiagnosticCodes.TypeMismatch, Tokens.Span(summand.EndToken), Message)
        {
            Fixes = [new("Put the sum in parentheses", parentheses)],
        });
        return null;
    }

    private BoundTerm? RefuseTemporal(SyntaxNode node)
    {
        Symbols.ResolveLoosely(node);
        int keyword = node.Kind == SyntaxKind.Until ? node.Children.First().EndToken : node.FirstToken;
        string word = SyntaxErrors.Quote(Tokens, keyword);
        return Terms.Fail(DiagnosticCodes.TypeMismatch, Tokens.Span(keyword), _isInFormula
            ? $"{word} cannot stand inside a number, an index or an argument. Move it outside."
            : $"{word} stands only in the formula of an 'assume' or a 'guarantee'.");
    }

    private BoundTerm? Call(SyntaxNode node, SyntaxNode[] arguments, BoundTerm?[] operands)
    {
        var name = Tokens.Text(node.FirstToken);
        if (name is "clamp" && arguments is [var value, var low, var high])
        {
            string spelledOut = $"min(max({value.Text}, {low.Text}), {high.Text})";
            string message = "'clamp' is not a function. Write it with min and max.";
            _diagnostics.Add(new(DiagnosticCodes.UnknownName, Tokens.Span(node.FirstToken), message)
            {
                Fixes = [QuickFix.Replace(node.Span, spelledOut)],
            });
            return null;
        }

        if (name is not ("abs" or "min" or "max"))
        {
            return RefuseCall(node);
        }

        bool isAbs = name is "abs";
        return WrongArity(node.FirstToken, operands.Length, isAbs ? 1 : 2, isAbs ? 1 : int.MaxValue) is { } problem
            ? Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, problem)
            : isAbs ? Terms.Apply(Operator.Abs, node.Span, operands)
            : Terms.Chain(name is "min" ? Operator.Min : Operator.Max, node.Span, operands);
    }

    private BoundTerm? RefuseCall(SyntaxNode node)
    {
        var symbol = Symbols.Find(node.FirstToken, isTarget: false);
        if (symbol is { IsArray: true } && node.Children.ToArray() is [var index])
        {
            Symbols.Use(node.FirstToken, symbol);
            _diagnostics.Add(
                new(DiagnosticCodes.TypeMismatch, node.Span, "An array takes its index in square brackets.")
                {
                    Fixes = [QuickFix.Replace(node.Span, $"{Tokens.Text(node.FirstToken)}[{index.Text}]")],
                });
            return null;
        }

        if (symbol is { Declaration.HasError: true } || Symbols.WasSkipped(Tokens.Text(node.FirstToken).ToString()))
        {
            _diagnostics.NoteWithheld();
            return null;
        }

        var defined = _diagnostics.Accepts(DiagnosticCodes.UnknownName)
            ? Symbols.Declared.Where(other => other.Parameters.Count > 0)
            : [];
        return UnknownFunction(
            node.FirstToken,
            ["abs", "min", "max", .. defined.Take(20).Select(other => Names.Quote(other.Name))]);
    }
}
