namespace Stela.Logic;

/// <summary>Arithmetic on piecewise linear values.</summary>
internal static class Pieces
{
    public const int Limit = 4096;

    public static Formula Where(FormulaTable table, Piece[] value, Func<Affine, Formula> holds) => value.Length == 1
        ? holds(value[0].Value)
        : table.Or(value.Select(piece => table.And(piece.Condition, holds(piece.Value))));

    public static IEnumerable<Piece> Under(FormulaTable table, Formula condition, Piece[] value) =>
        value.Select(piece => piece with { Condition = table.And(condition, piece.Condition) });

    public static Piece[] Ite(FormulaTable table, Formula condition, Piece[] then, Piece[] otherwise) =>
        Merge(table, Under(table, condition, then).Concat(Under(table, table.Not(condition), otherwise)));

    public static Piece[] Combine(FormulaTable table, Piece[] a, Piece[] b, Func<Affine, Affine, Affine> combine) =>
        a.Length == 1 && b.Length == 1
        ? [new(table.True, combine(a[0].Value, b[0].Value))]
        : Merge(
            table,
            a.SelectMany(x =>
                b.Select(y => new Piece(table.And(x.Condition, y.Condition), combine(x.Value, y.Value)))));

    public static Formula AtMost(FormulaTable table, Piece[] a, Piece[] b, bool strict = false) =>
        Where(table, Combine(table, a, b, (x, y) => x - y), difference => table.AtMostZero(difference, strict));

    public static Piece[] Max(FormulaTable table, Piece[] a, Piece[] b) => Ite(table, AtMost(table, b, a), a, b);

    /// <summary>Drops impossible pieces and joins those with one value.</summary>
    public static Piece[] Merge(FormulaTable table, IEnumerable<Piece> pieces)
    {
        Dictionary<Affine, List<Formula>> conditions = [];
        foreach (var piece in pieces.Where(piece => !piece.Condition.IsFalse))
        {
            if (!conditions.TryAdd(piece.Value, [piece.Condition]))
            {
                conditions[piece.Value].Add(piece.Condition);
            }

            if (conditions.Count > Limit)
            {
                throw TooMany();
            }
        }

        return
        [
            .. conditions.Select(pair =>
                new Piece(conditions.Count == 1 ? table.True : table.Or(pair.Value), pair.Key)),
        ];
    }

    public static UndecidedException TooMany() =>
        new($"an expression splits into more than {Limit} linear cases", Undecided.TooManyCases);
}
