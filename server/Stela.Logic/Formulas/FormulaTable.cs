using System.Numerics;

namespace Stela.Logic;

/// <summary>Makes each variable, term and formula once, in normal form. For one thread.</summary>
internal sealed partial class FormulaTable
{
    private readonly Dictionary<Variable, Var> _vars = [];
    private readonly Dictionary<Affine, Term> _terms = [];
    private readonly HashSet<Formula> _formulas = new(new SameStructure());

    public FormulaTable()
    {
        True = Intern(new(FormulaKind.And, []));
        False = Intern(new(FormulaKind.Or, []));
        True.Negation = False;
        False.Negation = True;
    }

    public Formula True { get; }

    public Formula False { get; }

    /// <summary>Looked at now and then, so that work on formulas can be stopped between queries too.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Formulas and their edges: a measure of memory.</summary>
    public long Size { get; private set; }

    public Var VarOf(Variable variable) =>
        _vars.TryGetValue(variable, out var known) ? known : _vars[variable] = new(_vars.Count, variable);

    public Formula Constant(bool value) => value ? True : False;

    public Formula Holds(Var boolean) => Intern(new(FormulaKind.Lower, TermOf(Affine.Of(boolean)), 1, false, 0));

    /// <summary><c>value ≤ 0</c>, or <c>value &lt; 0</c> if strict.</summary>
    public Formula AtMostZero(Affine value, bool strict = false)
    {
        if (value.IsConstant)
        {
            return Constant(strict ? value.Constant.Sign < 0 : value.Constant.Sign <= 0);
        }

        var term = TermOf(value);
        var scale = value.Coefficients[0] / term.Coefficients[0];
        return Bound(scale.Sign > 0 ? FormulaKind.Upper : FormulaKind.Lower, term, -value.Constant / scale, strict);
    }

    public Formula IsZero(Affine value) => And(AtMostZero(value), AtMostZero(-1 * value));

    public Formula Bound(FormulaKind kind, Term term, Rational bound, bool strict = false)
    {
        if (term.IsInteger)
        {
            bound = kind == FormulaKind.Upper
                ? (strict ? bound.Ceiling() - 1 : bound.Floor())
                : (strict ? bound.Floor() + 1 : bound.Ceiling());
            strict = false;
        }

        return Intern(new(kind, term, bound, strict, 0));
    }

    /// <summary>Whether the value, whose variables are integers, is a whole multiple of the positive modulus.</summary>
    public Formula Divides(BigInteger modulus, Affine value)
    {
        var common = value.Constant.Denominator;
        foreach (var coefficient in value.Coefficients)
        {
            common = Rational.Lcm(common, coefficient.Denominator);
        }

        modulus *= common;
        var reduced = Affine.Of(0);
        for (int i = 0; i < value.Vars.Length; i++)
        {
            // The representative nearest to zero keeps x - y from turning into x + (m - 1) y.
            var coefficient = Rational.Mod((value.Coefficients[i] * common).Numerator, modulus);
            reduced =
                reduced.Plus(coefficient * 2 > modulus ? coefficient - modulus : coefficient, Affine.Of(value.Vars[i]));
        }

        var residue = Rational.Mod(-(value.Constant * common).Numerator, modulus);
        if (reduced.IsConstant)
        {
            return Constant(residue.IsZero);
        }

        // To solve scale * term ≡ residue, divide by what scale shares with the modulus, and invert the rest.
        var term = TermOf(reduced);
        var scale = (reduced.Coefficients[0] / term.Coefficients[0]).Numerator;
        var shared = BigInteger.GreatestCommonDivisor(scale, modulus);
        if (!(residue % shared).IsZero)
        {
            return False;
        }

        modulus /= shared;
        residue = Rational.Mod(residue / shared * Inverse(scale / shared, modulus), modulus);
        return Congruence(FormulaKind.Congruent, term, residue, modulus);
    }

    public Formula Not(Formula formula)
    {
        if (formula.Negation is { } known)
        {
            return known;
        }

        var negation = formula.Kind switch
        {
            FormulaKind.Upper => Bound(FormulaKind.Lower, formula.Term, formula.Bound, !formula.IsStrict),
            FormulaKind.Lower => Bound(FormulaKind.Upper, formula.Term, formula.Bound, !formula.IsStrict),
            FormulaKind.Congruent =>
                Congruence(FormulaKind.Incongruent, formula.Term, formula.Bound.Numerator, formula.Modulus),
            FormulaKind.Incongruent =>
                Congruence(FormulaKind.Congruent, formula.Term, formula.Bound.Numerator, formula.Modulus),
            FormulaKind.And => Or(Array.ConvertAll(formula.Children, Not)),
            _ => And(Array.ConvertAll(formula.Children, Not)),
        };
        negation.Negation ??= formula;
        return formula.Negation = negation;
    }

    private static BigInteger Inverse(BigInteger value, BigInteger modulus)
    {
        BigInteger a = Rational.Mod(value, modulus), b = modulus, x = 1, y = 0;
        while (!b.IsZero)
        {
            var quotient = a / b;
            (a, b, x, y) = (b, a - (quotient * b), y, x - (quotient * y));
        }

        return x;
    }

    private Formula Congruence(FormulaKind kind, Term term, BigInteger residue, BigInteger modulus) =>
        kind == FormulaKind.Incongruent && modulus == 2
        ? Intern(new(FormulaKind.Congruent, term, 1 - residue, false, modulus))
        : Intern(new(kind, term, residue, false, modulus));

    private Term TermOf(Affine value)
    {
        BigInteger numerators = 0, denominators = 1;
        foreach (var coefficient in value.Coefficients)
        {
            numerators = BigInteger.GreatestCommonDivisor(numerators, coefficient.Numerator);
            denominators = coefficient.IsInteger ? denominators : Rational.Lcm(denominators, coefficient.Denominator);
        }

        var scale = new Rational(denominators * value.Coefficients[0].Sign, numerators);
        var key = new Affine(
            value.Vars,
            scale == 1 ? value.Coefficients : Array.ConvertAll(value.Coefficients, c => c * scale),
            0);
        return _terms.TryGetValue(key, out var known)
            ? known
            : _terms[key] = new(_terms.Count, key.Vars, Array.ConvertAll(key.Coefficients, c => c.Numerator));
    }

    private Formula Intern(Formula formula)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (_formulas.TryGetValue(formula, out var known))
        {
            return known;
        }

        formula.Id = _formulas.Count;
        _formulas.Add(formula);
        Size += 16 + formula.Children.Length;
        return formula;
    }

    private sealed class SameStructure : IEqualityComparer<Formula>
    {
        public bool Equals(Formula? x, Formula? y)
        {
            if (x!.Kind != y!.Kind || x.Children.Length != y.Children.Length)
            {
                return false;
            }

            for (int i = 0; i < x.Children.Length; i++)
            {
                if (x.Children[i] != y.Children[i])
                {
                    return false;
                }
            }

            return x.Term == y.Term && x.Bound == y.Bound && x.IsStrict == y.IsStrict && x.Modulus == y.Modulus;
        }

        public int GetHashCode(Formula obj) => obj.Hash;
    }
}
