namespace Stela.Logic;

/// <summary>Brings an expression into a short disjunctive form, for printing.</summary>
internal sealed class Simplifier(CancellationToken cancellation = default) : IDisposable
{
    private const long Allowance = 20_000;

    private readonly Prover _prover = new();

    /// <summary>
    /// Prime cubes, none redundant, whose union equals the formula wherever <paramref name="given"/> holds; null if
    /// that takes too long. An equality comes as two bounds.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Expr>>? PrimeCubes(Expr formula, Expr given)
    {
        _prover.Table.Cancellation = cancellation;
        var lowering = new Lowering(_prover.Table);
        var raising = new Raising();
        using var limit = _prover.Budget.Limit(Allowance);
        try
        {
            var names = NameRemainders(Expr.And(formula, given));
            Expr Name(Expr node, Expr[] operands) => names.GetValueOrDefault(node) ?? node.With(operands);
            Formula Lower(Expr condition) =>
                lowering.ToFormula(names.Count == 0 ? condition : condition.Fold<Expr>(Name));
            var ranges = names.Select(pair =>
                Expr.And(
                    Expr.LessOrEqual(Expr.Number(0), pair.Value),
                    Expr.Less(pair.Value, Expr.Number(pair.Key.Value.Abs()))));
            var region = new Joiner(_prover).Of(Lower(formula), Lower(Expr.And([given, .. ranges])));
            var meanings = names.ToDictionary(pair => pair.Value.Variable!, pair => pair.Key);
            return Array.ConvertAll(
                region.Cubes,
                cube => Array.ConvertAll(cube.Conjuncts, literal => raising.ToExpr(literal).Substitute(meanings)));
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    public void Dispose() => _prover.Dispose();

    /// <summary>
    /// A variable for each large remainder that is more than tested for one value. With it, <c>t mod 1440 &lt; 480</c>
    /// is one bound and not 480 congruences.
    /// </summary>
    private static Dictionary<Expr, Expr> NameRemainders(Expr condition)
    {
        Dictionary<Expr, Expr> names = [];
        Expr Visit(Expr node, Expr[] operands)
        {
            bool isCongruence = node.Op == Op.Equal && Array.Exists(operands, operand => operand.IsConstant);
            var remainders = operands.Where(operand => operand is { Op: Op.Mod, IsLargeDivision: true });
            foreach (var remainder in isCongruence ? [] : remainders)
            {
                names.TryAdd(remainder, Expr.Of(Variable.Fresh($"remainder {names.Count}", Sort.Int)));
            }

            return node;
        }

        if (condition.HasLargeDivisor)
        {
            condition.Fold<Expr>(Visit);
        }

        return names;
    }
}
