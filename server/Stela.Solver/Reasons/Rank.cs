using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// How far a state is outside some bounds: by the largest excess, or by the sum of the positive ones.
/// </summary>
internal sealed class Rank(Affine[] excesses, bool isSum = false)
{
    public Affine[] Excesses { get; } = excesses;

    public bool IsSum { get; } = isSum;

    public bool IsInteger => Array.TrueForAll(Excesses, excess => excess.IsInteger);

    /// <summary>A sum is never negative, and stays as it is.</summary>
    public Rank RaisedBy(Rational amount) =>
        IsSum ? this : new([.. Excesses.Select(excess => excess + (IsInteger ? amount.Ceiling() : amount))]);

    public Piece[] Value(FormulaTable table)
    {
        Piece[] zero = [new(table.True, Affine.Of(0))];
        var parts = Excesses.Select(excess => new Piece[] { new(table.True, excess) });
        return IsSum
            ? parts.Aggregate(
                zero,
                (sum, part) => Pieces.Combine(table, sum, Pieces.Max(table, part, zero), (a, b) => a + b))
            : parts.Aggregate((largest, part) => Pieces.Max(table, largest, part));
    }

    public Formula AtMost(FormulaTable table, Affine bound, bool strict = false)
    {
        // The sum of the positive parts is the largest sum of any of them, so both kinds of rank give a cube.
        List<Affine> sums = IsSum ? [Affine.Of(0)] : [.. Excesses];
        foreach (var excess in IsSum ? Excesses : [])
        {
            sums.AddRange(sums.ConvertAll(sum => sum + excess));
        }

        return table.And(sums.Select(sum => table.AtMostZero(sum - bound, strict)));
    }

    public Expr ToExpr(Substitution? renaming)
    {
        var parts = Excesses.Select(excess => Raising.ToExpr(renaming?.Apply(excess)[0].Value ?? excess));
        return IsSum ? Expr.Add(parts.Select(part => Expr.Max(part, Expr.Number(0)))) : parts.Aggregate(Expr.Max);
    }
}
