using System.Numerics;

namespace Stela.Logic.Instances;

/// <summary>
/// The arithmetic of <see cref="Generaliser"/>. Equations are solved first, and then each unknown in turn is put next
/// to its tightest bound. The terms give the formula the value that it has at the point.
/// </summary>
internal sealed class InstanceFinder
{
    private const int FewValues = 128;

    private readonly Floors _floors;
    private readonly Dictionary<Expr, LinearSum> _solved = [];

    // Each open unknown, and the modulus under which it must keep its value so that earlier solutions stay whole.
    private readonly OrderedDictionary<Expr, BigInteger> _periods = [];
    private List<Constraint> _constraints;
    private Valuation _point;

    private InstanceFinder(Implicant implicant, Floors floors)
    {
        _floors = floors;
        _point = implicant.Point;
        _constraints = implicant.Constraints;
        implicant.Unknowns.ForEach(unknown => _periods.Add(Expr.Of(unknown), BigInteger.One));

        // Reals go first, so that an integer is never bounded by an open real.
        foreach (var unknown in _periods.Keys.Where(unknown => unknown.Sort == Sort.Real).ToList())
        {
            Eliminate(unknown);
        }

        // Each equation is solved before the next is touched, or the changes of variables could undo each other.
        while (_constraints.Find(IsOpenEquation) is { } equation)
        {
            if (OpenPart(equation.Sum).Terms.Keys.ToList() is [var unknown])
            {
                Eliminate(unknown, equation);
            }
            else
            {
                Reduce(equation.Sum);
            }
        }

        while (_periods.Count > 0)
        {
            Eliminate(_periods.Keys.MinBy(Awkwardness)!);
        }
    }

    public static Dictionary<Variable, Expr> Generalise(
        Expr formula,
        Variable[] unknowns,
        Valuation point,
        Floors floors)
    {
        var implicant = new Implicant(formula, unknowns, point, floors);
        var solved = new InstanceFinder(implicant, floors)._solved;

        // Z3 is slow on nested divisions, so an unknown with few values is better off with a witness for each.
        Expr[] pinned = [.. unknowns.Where(variable => variable.Sort == Sort.Int).Select(Expr.Of)
            .Where(unknown => HasFewValues(unknown, implicant) && DivisionDepth(solved[unknown].ToExpr()) > 1)];
        if (pinned.Length > 0)
        {
            implicant.Constraints.InsertRange(
                0,
                pinned.Select(unknown => new Constraint(LinearSum.Atom(unknown) + -point[unknown.Variable!], Op.Equal))
            );
            solved = new InstanceFinder(implicant, floors)._solved;
        }

        return unknowns.ToDictionary(variable => variable, variable => variable.Sort switch
        {
            Sort.Bool => Expr.Constant(Sort.Bool, point[variable]),
            Sort.Int => floors.Of(solved[Expr.Of(variable)]),
            _ => solved[Expr.Of(variable)].ToExpr(),
        });
    }

    private static int DivisionDepth(Expr term) =>
        term.Fold<int>((node, depths) => depths.DefaultIfEmpty().Max() + (node.Op is Op.Div or Op.Mod ? 1 : 0));

    private static bool HasFewValues(Expr unknown, Implicant implicant)
    {
        var value = implicant.Point[unknown.Variable!];
        bool IsBounded(int side) => implicant.Constraints.Exists(bound =>
            bound.Sum.Terms.Count == 1
            && bound.Sum[unknown].Sign == side
            && (value + (bound.Sum.Constant / bound.Sum[unknown])).Abs() <= FewValues);
        return IsBounded(1) && IsBounded(-1);
    }

    private LinearSum OpenPart(LinearSum sum) => sum.Only(_periods.ContainsKey);

    private bool IsOpenEquation(Constraint constraint) =>
        constraint.Op == Op.Equal && OpenPart(constraint.Sum).Terms.Count > 0;

    private Rational ValueOf(LinearSum sum)
    {
        var term = sum.ToExpr();
        return _floors.Extend(_point, term).Evaluate(term);
    }

    /// <summary>
    /// One step of Euclid's algorithm on an equation over several integers. It changes variables until one of them is
    /// left, so <c>60m + s = t</c> needs no case for each remainder of <c>t</c>.
    /// </summary>
    private void Reduce(LinearSum equation)
    {
        var open = OpenPart(equation);
        var (unknown, least) = open.Terms.MinBy(term => term.Value.Abs());
        var multiples = new LinearSum(
            open.Terms.Select(term => KeyValuePair.Create(term.Key, (Rational)(term.Value / least).Floor())));
        var combined = Expr.Of(_floors.NewInteger());
        _point = _point.With(combined.Variable!, ValueOf(multiples));
        _periods.Remove(unknown);
        _periods.Add(combined, BigInteger.One);
        Assign(unknown, LinearSum.Atom(combined) - multiples + LinearSum.Atom(unknown));
    }

