using Microsoft.Z3;

namespace Stela.Logic;

/// <summary>Z3's answer, with values for the free variables if it is satisfiable.</summary>
internal sealed record SmtAnswer(Satisfiability Status, Valuation? Model);

/// <summary>
/// Puts expressions to Z3 as they are, without the solver's normal forms: for the checks and the certificate checker.
/// For one thread. Memory grows with the expressions seen, so use one per job, and drop it after a cancellation.
/// </summary>
internal sealed class SmtSession(CancellationToken cancellation = default) : IDisposable
{
    public const uint DefaultResourceLimit = 2_000_000;

    private const int MostInstances = 8;
    private const uint FirstQuantifiedLimit = 200_000;
    private const uint Growth = 8;

    private static readonly string[] QuantifierTactics = ["qsat", "smt"];

    private readonly Z3Context _z3 = new();
    private readonly Dictionary<Variable, nint> _constants = [];
    private readonly Dictionary<Expr, nint> _terms = new(ReferenceEqualityComparer.Instance);
    private nint _solver;
    private uint _solverLimit;

    public long Calls { get; private set; }

    public SmtAnswer Check(Expr formula, uint resourceLimit = DefaultResourceLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (formula.IsConstant)
        {
            return formula.IsTrue ? new(Satisfiability.Satisfiable, Valuation.Empty) : new(Satisfiability.Unsatisfiable, null);
        }

        if (_solver == 0)
        {
            _solver = _z3.NewSolver(_solverLimit = resourceLimit);
        }
        else if (_solverLimit != resourceLimit)
        {
            _z3.Limit(_solver, _solverLimit = resourceLimit);
        }

        // In a scope, not as an assumption: Z3 keeps each assumed formula, and decides its atoms in every later check.
        Native.Z3_solver_push(_z3.Handle, _solver);
        Native.Z3_solver_assert(_z3.Handle, _solver, Translate(formula));
        var answer = Answer(_solver, formula.Variables);
        Native.Z3_solver_pop(_z3.Handle, _solver, 1);
        return answer;
    }

    /// <summary>Checks <c>formula ∧ ∀bound. body</c>. The limit holds for each of the methods tried.</summary>
    public SmtAnswer CheckForAll(Expr formula, IReadOnlyList<Variable> bound, Expr body, uint resourceLimit = DefaultResourceLimit)
    {
        Variable[] used = [.. body.Variables().Intersect(bound)];
        if (used.Length == 0)
        {
            return Check(Expr.And(formula, body), resourceLimit);
        }

        var answer = Instantiate(formula, used, body, resourceLimit);

        // Each engine fails on formulas that the other decides, so they take turns with a growing limit.
        for (ulong limit = FirstQuantifiedLimit; answer.Status == Satisfiability.Unknown && limit / Growth < resourceLimit; limit *= Growth)
        {
            foreach (string tactic in QuantifierTactics)
            {
                answer = answer.Status == Satisfiability.Unknown ? Quantified(tactic, formula, used, body, (uint)Math.Min(limit, resourceLimit)) : answer;
            }
        }

        return answer;
    }

    public void Dispose() => _z3.Dispose();

    /// <summary>Replaces the quantifier by a few instances, each of which refutes the last candidate. Most questions need no more.</summary>
    private SmtAnswer Instantiate(Expr formula, Variable[] bound, Expr body, uint resourceLimit)
    {
        static Dictionary<Variable, Expr> Constants(IEnumerable<Variable> variables, Valuation values) =>
            variables.ToDictionary(variable => variable, variable => Expr.Constant(variable.Sort, values[variable]));

        Variable[] free = [.. body.Variables().Except(bound)];
        var instance = Valuation.Empty;
        for (int round = 0; round < MostInstances; round++)
        {
            formula = Expr.And(formula, body.Substitute(Constants(bound, instance)));
            var candidate = Check(formula, resourceLimit);
            if (candidate.Model is null)
            {
                return candidate;
            }

            var refutation = Check(Expr.Not(body.Substitute(Constants(free, candidate.Model))), resourceLimit);
            if (refutation.Model is null)
            {
                return refutation.Status == Satisfiability.Unsatisfiable ? candidate : refutation;
            }

            instance = refutation.Model;
        }

        return new(Satisfiability.Unknown, null);
    }

