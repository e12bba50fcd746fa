using Stela.Games;
using Stela.Logic;
using static Stela.Language.IssyParser;

namespace Stela.Language;

/// <summary>Binds next values, <c>keep</c>, <c>havoc</c> and what stands in square brackets.</summary>
internal sealed class IssyTermBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
    : RelationalTermBinder(tree, symbols, diagnostics)
{
    private readonly HashSet<Variable> _havocked = [];

    /// <summary>The variables that some <c>havoc</c> names, which are free by intent.</summary>
    public IReadOnlySet<Variable> Havocked => _havocked;

    public BoundTerm? BindNumber(SyntaxNode node) =>
        BindNumber(node.Text, node.Text.Contains('.') ? Sort.Real : Sort.Int, node.Span);

    protected override string? OperatorAt(int token) =>
        DefaultVocabulary.GetLiteralName(Tree.Tokens.Type(token))?[1..^1];

    protected override BoundFormula? BindAtom(SyntaxNode node) => BoundFormula.Of(node.Kind switch
    {
        SyntaxKind.Number => BindNumber(node),
        SyntaxKind.NextValue =>
            ResolveVariable(node.Children.First()) is { } variable ? Next(variable, node.Span) : null,
        SyntaxKind.Frame => BindFrame(node),
        _ => BindArithmetic(node),
    });

    private static BoundTerm Next(Symbol variable, TextSpan span) =>
        variable.Term! with { Value = Expr.Of(Specification.Primed(variable.Value!.Variable!)), Span = span };

    private BoundTerm? BindFrame(SyntaxNode node)
    {
        Symbol?[] named = [.. node.Children.Select(ResolveVariable)];
        if (node.HasError || named.Contains(null))
        {
            return null;
        }

        IEnumerable<Symbol> kept = named.OfType<Symbol>();
        if (Tree.Tokens.Type(node.FirstToken) == HAVOC)
        {
            _havocked.UnionWith(kept.Select(symbol => symbol.Value!.Variable!));
            kept = Symbols.Declared.Where(symbol => symbol is { Kind: SymbolKind.Variable, Term: not null })
                .Except(kept);
        }

        BoundTerm?[] equations =
            [.. kept.Select(symbol => Terms.Apply(Operator.Equal, node.Span, Next(symbol, node.Span), symbol.Term))];
        return equations.Length == 0
            ? new(Expr.True, Sort.Bool, node.Span)
            : Terms.Apply(Operator.And, node.Span, equations);
    }

    private BoundTerm? BindArithmetic(SyntaxNode node)
    {
        var children = node.Children.ToArray();
        BoundTerm?[] operands = [.. children.Select(child => AsTerm(Bind(child)))];
        if (node.HasError)
        {
            return null;
        }

        if (node.Kind == SyntaxKind.Unary)
        {
            return Terms.Apply(
                Tree.Tokens.Type(node.FirstToken) == ABS ? Operator.Abs : Operator.Negate,
                node.Span,
                operands);
        }

        int Before(int operand) => Tree.Tokens.Type(children[operand].FirstToken - 1);

        if (node.Kind == SyntaxKind.Sum)
        {
            for (int i = 1; i < operands.Length; i++)
            {
                operands[i] = Before(i) == MINUS
                    ? Terms.Apply(Operator.Negate, children[i].Span, operands[i])
                    : operands[i];
            }

            return Terms.Apply(Operator.Add, node.Span, operands);
        }

        var result = operands[0];
        for (int i = 1; i < operands.Length; i++)
        {
            var span = node.Span.Through(children[i].Span);
            result = i > 1
                && node.Kind == SyntaxKind.Comparison
                && operands[i] is { Sort: not Sort.Bool }
                && result is not null
                ? Terms.Fail(
                    DiagnosticCodes.TypeMismatch,
                    span,
                    "Comparisons do not chain. Join two of them with '&&'.")
                : Terms.Apply(BinaryOperator(Before(i)), span, result, operands[i]);
        }

        return result;
    }

    private static Operator BinaryOperator(int type) => type switch
    {
        EQUAL => Operator.Equal,
        LESS => Operator.Less,
        AT_MOST => Operator.AtMost,
        GREATER => Operator.Greater,
        AT_LEAST => Operator.AtLeast,
        TIMES => Operator.Multiply,
        SLASH => Operator.Divide,
        _ => Operator.Mod,
    };
}
