using Microsoft.Z3;

namespace Stela.Logic;

/// <summary>Puts quantifier-free formulas to Z3. Literals are assumptions, so that a core can name them.</summary>
internal sealed class Z3Backend : IDisposable
{
    private readonly Z3Context _z3 = new();
    private readonly Dictionary<Formula, nint> _formulas = [];
    private readonly Dictionary<Term, nint> _terms = [];
    private readonly Dictionary<Var, nint> _constants = [];
    private readonly Z3Solver _solver;

    public Z3Backend() => _solver = _z3.NewSolver(Z3Arithmetic.Older);

    public long WastedResources => _solver.WastedResources;

    public Satisfiability Check(IReadOnlyList<Formula> conjuncts, CancellationToken cancellation)
    {
        nint[] assumed = [.. conjuncts.Where(formula => formula.IsLiteral).Select(Translate)];
        List<nint> asserted = [.. conjuncts.Where(formula => !formula.IsLiteral).Select(Translate)];
        return _solver.Check(asserted, assumed, Z3Solver.DefaultResourceLimit, cancellation);
    }

    public Model ReadModel(IReadOnlyList<Formula> assumptions)
    {
        Var[] vars = [.. assumptions.SelectMany(formula => formula.Vars).Distinct()];
        var constants = Array.ConvertAll(vars, variable => (Constant(variable), variable.Sort));
        var values = _solver.Answering.ReadModel(constants);
        return new(Enumerable.Range(0, vars.Length).ToDictionary(i => vars[i], i => values[i]));
    }

    /// <summary>Those of the literals that are in the unsatisfiable core.</summary>
    public List<Formula> ReadCore(IEnumerable<Formula> literals)
    {
        var used = _solver.Answering.ReadCore();
        return [.. literals.Where(formula => used.Contains(Translate(formula)))];
    }

    public void Dispose() => _z3.Dispose();

    private static Sort SortOf(Term term) => term.IsInteger ? Sort.Int : Sort.Real;

    private nint Constant(Var variable)
    {
        if (!_constants.TryGetValue(variable, out nint constant))
        {
            constant = _z3.NewConstant(variable.Sort);
            _constants[variable] = constant;
        }

        return constant;
    }

    private nint Translate(Formula formula)
    {
        if (_formulas.TryGetValue(formula, out nint known))
        {
            return known;
        }

        nint z = _z3.Handle;
        nint[] children = Array.ConvertAll(formula.Children, Translate);
        return _formulas[formula] = _z3.Keep(
            formula.IsLiteral ? Literal(formula)
            : formula.IsTrue ? Native.Z3_mk_true(z)
            : formula.IsFalse ? Native.Z3_mk_false(z)
            : formula.Kind == FormulaKind.And ? Native.Z3_mk_and(z, (uint)children.Length, children)
            : Native.Z3_mk_or(z, (uint)children.Length, children));
    }

    private nint Literal(Formula literal)
    {
        nint z = _z3.Handle;
        if (literal.Term.IsBoolean)
        {
            nint variable = Constant(literal.Vars[0]);
            return literal.Kind == FormulaKind.Lower ? variable : Native.Z3_mk_not(z, variable);
        }

        nint term = Translate(literal.Term);
        nint bound = _z3.Number(SortOf(literal.Term), literal.Bound);
        if (!literal.IsBound)
        {
            nint remainder = _z3.Keep(Native.Z3_mk_mod(z, term, _z3.Number(Sort.Int, literal.Modulus)));
            nint congruent = _z3.Keep(Native.Z3_mk_eq(z, remainder, bound));
            return literal.Kind == FormulaKind.Congruent ? congruent : Native.Z3_mk_not(z, congruent);
        }

        // Z3's arithmetic reads only weak bounds directly.
        bool isAtMost = (literal.Kind == FormulaKind.Upper) != literal.IsStrict;
        nint weak = _z3.Keep(isAtMost ? Native.Z3_mk_le(z, term, bound) : Native.Z3_mk_ge(z, term, bound));
        return literal.IsStrict ? Native.Z3_mk_not(z, weak) : weak;
    }

    private nint Translate(Term term)
    {
        if (_terms.TryGetValue(term, out nint known))
        {
            return known;
        }

        nint z = _z3.Handle;
        var parts = new nint[term.Vars.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            nint variable = Constant(term.Vars[i]);
            variable = term.Vars[i].Sort == SortOf(term) ? variable : _z3.Keep(Native.Z3_mk_int2real(z, variable));
            parts[i] = term.Coefficients[i].IsOne
                ? variable
                : _z3.Keep(Native.Z3_mk_mul(z, 2, [_z3.Number(SortOf(term), term.Coefficients[i]), variable]));
        }

        return _terms[term] = parts.Length == 1 ? parts[0] : _z3.Keep(Native.Z3_mk_add(z, (uint)parts.Length, parts));
    }
}
