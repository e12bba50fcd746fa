using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// What must hold for an expression or an update to have a meaning, and takes Z3 to check. It is a tree whose parts
/// are shared, since a definition brings the same ones to each of its uses.
/// </summary>
internal abstract class Obligation
{
    /// <summary>Null if nothing is left, as when the condition is false.</summary>
    public static Obligation? Under(Expr condition, Obligation? inner) =>
        inner is null || condition.IsFalse ? null : condition.IsTrue ? inner : new Guarded(condition, inner);

    public static Obligation? All(params IEnumerable<Obligation?> parts)
    {
        List<Obligation> present = [.. parts.OfType<Obligation>()];
        return present.Count > 1 ? new Group(present) : present.FirstOrDefault();
    }

    /// <summary>
    /// Those of an operator's operands. An operand counts only if the ones before it leave the result open.
    /// </summary>
    public static Obligation? Of(Operator op, BoundTerm[] operands)
    {
        if (Array.TrueForAll(operands, operand => operand.Obligation is null))
        {
            return null;
        }

        if (op == Operator.Ite)
        {
            var test = operands[0].Value;
            var then = Under(test, operands[1].Obligation);
            var otherwise = Under(Expr.Not(test), operands[2].Obligation);
            return All(operands[0].Obligation, then, otherwise);
        }

        if (op is not (Operator.And or Operator.Or or Operator.Implies))
        {
            return All(operands.Select(operand => operand.Obligation));
        }

        List<Obligation?> parts = [];
        var reached = PathCondition.Empty;
        foreach (var operand in operands)
        {
            parts.Add(operand.Obligation is null ? null : Under(reached.ToExpr(), operand.Obligation));
            reached = reached.And(op == Operator.Or ? Expr.Not(operand.Value) : operand.Value);
        }

        return All(parts);
    }

    /// <summary>An obligation on one use of an array.</summary>
    internal abstract class Leaf(TextSpan span, Symbol array, Expr index) : Obligation
    {
        public TextSpan Span => span;

        public Symbol Array => array;

        public Expr Index => index;

        /// <summary>The values that break it.</summary>
        public abstract Expr Fault { get; }
    }

    /// <summary>The index stays within the array.</summary>
    internal sealed class InRange(TextSpan span, Symbol array, Expr index) : Leaf(span, array, index)
    {
        public override Expr Fault => Expr.Or(
            Expr.Less(Index, Expr.Number(0)),
            Expr.GreaterOrEqual(Index, Expr.Number(Array.Variables.Count)));
    }

    /// <summary>Two assignments of one update name different elements.</summary>
    internal sealed class Apart(TextSpan span, Symbol array, Expr index, TextSpan otherSpan, Expr otherIndex)
        : Leaf(span, array, index)
    {
        public TextSpan OtherSpan => otherSpan;

        public override Expr Fault => Expr.Equal(Index, otherIndex);
    }

    internal sealed class Guarded(Expr condition, Obligation inner) : Obligation
    {
        public Expr Condition => condition;

        public Obligation Inner => inner;
    }

    internal sealed class Group(IReadOnlyList<Obligation> parts) : Obligation
    {
        public IReadOnlyList<Obligation> Parts => parts;
    }
}

/// <summary>An obligation, with all that is known where it arises.</summary>
/// <param name="Span">The guard, choice, condition or formula that brings it.</param>
internal sealed record ObligationSite(TextSpan Span, Expr Given, Obligation Obligation);
