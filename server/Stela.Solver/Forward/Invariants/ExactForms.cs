using System.Numerics;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Rounds bounds to numbers that can be written exactly, and writes half-spaces and affine functions as expressions.
/// </summary>
internal sealed class ExactForms
{
    private const long LargestDenominator = 100_000;

    private readonly CompiledGame _game;

    // The game's constants are multiples of one over this, so a bound on that grid stays on it when one is added.
    private readonly double _denominator;

    public ExactForms(CompiledGame game)
    {
        _game = game;
        var common = BigInteger.One;
        foreach (var node in game.Nodes.Keys)
        {
            var wider = Rational.Lcm(common, node.Value.Denominator);
            common = wider <= LargestDenominator ? wider : common;
        }

        _denominator = (double)common;
    }

    public Extended RoundUp(TemplateBound bound, Extended value)
    {
        double grid = Grid(bound.Direction, value.Real);
        var nearest = Extended.Of(Math.Round(value.Real * grid) / grid, value.IsStrict);
        return value.Exceeds(nearest) || nearest.Exceeds(value)
            ? Extended.Of(Math.Ceiling(value.Real * grid) / grid)
            : nearest;
    }

    /// <summary>The state's cell, within the bounds that the proof needs.</summary>
    public Expr ToExpr(BoundedCell state)
    {
        var bounds = Array.FindAll(state.Bounds, bound => bound.IsNeeded);
        var cuts = state.Cell.Select(cut =>
            ToExpr(cut.Direction, Fractions.Nearest(cut.Limit * cut.Direction.Scale), cut.IsStrict));
        return Expr.And(cuts.Concat(bounds.Select(ToExpr)).Distinct());
    }

    /// <summary>The weighted sum of the variables, plus a constant.</summary>
    public Expr ToExpr(IReadOnlyList<Rational> weights, Rational constant)
    {
        List<Expr> terms = [];
        foreach (int slot in _game.Numbers.Where(slot => !weights[slot].IsZero))
        {
            terms.Add(Expr.Scale(weights[slot], Expr.Of(_game.Slots[slot])));
        }

        return Expr.Add(constant.IsZero ? terms : [.. terms, Expr.Number(constant)]);
    }

    /// <summary>The number of steps in one unit. Each grid refines the coarser ones.</summary>
    private double Grid(Direction direction, double value)
    {
        double grid = direction.Scale * _denominator;
        while (grid * Math.Max(1, Math.Abs(value)) < 1e5)
        {
            grid *= 10;
        }

        return grid;
    }

    private Expr ToExpr(TemplateBound bound)
    {
        // Any bound that was rounded lies on the finest grid.
        double grid = Grid(bound.Direction, 0);
        var limit = new Rational(
            new BigInteger(Math.Round(bound.Bound.Real * grid)),
            new BigInteger(Math.Round(grid / bound.Direction.Scale)));
        return ToExpr(bound.Direction, limit, bound.Bound.IsStrict);
    }

    /// <param name="limit">For the direction with whole weights.</param>
    private Expr ToExpr(Direction direction, Rational limit, bool isStrict)
    {
        int first = Array.FindIndex(direction.Weights, weight => weight != 0);
        int sign = Math.Sign(direction.Weights[first]);
        if (_game.Slots[first].Sort == Sort.Bool)
        {
            return sign > 0 ? Expr.Not(Expr.Of(_game.Slots[first])) : Expr.Of(_game.Slots[first]);
        }

        var sum =
            ToExpr(Array.ConvertAll(direction.Weights, w => (Rational)(long)Math.Round(sign * w * direction.Scale)), 0);
        if (sum.Sort == Sort.Int)
        {
            limit = isStrict ? limit.Ceiling() - 1 : limit.Floor();
            isStrict = false;
        }

        var number = Expr.Number(sign * limit);
        return sign > 0
            ? (isStrict ? Expr.Less(sum, number) : Expr.LessOrEqual(sum, number))
            : (isStrict ? Expr.Greater(sum, number) : Expr.GreaterOrEqual(sum, number));
    }
}
