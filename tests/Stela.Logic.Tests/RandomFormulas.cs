namespace Stela.Logic.Tests;

internal sealed class RandomFormulas(int seed, params Variable[] variables)
{
    public static readonly Variable X = new("x", Sort.Int), Y = new("y", Sort.Int), Z = new("z", Sort.Int);
    public static readonly Variable U = new("u", Sort.Real), V = new("v", Sort.Real), W = new("w", Sort.Real);
    public static readonly Variable B = new("b", Sort.Bool);

    private readonly Random _random = new(seed);

    public static IEnumerable<Valuation> Grid(Variable[] variables, int radius) => variables.Aggregate(
        (IEnumerable<Valuation>)[Valuation.Empty],
        (points, variable) => points.SelectMany(point => (variable.Sort == Sort.Bool ? [0, 1] : Enumerable.Range(-radius, (2 * radius) + 1))
            .Select(value => point.With(variable, new Rational(value, variable.Sort == Sort.Real ? 2 : 1)))));

    public Expr Condition(int depth)
    {
        if (depth > 0)
        {
            var parts = Enumerable.Range(0, _random.Next(2, 4)).Select(_ => Condition(_random.Next(Math.Max(0, depth - 2), depth))).ToList();
            return _random.Next(7) switch { 0 => Expr.Not(Expr.And(parts)), 1 or 2 or 3 => Expr.And(parts), _ => Expr.Or(parts) };
        }

        if (variables.Contains(B) && _random.Next(8) == 0)
        {
            return _random.Next(2) == 0 ? Expr.Of(B) : Expr.Not(Expr.Of(B));
        }

        var (left, right) = (Term(), Expr.Number(_random.Next(-4, 5)));
        return _random.Next(6) switch
        {
            0 => Expr.Less(left, right),
            1 => Expr.LessOrEqual(left, right),
            2 => Expr.Greater(left, right),
            3 => Expr.GreaterOrEqual(left, right),
            4 => Expr.Equal(left, right),
            _ => Expr.Not(Expr.Equal(left, right)),
        };
    }

    private Expr Term()
    {
        var numbers = Array.FindAll(variables, variable => variable.Sort != Sort.Bool);
        Expr Part() => Expr.Scale(_random.GetItems([1, 1, 1, -1, -1, 2, -3], 1)[0], Expr.Of(numbers[_random.Next(numbers.Length)]));
        var sum = Expr.Add(Enumerable.Range(0, _random.Next(1, 3)).Select(_ => Part()));
        return _random.Next(24) switch
        {
            0 or 1 when sum.Sort == Sort.Int => Expr.Mod(sum, _random.Next(2, 5)),
            2 when sum.Sort == Sort.Int => Expr.Div(sum, _random.Next(2) == 0 ? 2 : -3),
            3 => Expr.Abs(sum),
            4 => Expr.Min(sum, Part()),
            5 => Expr.Max(sum, Part()),
            6 => Expr.Ite(Condition(0), sum, Part()),
            _ => sum,
        };
    }
}
