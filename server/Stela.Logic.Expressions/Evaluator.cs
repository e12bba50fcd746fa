namespace Stela.Logic;

/// <summary>
/// Evaluates many expressions at one point, and what they share only once: the guards of an <c>else if</c> chain share
/// nearly all.
/// </summary>
internal sealed class Evaluator(Valuation values)
{
    private readonly Dictionary<Expr, Rational> _memo = new(ReferenceEqualityComparer.Instance);

    public bool Holds(Expr condition) => !Value(condition).IsZero;

    public Rational Value(Expr expression) => expression.Fold(
        (node, operands) =>
            node.Variable is { } variable ? values[variable] : Valuation.Apply(node.Op, node.Value, operands), _memo);
}
