using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Binds the names, macros and temporal formulas that the relational formats share. Null stands for a part whose error
/// is already reported.
/// </summary>
internal abstract class RelationalTermBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly Dictionary<Symbol, BoundFormula?> _macros = [];

    public TermBuilder Terms { get; } = new(tree.Source, tree.Format, diagnostics);

    protected SyntaxTree Tree => tree;

    protected SymbolTable Symbols => symbols;

    protected DiagnosticBag Diagnostics => diagnostics;

    /// <summary>Call it for each macro after those that it uses.</summary>
    public virtual void BindMacro(Symbol macro)
    {
        var body = macro.Declaration.Children.ToArray() is [_, var node] ? Bind(node) : null;
        _macros[macro] = macro.Declaration.HasError ? null : body;
        macro.Term = _macros[macro]?.Term;
    }

    public Ltl? BindFormula(SyntaxNode node) => AsCondition(Bind(node))?.AsLtl;

    public Expr? BindCondition(SyntaxNode node) => Terms.Expect(AsTerm(Bind(node)), Sort.Bool)?.Value;

    /// <summary>The digits may have a sign and a decimal point.</summary>
    public BoundTerm? BindNumber(string digits, Sort sort, TextSpan span) =>
        digits.Count(char.IsAsciiDigit) > GameLimits.Digits
            ? Terms.TooManyDigits(span)
            : new(Terms.Share(Expr.Number(Rational.Parse(digits))), sort, span);

    protected BoundFormula? Bind(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Name:
                return BindName(node);
            case SyntaxKind.Boolean:
                return BoundFormula.Of(new(Expr.Bool(node.Text[0] == 't'), Sort.Bool, node.Span));
            case SyntaxKind.Parenthesized or SyntaxKind.Conjunction or SyntaxKind.Disjunction or SyntaxKind.Connective:
            case SyntaxKind.Unary when OperatorAt(node.FirstToken) is "!" or "X" or "G" or "F":
                BoundFormula?[] operands = [.. node.Children.Select(Bind)];
                return node.HasError ? null : Combine(node, operands);
            default:
                return BindAtom(node);
        }
    }

    /// <summary>Binds the nodes that only one format has.</summary>
    protected abstract BoundFormula? BindAtom(SyntaxNode node);

    /// <summary>The proper text of an operator, also if it was miswritten and mended.</summary>
    protected abstract string? OperatorAt(int token);

    protected virtual BoundFormula? BindName(SyntaxNode node)
    {
        var symbol = symbols.Resolve(node, isTarget: false);
        var value = symbol?.Kind == SymbolKind.Definition
            ? _macros.GetValueOrDefault(symbol)
            : BoundFormula.Of(symbol?.Term);
        return value?.At(node.Span);
    }

    protected BoundTerm? AsTerm(BoundFormula? formula) => formula is { Term: null }
        ? Terms.Fail(DiagnosticCodes.TypeMismatch, formula.Span, "Expected a term, but this has a temporal operator.")
        : formula?.Term;

    /// <summary>The variable whose next value the name is about.</summary>
    protected Symbol? ResolveVariable(SyntaxNode name)
    {
        var symbol = symbols.Resolve(name, isTarget: false);
        if (symbol is null || symbol.Kind == SymbolKind.Variable)
        {
            return symbol?.Term is null ? null : symbol;
        }

        string message = symbol.Kind == SymbolKind.Input
            ? $"The environment picks {symbol.Description} anew in each round, so it has no next value to set."
            : $"Only a state variable has a next value, not {symbol.Description}.";
        diagnostics.Add(DiagnosticCodes.InvalidAssignment, name.Span, message);
        return null;
    }

    private BoundFormula? AsCondition(BoundFormula? formula) =>
        formula?.Term is { } term && Terms.Expect(term, Sort.Bool) is null ? null : formula;

    private BoundFormula? Combine(SyntaxNode node, BoundFormula?[] operands)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Parenthesized:
                return operands[0]?.At(node.Span);
            case SyntaxKind.Unary:
                return Apply(OperatorAt(node.FirstToken)!, node.Span, operands);
            case SyntaxKind.Conjunction or SyntaxKind.Disjunction:
                return Apply(node.Kind == SyntaxKind.Conjunction ? "&&" : "||", node.Span, operands);
        }

        string[] operators = [.. node.Children.Skip(1).Select(child => OperatorAt(child.FirstToken - 1)!)];
        if (operators[0] == "R")
        {
            return operands.Aggregate((left, right) => Apply("R", node.Span, [left, right]));
        }

        var result = operands[^1];
        for (int i = operators.Length - 1; i >= 0; i--)
        {
            result = Apply(operators[i], node.Span, [operands[i], result]);
        }

        return result;
    }

    private BoundFormula? Apply(string op, TextSpan span, BoundFormula?[] written)
    {
        BoundFormula[] operands = [.. written.Select(AsCondition).OfType<BoundFormula>()];
        if (operands.Length < written.Length)
        {
            return null;
        }

        Operator? plain = op switch
        {
            "!" => Operator.Not,
            "&&" => Operator.And,
            "||" => Operator.Or,
            "->" => Operator.Implies,
            "<->" => Operator.Equal,
            _ => null,
        };
        if (plain is not null && operands.All(operand => operand.Term is not null))
        {
            return BoundFormula.Of(Terms.Apply(plain.Value, span, [.. operands.Select(operand => operand.Term)]));
        }

        long size = 1 + operands.Sum(operand => (long)operand.Size);
        int depth = 1 + operands.Max(operand => operand.Depth);
        if (size > GameLimits.ExpandedSize || depth > GameLimits.ExpandedDepth)
        {
            string excess = size > GameLimits.ExpandedSize
                ? $"has more than {Wording.Number(GameLimits.ExpandedSize)} parts"
                : $"is more than {Wording.Number(GameLimits.ExpandedDepth)} levels deep";
            diagnostics.Add(
                DiagnosticCodes.LimitExceeded,
                span,
                $"Written out in full, this formula {excess}, which is the limit.");
            return null;
        }

        return new(null, Connect(op, [.. operands.Select(operand => operand.AsLtl)]), span, (int)size, depth);
    }

    private static Ltl Connect(string op, Ltl[] operands) => op switch
    {
        "!" => new Ltl.Not(operands[0]),
        "X" => new Ltl.Next(operands[0]),
        "G" => new Ltl.Always(operands[0]),
        "F" => new Ltl.Eventually(operands[0]),
        "&&" => new Ltl.And(operands),
        "||" => new Ltl.Or(operands),
        "->" => new Ltl.Implies(operands[0], operands[1]),
        "<->" => new Ltl.Iff(operands[0], operands[1]),
        "U" => new Ltl.Until(operands[0], operands[1]),
        "W" => new Ltl.Unless(operands[0], operands[1]),
        _ => new Ltl.Release(operands[0], operands[1]),
    };
}
