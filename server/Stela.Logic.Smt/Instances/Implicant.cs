using System.Runtime.CompilerServices;

namespace Stela.Logic.Instances;

/// <summary>The sum is zero, at least zero or above zero, as the operator says.</summary>
internal sealed record Constraint(LinearSum Sum, Op Op);

/// <summary>
/// Linear constraints on some unknowns that hold at a point. Any values that meet them give a formula the value that it
/// has at the point, as long as the other variables stay.
/// </summary>
internal sealed class Implicant
{
    private readonly Floors _floors;
    private readonly Dictionary<Expr, (Rational Value, bool IsOpen)> _facts = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expr, LinearSum> _sums = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Expr> _explained = new(ReferenceEqualityComparer.Instance);

    public Implicant(Expr formula, Variable[] unknowns, Valuation point, Floors floors)
    {
        _floors = floors;
        Point = point;
        Unknowns = [.. unknowns.Where(variable => variable.Sort != Sort.Bool)];
        formula.Fold(
            (node, operands) => node.Variable is { } variable
                ? (point[variable], unknowns.Contains(variable))
                : (Valuation.Apply(node.Op, node.Value, Array.ConvertAll(operands, operand => operand.Value)),
                    Array.Exists(operands, operand => operand.IsOpen)),
            _facts);
        Explain(formula);
    }

    /// <summary>
    /// The numeric unknowns, and one more for the quotient of each <c>div</c> and <c>mod</c> over them.
    /// </summary>
    public List<Variable> Unknowns { get; }

    public Valuation Point { get; private set; }

    public List<Constraint> Constraints { get; } = [];

    private Rational Value(Expr node) => _facts[node].Value;

    private void Explain(Expr node)
    {
        if (!_facts[node].IsOpen || !_explained.Add(node))
        {
            return;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var operands = node.Operands;
        if (operands is [{ Sort: not Sort.Bool } left, var right])
        {
            var (low, high) = Value(left) <= Value(right) ? (left, right) : (right, left);
            bool holds = !Value(node).IsZero;
            bool strict = node.Op is Op.Less or Op.Greater ? holds : !holds;
            bool flip = Value(left) == Value(right) && (node.Op is Op.Less or Op.GreaterOrEqual);
            var relation = strict ? Op.Greater : node.Op == Op.Equal ? Op.Equal : Op.GreaterOrEqual;
            Constraints.Add(new(flip ? Sum(low) - Sum(high) : Sum(high) - Sum(low), relation));
            return;
        }

        IEnumerable<Expr> reasons = node.Op switch
        {
            Op.And or Op.Or when Value(node).IsZero == (node.Op == Op.And) => operands
                .Where(operand => Value(operand) == Value(node))
                .OrderBy(operand => _facts[operand].IsOpen)
                .Take(1),
            Op.Ite => [operands[0], Branch(node)],
            _ => operands,
        };
        foreach (var reason in reasons)
        {
            Explain(reason);
        }
    }

    private Expr Branch(Expr ite) => ite.Operands[Value(ite.Operands[0]).IsZero ? 2 : 1];

    private LinearSum Sum(Expr node)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return _sums.TryGetValue(node, out var known) ? known : _sums[node] = Linearise(node);
    }

    private LinearSum Linearise(Expr node)
    {
        var operands = node.Operands;
        switch (node.Op)
        {
            case Op.Add:
                return operands.Select(Sum).Aggregate((a, b) => a + b);
            case Op.Scale:
                return node.Value * Sum(operands[0]);
            case var _ when node.Op == Op.Variable || !_facts[node].IsOpen:
                return LinearSum.Atom(node);
            case Op.Ite:
                Explain(operands[0]);
                return Sum(Branch(node));
            case Op.Abs:
                return NotNegative(Value(operands[0]).Sign < 0 ? -Sum(operands[0]) : Sum(operands[0]));
            case Op.Min or Op.Max:
                var (low, high) =
                    Value(operands[0]) <= Value(operands[1]) ? (operands[0], operands[1]) : (operands[1], operands[0]);
                NotNegative(Sum(high) - Sum(low));
                return Sum(node.Op == Op.Min ? low : high);
            default:
                Unknowns.Add(_floors.NewInteger());
                Point = Point.With(Unknowns[^1], Rational.Div(Value(operands[0]).Numerator, node.Value.Numerator));
                var quotient = LinearSum.Atom(Expr.Of(Unknowns[^1]));
                var remainder = NotNegative(Sum(operands[0]) - (node.Value * quotient));
                NotNegative(node.Value.Abs() - 1 - remainder);
                return node.Op == Op.Div ? quotient : remainder;
        }
    }

    private LinearSum NotNegative(LinearSum sum)
    {
        Constraints.Add(new(sum, Op.GreaterOrEqual));
        return sum;
    }
}
