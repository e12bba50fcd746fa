using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// The conjunction of the conditions on the way to a leaf. Like the digits of a counter, sixteen conjuncts of one
/// weight become one of the next, which later leaves share. So the guards of a long else-if chain are neither deep nor
/// quadratic.
/// </summary>
internal sealed class PathCondition
{
    private const int Base = 16;

    private readonly Expr[] _conjuncts;
    private readonly int _length;

    private PathCondition(Expr[] conjuncts, int length)
    {
        _conjuncts = conjuncts;
        _length = length;
    }

    public static PathCondition Empty { get; } = new([], 0);

    public PathCondition And(Expr condition)
    {
        Expr[] conjuncts = [.. _conjuncts, condition];
        for (int length = _length + 1; length % Base == 0; length /= Base)
        {
            conjuncts = [.. conjuncts[..^Base], Expr.And(conjuncts[^Base..])];
        }

        return new(conjuncts, _length + 1);
    }

    public Expr ToExpr() => Expr.And(_conjuncts);
}