    private SmtAnswer Quantified(string tacticName, Expr formula, Variable[] bound, Expr body, uint resourceLimit)
    {
        nint z = _z3.Handle;
        nint[] constants = Array.ConvertAll(bound, Constant);
        nint quantified = _z3.Keep(Native.Z3_mk_forall_const(z, 0, (uint)constants.Length, constants, 0, [], Translate(body)));
        nint tactic = Native.Z3_mk_tactic(z, tacticName);
        Native.Z3_tactic_inc_ref(z, tactic);
        nint solver = _z3.Own(Native.Z3_mk_solver_from_tactic(z, tactic));
        Native.Z3_tactic_dec_ref(z, tactic);
        _z3.Limit(solver, resourceLimit);
        Native.Z3_solver_assert(z, solver, Translate(formula));
        Native.Z3_solver_assert(z, solver, quantified);
        var answer = Answer(solver, () => [.. formula.Variables().Union(body.Variables().Except(bound))]);
        _z3.Release(solver);
        return answer;
    }

    private SmtAnswer Answer(nint solver, Func<IReadOnlyList<Variable>> freeVariables)
    {
        Calls++;
        var status = _z3.Check(solver, [], cancellation);
        if (status != Satisfiability.Satisfiable)
        {
            return new(status, null);
        }

        var variables = freeVariables();
        var values = _z3.ReadModel(solver, [.. variables.Select(v => (Constant(v), v.Sort))]);
        return new(status, new Valuation(variables.Select((v, i) => KeyValuePair.Create(v, values[i]))));
    }

    private nint Constant(Variable variable) => _constants.TryGetValue(variable, out nint known) ? known : _constants[variable] = _z3.NewConstant(variable.Sort);

    private nint Translate(Expr expression) => expression.Fold(Translate, _terms);

    private nint Translate(Expr node, nint[] a)
    {
        nint z = _z3.Handle;
        var sort = node.Sort == Sort.Real || node.Operands.Any(operand => operand.Sort == Sort.Real) ? Sort.Real : Sort.Int;
        for (int i = 0; i < a.Length; i++)
        {
            if (sort == Sort.Real && node.Operands[i].Sort == Sort.Int)
            {
                a[i] = _z3.Keep(Native.Z3_mk_int2real(z, a[i]));
            }
        }

        nint AtMost(nint left, nint right) => _z3.Keep(Native.Z3_mk_le(z, left, right));
        return _z3.Keep(node.Op switch
        {
            Op.Constant when node.Sort == Sort.Bool => node.IsTrue ? Native.Z3_mk_true(z) : Native.Z3_mk_false(z),
            Op.Constant => _z3.Number(sort, node.Value),
            Op.Variable => Constant(node.Variable!),
            Op.Not => Native.Z3_mk_not(z, a[0]),
            Op.And => Native.Z3_mk_and(z, (uint)a.Length, a),
            Op.Or => Native.Z3_mk_or(z, (uint)a.Length, a),
            Op.Ite => Native.Z3_mk_ite(z, a[0], a[1], a[2]),
            Op.Equal => Native.Z3_mk_eq(z, a[0], a[1]),
            Op.Less => Native.Z3_mk_lt(z, a[0], a[1]),
            Op.LessOrEqual => Native.Z3_mk_le(z, a[0], a[1]),
            Op.Greater => Native.Z3_mk_gt(z, a[0], a[1]),
            Op.GreaterOrEqual => Native.Z3_mk_ge(z, a[0], a[1]),
            Op.Add => Native.Z3_mk_add(z, (uint)a.Length, a),
            Op.Scale => Native.Z3_mk_mul(z, 2, [_z3.Number(sort, node.Value), a[0]]),
            Op.Div => Native.Z3_mk_div(z, a[0], _z3.Number(sort, node.Value)),
            Op.Mod => Native.Z3_mk_mod(z, a[0], _z3.Number(sort, node.Value)),
            Op.Abs => Native.Z3_mk_ite(z, AtMost(_z3.Number(sort, 0), a[0]), a[0], _z3.Keep(Native.Z3_mk_unary_minus(z, a[0]))),
            Op.Min => Native.Z3_mk_ite(z, AtMost(a[0], a[1]), a[0], a[1]),
            _ => Native.Z3_mk_ite(z, AtMost(a[0], a[1]), a[1], a[0]),
        });
    }
}
