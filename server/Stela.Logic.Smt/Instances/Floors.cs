namespace Stela.Logic.Instances;

/// <summary>
/// Rounds sums down. <see cref="Expr"/> has no floor of a real, so each becomes a new variable with a definition. Every
/// definition has a solution whatever the other variables are, so adding them excludes no model.
/// </summary>
/// <param name="taken">All variables of the question. A definition must not constrain one of them.</param>
internal sealed class Floors(HashSet<Variable> taken)
{
    private readonly OrderedDictionary<Expr, Expr> _floors = [];

    public IEnumerable<Expr> Definitions => _floors.Select(pair =>
        Expr.And(Expr.LessOrEqual(pair.Value, pair.Key), Expr.Less(pair.Key, Expr.Add(pair.Value, Expr.Number(1)))));

    /// <summary>An integer term.</summary>
    public Expr Of(LinearSum sum)
    {
        var term = sum.ToExpr();
        if (sum.Terms.Keys.All(atom => atom.Sort == Sort.Int))
        {
            return sum.Denominator.IsOne ? term : Expr.Div((sum.Denominator * sum).ToExpr(), sum.Denominator);
        }

        return _floors.TryGetValue(term, out var known) ? known : _floors[term] = Expr.Of(NewInteger());
    }

    public Variable NewInteger() => Enumerable.Range(taken.Count, int.MaxValue - taken.Count).Select(number => Variable.Fresh($"floor {number}", Sort.Int)).First(taken.Add);

    /// <summary>The point with the floors' values added.</summary>
    public Valuation Extend(Valuation point) =>
        _floors.Aggregate(point, (known, pair) => known.With(pair.Value.Variable!, known.Evaluate(pair.Key).Floor()));
}