    /// <summary>It is least for an unknown whose bounds leave no remainder to the other unknowns.</summary>
    private BigInteger Awkwardness(Expr unknown) => _constraints
        .Where(bound => !bound.Sum[unknown].IsZero)
        .Select(bound => (1 / bound.Sum[unknown] * OpenPart(bound.Sum)).Denominator)
        .DefaultIfEmpty(1)
        .Max();

    private void Eliminate(Expr unknown, Constraint? only = null)
    {
        List<Limit> limits = [];
        var constraints = only is null ? _constraints.FindAll(constraint => !constraint.Sum[unknown].IsZero) : [only];
        foreach (var constraint in constraints)
        {
            var factor = constraint.Sum[unknown];
            var term = LinearSum.Atom(unknown) - (1 / factor * constraint.Sum);
            limits.Add(new(term, ValueOf(term), factor.Sign, constraint.Op));
        }

        _periods.Remove(unknown, out var period);
        Assign(unknown, Solve(unknown, limits, period));
    }

    private LinearSum Solve(Expr unknown, List<Limit> limits, BigInteger period)
    {
        Limit? Tightest(int side) =>
            limits.Where(limit => limit.Side == side).MaxBy(limit => (limit.Value * side, limit.Op == Op.Greater));

        var value = _point[unknown.Variable!];
        var exact = limits.Find(limit => limit.Op == Op.Equal);
        var lower = Tightest(1);
        var upper = Tightest(-1);
        if ((exact ?? lower ?? upper) is not { } nearest)
        {
            return value;
        }

        if (unknown.Sort == Sort.Int)
        {
            // Either side serves, and a bound that is a constant gives the plainer term.
            bool isUpperPlainer = exact is null && upper?.Term.Terms.Count < nearest.Term.Terms.Count;
            return NextInteger(isUpperPlainer ? upper! : nearest, value.Numerator, period);
        }

        // A limit that may be met makes for far fewer distinct terms than the middle of two.
        Limit?[] both = [lower, upper];
        var met = exact ?? both.Where(limit => limit?.Op == Op.GreaterOrEqual).MinBy(limit => limit!.Term.Terms.Count);
        return met is not null ? met.Term
            : lower is not null && upper is not null ? new Rational(1, 2) * (lower.Term + upper.Term)
            : nearest.Term + new Rational(nearest.Side);
    }

    private void Assign(Expr unknown, LinearSum solution)
    {
        _constraints = _constraints.ConvertAll(constraint =>
            constraint with
            {
                Sum = constraint.Sum.Replace(unknown, solution),
            });
        foreach (var earlier in _solved.Keys.ToList())
        {
            _solved[earlier] = _solved[earlier].Replace(unknown, solution);
        }

        _solved[unknown] = solution;
    }

    /// <summary>The integer nearest to the limit that meets it and equals the value modulo the period.</summary>
    private LinearSum NextInteger(Limit limit, BigInteger value, BigInteger period)
    {
        // The limit is mirrored to be a lower one, then scaled so that the open unknowns have whole factors.
        var open = limit.Side * OpenPart(limit.Term);
        var scale = open.Denominator;
        var rest = scale * ((limit.Side * limit.Term) - open);
        var least = limit.Op == Op.Greater ? RoundedDown(rest) + Rational.One : -RoundedDown(-rest);

        // The scaled solution must be a multiple of the scale. It stays one if the open unknowns keep their residues.
        var modulus = scale * period;
        foreach (var other in open.Terms.Keys)
        {
            _periods[other] = Rational.Lcm(_periods[other], modulus);
        }

        var wanted = (ValueOf(open) * -scale) + (value * limit.Side * scale);
        var padding = modulus.IsOne ? Rational.Zero : LinearSum.Atom(Expr.Mod((wanted - least).ToExpr(), modulus));
        return limit.Side * (open + (new Rational(1, scale) * (least + padding)));
    }

    private LinearSum RoundedDown(LinearSum sum) => sum.IsInteger ? sum : LinearSum.Atom(_floors.Of(sum));

    /// <param name="Side">1 for a lower limit of the unknown, -1 for an upper one.</param>
    private sealed record Limit(LinearSum Term, Rational Value, int Side, Op Op);
}
