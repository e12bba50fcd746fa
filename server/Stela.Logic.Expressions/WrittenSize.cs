namespace Stela.Logic;

/// <summary>
/// An expression shares its nodes, and its text repeats them, so the text can be exponentially longer. This tells how
/// long it would be without writing it.
/// </summary>
internal static class WrittenSize
{
    // Sums stop growing here, so that they cannot overflow.
    private const long Ceiling = 1L << 40;

    // An operator, its brackets and its spaces.
    private const int OperatorSize = 6;

    /// <summary>Roughly the number of characters, in any of our notations.</summary>
    public static long Of(Expr expression) => expression.Fold<long>(Of);

    /// <summary>
    /// A condition that implies the given one and has at most the size. It keeps as many of the cases as fit, and is
    /// the same object if all do.
    /// </summary>
    public static Expr UnderApproximate(Expr condition, long maxSize)
    {
        Dictionary<Expr, long> sizes = new(ReferenceEqualityComparer.Instance);
        long Size(Expr part) => part.Fold(Of, sizes);

        Expr Shrink(Expr part, long room)
        {
            if (Size(part) <= room || part.IsConstant)
            {
                return part;
            }

            if (part.Op is not (Op.And or Op.Or) || room <= OperatorSize)
            {
                return Expr.False;
            }

            List<Expr> kept = [];
            room -= OperatorSize;
            foreach (var operand in part.Operands.OrderBy(Size))
            {
                var smaller = Shrink(operand, room);
                kept.Add(smaller);
                room -= Size(smaller) + 1;

                // Only the first case that is too large is entered, so the work stays linear.
                if (!ReferenceEquals(smaller, operand))
                {
                    break;
                }
            }

            return part.Op == Op.Or ? Expr.Or(kept) : kept.Count == part.Operands.Count ? Expr.And(kept) : Expr.False;
        }

        return Shrink(condition, maxSize);
    }

    private static long Of(Expr node, long[] operands)
    {
        long own = node.Op switch
        {
            Op.Variable => node.Variable!.Name.Length,
            Op.Constant => Digits(node.Value),
            Op.Scale or Op.Div or Op.Mod => OperatorSize + Digits(node.Value),
            _ => OperatorSize,
        };

        // SMT-LIB has no word for these, and writes them as a choice that repeats the operands.
        int uses = node.Op switch
        {
            Op.Min or Op.Max => 2,
            Op.Abs when node.Sort == Sort.Real => 3,
            _ => 1,
        };
        return operands.Aggregate(own, (sum, operand) => Math.Min(Ceiling, sum + (uses * (operand + 1))));
    }

    private static long Digits(Rational value) =>
        1 + ((value.Numerator.GetBitLength() + value.Denominator.GetBitLength()) * 3 / 10);
}
