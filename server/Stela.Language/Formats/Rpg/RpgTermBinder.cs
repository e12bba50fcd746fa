using Stela.Logic;

namespace Stela.Language;

/// <summary>The SMT-LIB terms of <c>.rpg</c>.</summary>
internal sealed class RpgTermBinder(
    SyntaxTree tree,
    SymbolTable symbols,
    DiagnosticBag diagnostics) : ExpressionBinder(tree, symbols, diagnostics)
{
    private const int Any = int.MaxValue;

    private static readonly Function[] Functions =
    [
        new("-", Operator.Negate, 1, Any),
        new("+", Operator.Add, 1, Any),
        new("=", Operator.Equal, 2, Any),
        new("<", Operator.Less, 2, Any),
        new("<=", Operator.AtMost, 2, Any),
        new(">", Operator.Greater, 2, Any),
        new(">=", Operator.AtLeast, 2, Any),
        new("and", Operator.And, 1, Any),
        new("or", Operator.Or, 1, Any),
        new("not", Operator.Not, 1, 1),
        new("=>", Operator.Implies, 2, Any),
        new("xor", Operator.Xor, 2, Any),
        new("distinct", Operator.Distinct, 2, Any),
        new("ite", Operator.Ite, 3, 3),
        new("*", Operator.Multiply, 1, Any),
        new("/", Operator.Divide, 2, Any),
        new("div", Operator.Div, 2, Any),
        new("mod", Operator.Mod, 2, 2),
        new("abs", Operator.Abs, 1, 1),
        new("to_real", Operator.ToReal, 1, 1),
    ];

    private long _distinctPairs;

    protected override BoundTerm? Combine(SyntaxNode node, SyntaxNode[] children, BoundTerm?[] operands)
    {
        int head = node.FirstToken + 1;
        if (Find(node.Tree.NameOf(head)) is not { } function)
        {
            return UnknownFunction(head, Array.ConvertAll(Functions, known => known.Name));
        }

        if (WrongArity(head, operands.Length, function.Fewest, function.Most) is { } problem)
        {
            return Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, problem);
        }

        var op = function.Operator;
        return op switch
        {
            Operator.Multiply when operands.Length == 1 => Terms.Apply(Operator.Add, node.Span, operands),
            Operator.Negate when operands.Length > 1 => Difference(node.Span, children, operands),
            >= Operator.Equal and <= Operator.AtLeast when operands.Length > 2 => Comparisons(op, node.Span, operands),
            Operator.Xor or Operator.Multiply or Operator.Divide or Operator.Div =>
                Terms.Chain(op, node.Span, operands),
            _ => Terms.Apply(op, node.Span, operands),
        };
    }

    // The grammar reads `(and)`, `(or)` and `.5` as names, and they are names if the file declares them.
    protected override BoundTerm? BindName(SyntaxNode node)
    {
        var text = node.Tree.NameOf(node.FirstToken);
        bool isEmptyJunction = text is "and" or "or" && node.Parent?.Kind == SyntaxKind.Parenthesized;
        bool isFraction = text.TrimStart('-') is ['.', _, ..] digits
            && text.Length - digits.Length <= 1
            && !digits[1..].ContainsAnyExceptInRange('0', '9');
        if (!(isEmptyJunction || isFraction) || Symbols.Find(node.FirstToken, isTarget: false) is not null)
        {
            return base.BindName(node);
        }

        return isEmptyJunction ? new(Expr.Bool(text is "and"), Sort.Bool, node.Span)
            : text.Length > GameLimits.Digits ? Terms.TooManyDigits(node.Span)
            : new(Expr.Number(Rational.Parse(text.ToString().Replace(".", "0."))), Sort.Real, node.Span);
    }

    private static Function? Find(ReadOnlySpan<char> name)
    {
        foreach (var function in Functions)
        {
            if (name.SequenceEqual(function.Name))
            {
                return function;
            }
        }

        return null;
    }

    private BoundTerm? Difference(TextSpan span, SyntaxNode[] children, BoundTerm?[] operands)
    {
        for (int i = 1; i < operands.Length; i++)
        {
            operands[i] = Terms.Apply(Operator.Negate, children[i].Span, operands[i]);
        }

        return Terms.Apply(Operator.Add, span, operands);
    }

    // `distinct` compares every pair, and the others compare neighbours.
    private BoundTerm? Comparisons(Operator op, TextSpan span, BoundTerm?[] operands)
    {
        if (op == Operator.Distinct && _distinctPairs > GameLimits.DistinctPairs)
        {
            return null;
        }

        if (op == Operator.Distinct
            && (_distinctPairs += (long)operands.Length * (operands.Length - 1) / 2) > GameLimits.DistinctPairs)
        {
            string limit = Wording.Number(GameLimits.DistinctPairs);
            return Terms.Fail(
                DiagnosticCodes.LimitExceeded,
                span,
                $"The uses of 'distinct' up to here compare more than {limit} pairs, which is the limit.");
        }

        List<BoundTerm?> links = [];
        for (int right = 1; right < operands.Length; right++)
        {
            for (int left = op == Operator.Distinct ? 0 : right - 1; left < right; left++)
            {
                if (Terms.Apply(op, span, operands[left], operands[right]) is not { } link)
                {
                    return null;
                }

                links.Add(link);
            }
        }

        return Terms.Apply(Operator.And, span, [.. links]);
    }

    private sealed record Function(string Name, Operator Operator, int Fewest, int Most);
}
