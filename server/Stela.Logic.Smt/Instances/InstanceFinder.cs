using System.Numerics;

namespace Stela.Logic.Instances;

/// <summary>
/// Turns the values of some variables at a point into terms over the other variables, which give a formula the same value there
/// and, with luck, far around. Each unknown in turn is put next to its tightest bound. A poor term costs a round, never soundness.
/// </summary>
internal sealed class InstanceFinder
{
    private readonly Floors _floors;
    private readonly Valuation _point;
    private readonly Dictionary<Expr, LinearSum> _solved = [];

    // Each open unknown, and the modulus under which it must keep its value so that earlier solutions stay whole.
    private readonly Dictionary<Expr, BigInteger> _periods;
    private List<Constraint> _constraints;

    private InstanceFinder(Implicant implicant, Floors floors)
    {
        (_floors, _point, _constraints) = (floors, implicant.Point, implicant.Constraints);
        _periods = implicant.Unknowns.ToDictionary(Expr.Of, _ => BigInteger.One);

        // Reals go first, so that an integer is never bounded by an open real.
        foreach (var unknown in implicant.Unknowns.OrderBy(variable => variable.Sort != Sort.Real))
        {
            Eliminate(Expr.Of(unknown));
        }
    }

    public static Dictionary<Variable, Expr> Generalise(Expr formula, Variable[] unknowns, Valuation point, Floors floors)
    {
        var solved = new InstanceFinder(new(formula, unknowns, point, floors), floors)._solved;
        return unknowns.ToDictionary(variable => variable, variable => variable.Sort switch
        {
            Sort.Bool => Expr.Constant(Sort.Bool, point[variable]),
            Sort.Int => floors.Of(solved[Expr.Of(variable)]),
            _ => solved[Expr.Of(variable)].ToExpr(),
        });
    }

    private void Eliminate(Expr unknown)
    {
        var point = _floors.Extend(_point);
        List<Limit> limits = [.. _constraints.Where(constraint => !constraint.Sum[unknown].IsZero).Select(constraint =>
        {
            var factor = constraint.Sum[unknown];
            var term = LinearSum.Atom(unknown) - (1 / factor * constraint.Sum);
            return new Limit(term, point.Evaluate(term.ToExpr()), factor.Sign, constraint.Op);
        })];
        Limit? Tightest(int side) => limits.Where(limit => limit.Side == side).MaxBy(limit => (limit.Value * side, limit.Op == Op.Greater));

        _periods.Remove(unknown, out var period);
        var value = point[unknown.Variable!];
        var (exact, lower, upper) = (limits.Find(limit => limit.Op == Op.Equal), Tightest(1), Tightest(-1));

        // A limit that may be met makes for far fewer distinct terms than the middle of two.
        var met = exact ?? ((Limit?[])[lower, upper]).Where(limit => limit?.Op == Op.GreaterOrEqual).MinBy(limit => limit!.Term.Terms.Count);
        var solution = (exact ?? lower ?? upper) is not { } nearest ? value
            : unknown.Sort == Sort.Int ? NextInteger(nearest, value.Numerator, period)
            : met is not null ? met.Term
            : lower is not null && upper is not null ? new Rational(1, 2) * (lower.Term + upper.Term)
            : nearest.Term + new Rational(nearest.Side);

        _constraints = _constraints.ConvertAll(constraint => constraint with { Sum = constraint.Sum.Replace(unknown, solution) });
        foreach (var earlier in _solved.Keys.ToList())
        {
            _solved[earlier] = _solved[earlier].Replace(unknown, solution);
        }

        _solved[unknown] = solution;
    }

    /// <summary>The integer nearest to the limit that meets it and equals the value modulo the period.</summary>
    private LinearSum NextInteger(Limit limit, BigInteger value, BigInteger period)
    {
        // Mirrored so that the limit is a lower one, then scaled so that the open unknowns have whole factors.
        var open = limit.Side * limit.Term.Only(_periods.ContainsKey);
        var scale = open.Denominator;
        var rest = scale * ((limit.Side * limit.Term) - open);
        var least = limit.Op == Op.Greater ? LinearSum.Atom(_floors.Of(rest)) + Rational.One : -LinearSum.Atom(_floors.Of(-rest));

        // The scaled solution must be a multiple of the scale. It stays one if the open unknowns keep their residues.
        var modulus = scale * period;
        foreach (var other in open.Terms.Keys)
        {
            _periods[other] = Rational.Lcm(_periods[other], modulus);
        }

        var wanted = (_point.Evaluate(open.ToExpr()) * -scale) + (value * limit.Side * scale);
        var padding = modulus.IsOne ? Rational.Zero : LinearSum.Atom(Expr.Mod((wanted - least).ToExpr(), modulus));
        return limit.Side * (open + (new Rational(1, scale) * (least + padding)));
    }

    /// <param name="Side">1 for a lower limit of the unknown, -1 for an upper one.</param>
    private sealed record Limit(LinearSum Term, Rational Value, int Side, Op Op);
}
