using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Decides the guards of a long else-if chain. The last has as many conjuncts as the chain has links, and Z3 would take
/// time for all of them at each leaf. So it is given only the few that a candidate breaks; the others are evaluated.
/// </summary>
internal sealed class LongGuardSolver(CheckContext context)
{
    private const int MostRefinements = 6;

    // In evaluated nodes, for one location. A node that goes to Z3 takes about this many times as long.
    private const long Allowance = 60_000_000;
    private const int CostInZ3 = 200;

    private long _spent;

    public bool IsSatisfiable(Expr guard)
    {
        List<Expr> needed = [];
        var candidate = Valuation.Empty;
        while (candidate is not null && LastBroken(guard, candidate) is { } broken)
        {
            if (needed.Count == MostRefinements)
            {
                guard.Fold<bool>((_, _) => (_spent += CostInZ3) > 0);
                return _spent <= Allowance ? context.IsSatisfiable(guard) : throw new UndecidedCheckException();
            }

            needed.Add(broken);
            candidate = context.Satisfy(Expr.And(needed));
        }

        return candidate is not null;
    }

    // The latest condition of a chain is usually the one that implies the others.
    private Expr? LastBroken(Expr formula, Valuation values)
    {
        if (formula.Op != Op.And)
        {
            return Evaluate(formula, values).IsZero ? formula : null;
        }

        for (int i = formula.Operands.Count - 1; i >= 0; i--)
        {
            if (LastBroken(formula.Operands[i], values) is { } broken)
            {
                return broken;
            }
        }

        return null;
    }

    // Unlike Valuation.Evaluate it remembers nothing, which is several times as fast on small conditions.
    private Rational Evaluate(Expr node, Valuation values)
    {
        if (++_spent % 1_000_000 == 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
        }

        if (node.Op is Op.Constant or Op.Variable)
        {
            return node.Variable is { } variable ? values[variable] : node.Value;
        }

        var operands = _spent <= Allowance ? new Rational[node.Operands.Count] : throw new UndecidedCheckException();
        for (int i = 0; i < operands.Length; i++)
        {
            operands[i] = Evaluate(node.Operands[i], values);
        }

        return Valuation.Apply(node.Op, node.Value, operands);
    }
}
