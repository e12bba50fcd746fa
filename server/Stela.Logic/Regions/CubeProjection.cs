using System.Numerics;

namespace Stela.Logic;

/// <summary>
/// Model-based projection: from a cube and one of its models, a cube without the variables that holds in the model and
/// implies the projection. Fourier-Motzkin where that is exact and small; else Loos-Weispfenning for reals, Cooper for
/// integers.
/// </summary>
internal sealed class CubeProjection(FormulaTable table)
{
    private const int PairLimit = 16;

    /// <summary>
    /// How often a variable was replaced by its value, the one step that has infinitely many outcomes.
    /// </summary>
    public int Guesses { get; private set; }

    public Formula Project(Var[] vars, Formula cube, Model model)
    {
        List<Var> left = [.. vars];
        while (left.Count > 0)
        {
            // Reals go first, as they may be all that ties an integer to a real. Then come integers that split no
            // cases.
            var variable = left.Find(next => next.Sort == Sort.Real)
                ?? left.Find(next => IsSolvedBy(cube, next))
                ?? left[0];
            left.Remove(variable);
            var literals = Array.FindAll(cube.Conjuncts, literal => literal.Mentions(variable));
            var rest = table.And(cube.Conjuncts.Except(literals));
            cube = variable.Sort == Sort.Bool ? rest : table.And(rest, Eliminate(variable, literals, model));
        }

        return cube;
    }

    /// <summary>
    /// Whether the cube has an equality in which the variable has the coefficient 1 or -1, and some other has not.
    /// </summary>
    private static bool IsSolvedBy(Formula cube, Var variable) => Array.Exists(cube.Conjuncts, literal =>
        literal.Kind == FormulaKind.Upper
        && Array.Exists(literal.Term.Coefficients, coefficient => !BigInteger.Abs(coefficient).IsOne)
        && literal.Excess[variable].Abs() == 1
        && Array.Exists(cube.Conjuncts, literal.Pins));

    private Formula Eliminate(Var variable, Formula[] literals, Model model)
    {
        var sides = literals.Where(literal => literal.IsBound).Select(literal => new Side(literal, variable)).ToList();
        var lower = sides.FindAll(side => !side.IsUpper);
        var upper = sides.FindAll(side => side.IsUpper);
        var congruences = Array.FindAll(literals, literal => !literal.IsBound);
        var period = congruences.Aggregate(BigInteger.One, (common, literal) => Rational.Lcm(common, literal.Modulus));
        bool isReal = variable.Sort == Sort.Real;
        Formula Put(Affine value, Formula[] into) => Substitution.Of(table, variable, value).Apply(table.And(into));

        if (congruences is [{ Kind: FormulaKind.Congruent } congruence] && HasRoomFor(lower, upper, congruence.Modulus))
        {
            // The variable takes every remainder, so only what its coefficient cannot change is left.
            var excess = congruence.Excess;
            var shared = BigInteger.GreatestCommonDivisor(excess[variable].Numerator, congruence.Modulus);
            return table.Divides(shared, excess.Replace(variable, Affine.Of(0)));
        }

        if (lower.Count == 0 || upper.Count == 0)
        {
            return congruences.Length == 0
                ? table.True
                : Put(Affine.Of(Rational.Mod(model[variable].Numerator, period)), congruences);
        }

        var equalities =
            lower.FindAll(a => (isReal || a.Literal.Term.IsInteger) && upper.Exists(b => a.Literal.Pins(b.Literal)));
        if ((equalities.Find(side => side.Weight.IsOne) ?? equalities.FirstOrDefault()) is { } equality)
        {
            return table.And(Put(equality.Value, literals), isReal ? table.True : table.Divides(1, equality.Value));
        }

        if (!isReal && sides.Exists(side => !side.Literal.Term.IsInteger))
        {
            Guesses++;
            return Put(Affine.Of(model[variable]), literals);
        }

        bool wholeBelow =
            lower.TrueForAll(side => side.Weight.IsOne), wholeAbove = upper.TrueForAll(side => side.Weight.IsOne);
        if (lower.Count * upper.Count <= PairLimit && (isReal || (period.IsOne && (wholeBelow || wholeAbove))))
        {
            return table.And(lower.SelectMany(a => upper.Select(b => Between(a, b))));
        }

        if (!isReal && period.IsOne && lower.Count * upper.Count <= PairLimit)
        {
            var wide = table.And(lower.SelectMany(a => upper.Select(b => DarkShadow(a, b))));
            if (wide.IsTrue)
            {
                return wide;
            }
        }

        // Each bound of an integer gives as many cases as its coefficient.
        BigInteger Cases(List<Side> bounds) =>
            bounds.Aggregate(BigInteger.Zero, (sum, side) => sum + (isReal ? 1 : side.Weight));
        bool fromAbove = wholeAbove != wholeBelow && !isReal ? wholeAbove : Cases(upper) < Cases(lower);
        var (near, far) = fromAbove ? (upper, lower) : (lower, upper);
        Rational inward = fromAbove ? -1 : 1;
        var tightest = near.Aggregate((best, next) =>
            (inward * model.Evaluate(next.Value - best.Value)).Sign is var order
                && (order > 0 || (order == 0 && next.Literal.IsStrict))
                ? next
                : best);
        if (isReal)
        {
            return table.And(
                table.And(
                    near.Select(other =>
                        table.AtMostZero(
                            inward * (other.Value - tightest.Value),
                            other.Literal.IsStrict && !tightest.Literal.IsStrict))),
                table.And(far.Select(other => fromAbove ? Between(other, tightest) : Between(tightest, other))));
        }

        // The first integer inside the tightest bound that has the model's remainder.
        var distance = inward * tightest.Weight * (model[variable] - model.Evaluate(tightest.Value));
        var witness =
            tightest.Value + (inward * Rational.Mod(distance.Numerator, tightest.Weight * period) / tightest.Weight);
        return table.And(Put(witness, literals), table.Divides(1, witness));
    }

    /// <summary>Whether the bounds always leave this many integers in a row.</summary>
    private static bool HasRoomFor(List<Side> lower, List<Side> upper, BigInteger count) =>
        lower.TrueForAll(a => upper.TrueForAll(b =>
        a.Value.IsInteger && b.Value.IsInteger && !a.Literal.IsStrict && !b.Literal.IsStrict
        && b.Value - a.Value is { IsConstant: true } gap && gap.Constant + 1 >= count));

    /// <summary>Where two bounds are so far apart that an integer lies between them (Pugh's Omega test).</summary>
    private Formula DarkShadow(Side lower, Side upper) =>
        table.AtMostZero(
            lower.Value - upper.Value + new Rational(
                (lower.Weight - 1) * (upper.Weight - 1),
                lower.Weight * upper.Weight));

    private Formula Between(Side lower, Side upper) =>
        table.AtMostZero(lower.Value - upper.Value, lower.Literal.IsStrict || upper.Literal.IsStrict);

    /// <summary>A bound, solved for one variable.</summary>
    private sealed class Side
    {
        public Side(Formula literal, Var variable)
        {
            var excess = literal.Excess;
            var coefficient = excess[variable];
            Literal = literal;
            IsUpper = coefficient.Sign > 0;
            Weight = coefficient.Abs().Numerator;
            Value = Affine.Of(variable).Plus(-1 / coefficient, excess);
        }

        public Formula Literal { get; }

        public bool IsUpper { get; }

        public BigInteger Weight { get; }

        public Affine Value { get; }
    }
}
