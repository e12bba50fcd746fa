using Microsoft.Z3;

namespace Stela.Logic;

/// <summary>
/// One native Z3 solver. Each question has a scope of its own, or Z3 would go on deciding the atoms of all earlier
/// ones.
/// </summary>
internal sealed class Z3Engine : IDisposable
{
    private readonly nint _context;
    private readonly nint _solver;
    private IReadOnlyList<nint>? _question;
    private int _asserted;
    private uint _resourceLimit;

    public Z3Engine(Z3Context z3, Z3Arithmetic arithmetic)
    {
        _context = z3.Handle;
        _solver = Native.Z3_mk_simple_solver(_context);
        Native.Z3_solver_inc_ref(_context, _solver);
        SetParameters(parameters =>
        {
            Native.Z3_params_set_bool(_context, parameters, Symbol("auto_config"), 0);
            Native.Z3_params_set_uint(_context, parameters, Symbol("relevancy"), 0);
            Native.Z3_params_set_uint(_context, parameters, Symbol("arith.solver"), (uint)arithmetic);

            // Z3 would otherwise take over SIGINT during each check.
            Native.Z3_params_set_bool(_context, parameters, Symbol("ctrl_c"), 0);
        });
    }

    /// <param name="question">
    /// The assertions. If it is the same list as last time, only those added since are asserted.
    /// </param>
    /// <param name="resourceLimit">In Z3's deterministic count of work.</param>
    public Satisfiability Check(
        IReadOnlyList<nint> question,
        nint[] assumptions,
        uint resourceLimit,
        CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Load(question);
        if (_resourceLimit != resourceLimit)
        {
            SetParameters(parameters =>
                Native.Z3_params_set_uint(_context, parameters, Symbol("rlimit"), _resourceLimit = resourceLimit));
        }

        Satisfiability answer;
        try
        {
            using var interrupter = new Z3Interrupter(_context, cancellation);
            answer = (Satisfiability)
                Native.Z3_solver_check_assumptions(_context, _solver, (uint)assumptions.Length, assumptions);
        }
        catch (Z3Exception)
        {
            answer = Satisfiability.Unknown;
        }

        // Only now can no interrupt come, and after one the model may not be read.
        cancellation.ThrowIfCancellationRequested();
        return answer;
    }

    /// <summary>After a satisfiable check: the values of constants.</summary>
    public Rational[] ReadModel(IReadOnlyList<(nint Constant, Sort Sort)> constants)
    {
        nint model = Native.Z3_solver_get_model(_context, _solver);
        Native.Z3_model_inc_ref(_context, model);
        try
        {
            return [.. constants.Select(constant => ValueIn(model, constant.Constant, constant.Sort))];
        }
        finally
        {
            Native.Z3_model_dec_ref(_context, model);
        }
    }

    /// <summary>After an unsatisfiable check: the assumptions that it needed.</summary>
    public HashSet<nint> ReadCore()
    {
        nint core = Native.Z3_solver_get_unsat_core(_context, _solver);
        Native.Z3_ast_vector_inc_ref(_context, core);
        HashSet<nint> used = [];
        for (uint i = 0; i < Native.Z3_ast_vector_size(_context, core); i++)
        {
            used.Add(Native.Z3_ast_vector_get(_context, core, i));
        }

        Native.Z3_ast_vector_dec_ref(_context, core);
        return used;
    }

    public void Dispose() => Native.LIB.Z3_solver_dec_ref(_context, _solver);

    private void Load(IReadOnlyList<nint> question)
    {
        if (question != _question)
        {
            Native.Z3_solver_pop(_context, _solver, _question is null ? 0u : 1u);
            Native.Z3_solver_push(_context, _solver);
            (_question, _asserted) = (question, 0);
        }

        for (; _asserted < question.Count; _asserted++)
        {
            Native.Z3_solver_assert(_context, _solver, question[_asserted]);
        }
    }

    private Rational ValueIn(nint model, nint constant, Sort sort)
    {
        nint value = 0;
        return Native.Z3_model_eval(_context, model, constant, 1, ref value) == 0
                ? throw new InvalidOperationException("Z3 could not evaluate a variable in its own model.")
            : sort == Sort.Bool ? (Native.Z3_get_bool_value(_context, value) > 0 ? 1 : 0)
            : Rational.Parse(Native.Z3_get_numeral_string(_context, value));
    }

    private nint Symbol(string name) => Native.Z3_mk_string_symbol(_context, name);

    private void SetParameters(Action<nint> set)
    {
        nint parameters = Native.Z3_mk_params(_context);
        Native.Z3_params_inc_ref(_context, parameters);
        set(parameters);
        Native.Z3_solver_set_params(_context, _solver, parameters);
        Native.Z3_params_dec_ref(_context, parameters);
    }
}
