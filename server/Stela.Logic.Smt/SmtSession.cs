using Microsoft.Z3;
using Stela.Logic.Instances;

namespace Stela.Logic;

/// <summary>Z3's answer, with values for the free variables if it is satisfiable.</summary>
internal sealed record SmtAnswer(Satisfiability Status, Valuation? Model);

/// <summary>A conjunction that grows between checks.</summary>
internal sealed class SmtQuestion
{
    public List<nint> Assertions { get; } = [];
}

/// <summary>
/// Puts expressions to Z3 as they are, without the solver's normal forms: for the checks and the certificate checker.
/// For one thread. Memory grows with the expressions seen, so use one per job, and drop it after a cancellation.
/// </summary>
internal sealed class SmtSession(CancellationToken cancellation = default) : IDisposable
{
    private readonly Z3Context _z3 = new();
    private readonly Dictionary<Variable, nint> _constants = [];
    private readonly Dictionary<Expr, nint> _terms = new(ReferenceEqualityComparer.Instance);
    private Z3Solver? _plain;
    private Z3Solver? _growing;

    /// <summary>Names the floors in witnesses, so that those of different questions never clash.</summary>
    public Floors Floors { get; } = new();

    public SmtAnswer Check(Expr formula, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (formula.IsConstant)
        {
            return formula.IsTrue
                ? new(Satisfiability.Satisfiable, Valuation.Empty)
                : new(Satisfiability.Unsatisfiable, null);
        }

        return Ask(_plain ??= _z3.NewSolver(Z3Arithmetic.Newer), [], formula, formula.Variables, resourceLimit);
    }

    /// <summary>
    /// Checks <c>formula ∧ ∀bound. body</c> by looking for values of the bound variables that falsify the body. Z3's
    /// own quantifier engines are not used: in 4.8.12 they give up on <c>∀i. ¬(0 &lt; i ∧ 2i &lt; x)</c>, or run on
    /// past the resource limit.
    /// </summary>
    public SmtAnswer CheckForAll(
        Expr formula,
        IReadOnlyList<Variable> bound,
        Expr body,
        uint resourceLimit = Z3Solver.DefaultResourceLimit) =>
        new WitnessSearch(this, new(formula, bound, Expr.Not(body)), resourceLimit).Run([]);

    /// <summary>
    /// Adds a formula to a question and checks all of it. Z3 keeps what it has learnt, as long as no other question
    /// grows in between. <see cref="Check"/> may be called in between.
    /// </summary>
    public SmtAnswer Extend(
        SmtQuestion question,
        Expr formula,
        Func<IReadOnlyList<Variable>> modelVariables,
        uint resourceLimit) =>
        Ask(
            _growing ??= _z3.NewSolver(Z3Arithmetic.Newer),
            question.Assertions,
            formula,
            modelVariables,
            resourceLimit);

    public void Dispose() => _z3.Dispose();

    private SmtAnswer Ask(
        Z3Solver solver,
        List<nint> question,
        Expr formula,
        Func<IReadOnlyList<Variable>> modelVariables,
        uint resourceLimit)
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

    private nint Constant(Variable variable) =>
        _constants.TryGetValue(variable, out nint known)
            ? known
            : _constants[variable] = _z3.NewConstant(variable.Sort);

    private nint Translate(Expr expression) => expression.Fold(Translate, _terms);

    private nint Translate(Expr node, nint[] a)
    {
        nint z = _z3.Handle;
        var sort =
            node.Sort == Sort.Real || node.Operands.Any(operand => operand.Sort == Sort.Real) ? Sort.Real : Sort.Int;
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
            Op.Abs => Native.Z3_mk_ite(
                z,
                AtMost(_z3.Number(sort, 0), a[0]),
                a[0],
                _z3.Keep(Native.Z3_mk_unary_minus(z, a[0]))),
            Op.Min => Native.Z3_mk_ite(z, AtMost(a[0], a[1]), a[0], a[1]),
            _ => Native.Z3_mk_ite(z, AtMost(a[0], a[1]), a[1], a[0]),
        });
    }
}
