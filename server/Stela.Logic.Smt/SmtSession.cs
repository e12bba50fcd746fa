using Microsoft.Z3;
using Stela.Logic.Instances;

namespace Stela.Logic;

/// <summary>Z3's answer, with values for the free variables if it is satisfiable.</summary>
internal sealed record SmtAnswer(Satisfiability Status, Valuation? Model);

/// <summary>
/// Puts expressions to Z3 as they are, without the solver's normal forms: for the checks and the certificate checker.
/// For one thread. Memory grows with the expressions seen, so use one per job, and drop it after a cancellation.
/// </summary>
internal sealed class SmtSession(CancellationToken cancellation = default) : IDisposable
{
    private const uint ResourcesPerInstance = 20_000;

    private readonly Z3Context _z3 = new();
    private readonly Dictionary<Variable, nint> _constants = [];
    private readonly Dictionary<Expr, nint> _terms = new(ReferenceEqualityComparer.Instance);
    private Z3Solver? _plain;
    private Z3Solver? _instantiating;

    public SmtAnswer Check(Expr formula, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (formula.IsConstant)
        {
            return formula.IsTrue ? new(Satisfiability.Satisfiable, Valuation.Empty) : new(Satisfiability.Unsatisfiable, null);
        }

        return Ask(_plain ??= _z3.NewSolver(Z3Arithmetic.Newer), [], formula, formula.Variables, resourceLimit);
    }

    /// <summary>
    /// Checks <c>formula ∧ ∀bound. body</c> by adding instances of the body, each of which refutes the last candidate. Any instance
    /// follows from the quantifier, so the answer does not depend on how they are chosen. Z3's own quantifier engines are not
    /// used: in 4.8.12 they give up on <c>∀i. ¬(0 &lt; i ∧ 2i &lt; x)</c>, or run on past the resource limit.
    /// </summary>
    public SmtAnswer CheckForAll(Expr formula, IReadOnlyList<Variable> bound, Expr body, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        var mentioned = body.Variables();
        Variable[] used = [.. mentioned.Intersect(bound)];
        return used.Length == 0
            ? Check(Expr.And(formula, body), resourceLimit)
            : Instantiate(formula, [.. formula.Variables().Union(mentioned.Except(used))], used, body, resourceLimit);
    }

    public void Dispose() => _z3.Dispose();

    private static Dictionary<Variable, Expr> Constants(IEnumerable<Variable> variables, Valuation values) =>
        variables.ToDictionary(variable => variable, variable => Expr.Constant(variable.Sort, values[variable]));

    private SmtAnswer Instantiate(Expr formula, Variable[] free, Variable[] bound, Expr body, uint resourceLimit)
    {
        var solver = _instantiating ??= _z3.NewSolver(Z3Arithmetic.Newer);
        List<nint> question = [];
        var floors = new Floors([.. free, .. bound]);
        var news = Expr.And(formula, body.Substitute(Constants(bound, Valuation.Empty)));
        for (uint round = 0; round <= resourceLimit / ResourcesPerInstance; round++)
        {
            var candidate = Ask(solver, question, Expr.And([news, .. floors.Definitions]), () => free, resourceLimit);
            if (candidate.Model is not { } state)
            {
                return candidate;
            }

            var refutation = Check(Expr.Not(body.Substitute(Constants(free.Except(bound), state))), resourceLimit);
            if (refutation.Model is null)
            {
                return refutation.Status == Satisfiability.Unsatisfiable ? candidate : refutation;
            }

            var point = state.With(bound.Select(variable => KeyValuePair.Create(variable, refutation.Model[variable])));
            var terms = InstanceFinder.Generalise(body, bound, point, floors);
            news = Array.TrueForAll(bound, variable => variable.Sort == Sort.Real || terms[variable].Sort == variable.Sort)
                ? body.Substitute(terms)
                : throw new InvalidOperationException("An instance has the wrong sort.");
        }

        return new(Satisfiability.Unknown, null);
    }

    /// <summary>Adds a formula to a question, and checks all of it.</summary>
    private SmtAnswer Ask(Z3Solver solver, List<nint> question, Expr formula, Func<IReadOnlyList<Variable>> modelVariables, uint resourceLimit)
    {
        question.Add(Translate(formula));
        var status = solver.Check(question, [], resourceLimit, cancellation);
        if (status != Satisfiability.Satisfiable)
        {
            return new(status, null);
        }

        var variables = modelVariables();
        var values = solver.Answering.ReadModel([.. variables.Select(variable => (Constant(variable), variable.Sort))]);
        return new(status, new(variables.Zip(values, KeyValuePair.Create)));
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
