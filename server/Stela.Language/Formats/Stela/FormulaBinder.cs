using Stela.Games;
using Stela.Logic;
using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Binds the formula of one <c>assume</c> or <c>guarantee</c>. A part without <c>at</c> or a temporal operator is one
/// condition.
/// </summary>
internal sealed class FormulaBinder(StelaExpressionBinder binder, Func<SyntaxNode, BoundLocation?> resolveLocation)
{
    private readonly HashSet<SyntaxNode> _temporal = [];
    private readonly List<Obligation?> _obligations = [];
    private readonly Dictionary<int, Expr> _invariants = [];

    public Obligation? Obligation => Obligation.All(_obligations);

    /// <summary>Null after an error.</summary>
    public Ltl? BindWhole(SyntaxNode formula)
    {
        foreach (var node in formula.Descendants().Append(formula))
        {
            if (node.Kind is SyntaxKind.Temporal or SyntaxKind.Until or SyntaxKind.At || _temporal.Contains(node))
            {
                _temporal.Add(node);
                _temporal.Add(node.Parent!.Value);
            }
        }

        return binder.InFormula(() => Bind(formula, Expr.True));
    }

    // What is known of another round is only whether the formula matters at all.
    private static Expr Later(Expr given) => Expr.Bool(!given.IsFalse);

    private static Ltl Junction(bool isAnd, List<Ltl> operands) => operands.Count switch
    {
        0 => new Ltl.Condition(Expr.Bool(isAnd)),
        1 => operands[0],
        _ => isAnd ? new Ltl.And(operands) : new Ltl.Or(operands),
    };

    /// <param name="given">What holds in the round wherever this part matters. Indices may rely on it.</param>
    private Ltl? Bind(SyntaxNode node, Expr given)
    {
        if (!_temporal.Contains(node))
        {
            return BindCondition(node, given);
        }

        if (!binder.Expansion.TryEnter(node))
        {
            return null;
        }

        var formula = BindTemporal(node, node.Children.ToArray(), given);
        binder.Expansion.Leave();
        return node.HasError ? null : formula;
    }

    private Ltl.Condition? BindCondition(SyntaxNode node, Expr given)
    {
        var term = binder.Terms.Expect(binder.Bind(node), Sort.Bool);
        _obligations.Add(Obligation.Under(given, term?.Obligation));
        return term is null ? null : new(term.Value);
    }

    private Ltl? BindTemporal(SyntaxNode node, SyntaxNode[] children, Expr given)
    {
        var tokens = node.Tree.Tokens;
        int keyword = tokens.Type(node.FirstToken);
        switch (node.Kind)
        {
            case SyntaxKind.At:
                return children is [var name] ? BindAt(name) : null;
            case SyntaxKind.Parenthesized:
                return Bind(children[0], given);
            case SyntaxKind.Unary when keyword != MINUS:
                return Bind(children[0], given) is { } negated ? new Ltl.Not(negated) : null;
            case SyntaxKind.Temporal:
                return children is [var operand] && Bind(operand, Later(given)) is { } inner
                    ? Prefix(keyword, inner)
                    : null;
            case SyntaxKind.Conjunction or SyntaxKind.Disjunction:
                bool isAnd = node.Kind == SyntaxKind.Conjunction;
                return BindInOrder(children, given, goesOnIf: isAnd) is { } operands ? Junction(isAnd, operands) : null;
            case SyntaxKind.Quantifier when keyword != SUM:
                var instances = binder.Expansion.ForEach(node, body => Bind(body, given));
                return instances is null ? null : Junction(keyword == FORALL, instances);
            case SyntaxKind.Implication or SyntaxKind.Until
            or SyntaxKind.Conditional when children.Length > GameLimits.Nesting:
                string message =
                    $"This chain has more than {Wording.Number(GameLimits.Nesting)} links, which is the limit.";
                binder.Terms.Fail(DiagnosticCodes.LimitExceeded, node.Span, message);
                return null;
            case SyntaxKind.Implication:
                return FoldRight(BindInOrder(children, given, goesOnIf: true), (left, right, _) =>
                    new Ltl.Implies(left, right));
            case SyntaxKind.Until:
                return FoldRight(BindEach(children, Later(given)), (left, right, i) =>
                    tokens.Type(children[i].EndToken) == UNTIL
                        ? new Ltl.Until(left, right)
                        : new Ltl.Unless(left, right));
            case SyntaxKind.Conditional:
                return BindConditional(children, given);
            case SyntaxKind.Comparison when children.Length == 2
                    && tokens.Type(children[0].EndToken) is EQUAL or NOT_EQUAL
                    && children.All(IsFormula):
                var same = FoldRight(BindEach(children, given), (left, right, _) => new Ltl.Iff(left, right));
                return same is null || tokens.Type(children[0].EndToken) == EQUAL ? same : new Ltl.Not(same);
            default:
                // The expression binder says which operator cannot stand here.
                return BindCondition(node, given);
        }
    }

