namespace Stela.Logic;

/// <summary>Brings an expression into a short disjunctive form, for printing.</summary>
internal sealed class Simplifier(CancellationToken cancellation = default) : IDisposable
{
    private const long Allowance = 20_000;

    private readonly Prover _prover = new();

    /// <summary>
    /// Prime cubes, none redundant, whose union equals the formula wherever <paramref name="given"/> holds; null if that
    /// takes too long. An equality comes as two bounds.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Expr>>? PrimeCubes(Expr formula, Expr given)
    {
        _prover.Table.Cancellation = cancellation;
        var (lowering, raising) = (new Lowering(_prover.Table), new Raising());
        using var limit = _prover.Budget.Limit(Allowance);
        try
        {
            var region = new Joiner(_prover).Of(lowering.ToFormula(formula), lowering.ToFormula(given));
            return Array.ConvertAll(region.Cubes, cube => Array.ConvertAll(cube.Conjuncts, raising.ToExpr));
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    public void Dispose() => _prover.Dispose();
}
