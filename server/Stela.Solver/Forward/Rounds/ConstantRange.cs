using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>The constant bounds that a domain puts on an input or control. Null stands for none.</summary>
internal readonly record struct ConstantRange(Rational? Low, Rational? High)
{
    public static ConstantRange Of(Variable pick, Expr domain)
    {
        var self = Expr.Of(pick);
        ConstantRange range = default;
        foreach (var bound in domain.Flatten(Op.And).Where(part => part.Op is >= Op.Less and <= Op.GreaterOrEqual))
        {
            var difference = LinearSum.Of(Expr.Subtract(bound.Operands[0], bound.Operands[1]));
            if (difference.Terms.Count == 1 && !difference[self].IsZero)
            {
                var limit = -difference.Constant / difference[self];
                bool isUpper = (bound.Op is Op.Less or Op.LessOrEqual) == (difference[self] > 0);
                range = isUpper ? range with { High = limit } : range with { Low = limit };
            }
        }

        return range;
    }
}