    private static bool IsFormula(SyntaxNode operand) =>
        operand.Kind is not (SyntaxKind.Number or SyntaxKind.Sum or SyntaxKind.Product);

    private static Ltl Prefix(int keyword, Ltl operand) => keyword switch
    {
        ALWAYS => new Ltl.Always(operand),
        EVENTUALLY => new Ltl.Eventually(operand),
        NEXT => new Ltl.Next(operand),
        _ => new Ltl.Always(new Ltl.Not(operand)),
    };

    private static Ltl? FoldRight(List<Ltl>? operands, Func<Ltl, Ltl, int, Ltl> join)
    {
        var result = operands?[^1];
        for (int i = (operands?.Count ?? 0) - 2; i >= 0; i--)
        {
            result = join(operands![i], result!, i);
        }

        return result;
    }

    private Ltl.At? BindAt(SyntaxNode name)
    {
        if (resolveLocation(name) is not { } location)
        {
            return null;
        }

        _invariants[location.Index] = location.Invariant ?? Expr.False;
        return new([location.Index]);
    }

    private List<Ltl>? BindEach(SyntaxNode[] operands, Expr given)
    {
        var formulas = operands.Select(operand => Bind(operand, given)).ToList();
        return formulas.Contains(null) ? null : [.. formulas.OfType<Ltl>()];
    }

    // Each operand matters only if those before it have the value with which the operator goes on.
    private List<Ltl>? BindInOrder(SyntaxNode[] operands, Expr given, bool goesOnIf)
    {
        List<Ltl?> formulas = [];
        var reached = PathCondition.Empty.And(given);
        foreach (var operand in operands)
        {
            formulas.Add(Bind(operand, reached.ToExpr()));
            reached = reached.And(KnownIf(formulas[^1], goesOnIf));
        }

        return formulas.Contains(null) ? null : [.. formulas.OfType<Ltl>()];
    }

    private Ltl? BindConditional(ReadOnlySpan<SyntaxNode> parts, Expr given)
    {
        if (parts.Length < 3)
        {
            return BindEach([.. parts], given) is [var last] ? last : null;
        }

        var test = Bind(parts[0], given);
        var then = Bind(parts[1], Expr.And(given, KnownIf(test, true)));
        var otherwise = BindConditional(parts[2..], Expr.And(given, KnownIf(test, false)));
        return test is null || then is null || otherwise is null
            ? null
            : new Ltl.And([new Ltl.Implies(test, then), new Ltl.Or([test, otherwise])]);
    }

    // A condition on the present round that holds whenever the formula has this value.
    private Expr KnownIf(Ltl? formula, bool value) => formula switch
    {
        Ltl.Condition condition => value ? condition.Value : Expr.Not(condition.Value),
        Ltl.At { Indices: [var location] } when value => _invariants[location],
        Ltl.Not negation => KnownIf(negation.Operand, !value),
        Ltl.And all when value => Expr.And(all.Operands.Select(operand => KnownIf(operand, true))),
        Ltl.Or any when !value => Expr.And(any.Operands.Select(operand => KnownIf(operand, false))),
        _ => Expr.True,
    };
}
