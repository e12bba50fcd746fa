using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>The infix expressions of <c>.stela</c>.</summary>
internal sealed class StelaExpressionBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics) : ExpressionBinder(tree, symbols, diagnostics)
{
    protected override BoundTerm? Combine(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands) => node.Kind switch
    {
        SyntaxKind.Conditional => Conditional(node, operands),
        SyntaxKind.Implication => Terms.Apply(Operator.Implies, node.Span, operands),
        SyntaxKind.Disjunction => Terms.Apply(Operator.Or, node.Span, operands),
        SyntaxKind.Conjunction => Terms.Apply(Operator.And, node.Span, operands),
        SyntaxKind.Comparison => Comparison(node, children, operands),
        SyntaxKind.Sum => Sum(node, children, operands),
        SyntaxKind.Product => Product(node, children, operands),
        SyntaxKind.Unary => Terms.Apply(Tokens.Type(node.FirstToken) == MINUS ? Operator.Negate : Operator.Not, node.Span, operands),
        _ => Call(node, operands),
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

    private BoundTerm? Call(SyntaxNode node, BoundTerm?[] operands)
    {
        var name = Tokens.Text(node.FirstToken);
        if (name is not ("abs" or "min" or "max"))
        {
            return UnknownFunction(node.FirstToken, ["abs", "min", "max"]);
        }

        bool isAbs = name is "abs";
        return WrongArity(node.FirstToken, operands.Length, isAbs ? 1 : 2, isAbs ? 1 : int.MaxValue) is { } problem
            ? Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, problem)
            : isAbs ? Terms.Apply(Operator.Abs, node.Span, operands)
            : Terms.Chain(name is "min" ? Operator.Min : Operator.Max, node.Span, operands);
    }
}
