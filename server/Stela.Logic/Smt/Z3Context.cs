using Microsoft.Z3;

namespace Stela.Logic;

internal enum Satisfiability
{
    Unsatisfiable = -1,
    Unknown = 0,
    Satisfiable = 1,
}

/// <summary>
/// One native Z3 context, for one thread at a time. It uses <see cref="Native"/> because the package's own
/// <c>Context</c> needs a function that Z3 4.8.12 lacks. Terms live until the context is disposed.
/// </summary>
internal sealed class Z3Context : IDisposable
{
    // Without a handler Z3 exits the process. With one, Native turns the error code into an exception.
    private static readonly Native.Z3_error_handler IgnoreError = (_, _) => { };

    private readonly nint[] _sorts;
    private readonly List<nint> _solvers = [];
    private readonly List<nint> _terms = [];
    private int _constantCount;

    public Z3Context()
    {
        Z3Library.EnsureLoaded();
        nint config = Native.Z3_mk_config();
        Handle = Native.Z3_mk_context_rc(config);
        Native.Z3_del_config(config);
        Native.Z3_set_error_handler(Handle, IgnoreError);
        _sorts = [Keep(Native.Z3_mk_bool_sort(Handle)), Keep(Native.Z3_mk_int_sort(Handle)), Keep(Native.Z3_mk_real_sort(Handle))];
    }

    public nint Handle { get; private set; }

    /// <summary>Must follow the making of a term at once, or the next call may free it.</summary>
    public nint Keep(nint term)
    {
        Native.Z3_inc_ref(Handle, term);
        _terms.Add(term);
        return term;
    }

    /// <summary>Numbered, so that no user's name has to be marshalled.</summary>
    public nint NewConstant(Sort sort) => Keep(Native.Z3_mk_const(Handle, Native.Z3_mk_int_symbol(Handle, _constantCount++), _sorts[(int)sort]));

    public nint Number(Sort sort, Rational value) => Keep(Native.Z3_mk_numeral(Handle, value.ToString(), _sorts[(int)sort]));

    public nint NewSolver(uint resourceLimit, bool olderArithmetic = false)
    {
        nint solver = Native.Z3_mk_simple_solver(Handle);
        Native.Z3_solver_inc_ref(Handle, solver);
        _solvers.Add(solver);
        SetParameters(solver, parameters =>
        {
            Native.Z3_params_set_bool(Handle, parameters, Symbol("auto_config"), 0);
            Native.Z3_params_set_uint(Handle, parameters, Symbol("relevancy"), 0);
            if (olderArithmetic)
            {
                Native.Z3_params_set_uint(Handle, parameters, Symbol("arith.solver"), 2);
            }
        });
        Limit(solver, resourceLimit);
        return solver;
    }

    /// <summary>For a solver that gave no answer. One that was stopped by its limit can crash Z3 4.8.12 in a later check.</summary>
    public void Discard(ref nint solver)
    {
        _solvers.Remove(solver);
        Native.Z3_solver_dec_ref(Handle, solver);
        solver = 0;
    }

    /// <summary>Bounds each later check by Z3's deterministic count of work.</summary>
    public void Limit(nint solver, uint resourceLimit) => SetParameters(solver, parameters =>
    {
        Native.Z3_params_set_uint(Handle, parameters, Symbol("rlimit"), resourceLimit);

        // Z3 would otherwise take over SIGINT during each check.
        Native.Z3_params_set_bool(Handle, parameters, Symbol("ctrl_c"), 0);
    });

    /// <exception cref="OperationCanceledException">Also from the middle of the check. Do not use the context afterwards.</exception>
    public Satisfiability Check(nint solver, nint[] assumptions, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Satisfiability answer;
        try
        {
            using var interrupter = new Z3Interrupter(Handle, cancellation);
            answer = (Satisfiability)Native.Z3_solver_check_assumptions(Handle, solver, (uint)assumptions.Length, assumptions);
        }
        catch (Z3Exception)
        {
            answer = Satisfiability.Unknown;
        }

        // Only now can no interrupt come, and after one the model may not be read.
        cancellation.ThrowIfCancellationRequested();
        return answer;
    }

    /// <summary>The values of constants in the solver's last model.</summary>
    public Rational[] ReadModel(nint solver, IReadOnlyList<(nint Constant, Sort Sort)> constants)
    {
        nint model = Native.Z3_solver_get_model(Handle, solver);
        Native.Z3_model_inc_ref(Handle, model);
        try
        {
            var values = new Rational[constants.Count];
            for (int i = 0; i < values.Length; i++)
            {
                nint value = 0;
                if (Native.Z3_model_eval(Handle, model, constants[i].Constant, 1, ref value) == 0)
                {
                    throw new InvalidOperationException("Z3 could not evaluate a variable in its own model.");
                }

                values[i] = constants[i].Sort == Sort.Bool
                    ? (Native.Z3_get_bool_value(Handle, value) > 0 ? 1 : 0)
                    : Rational.Parse(Native.Z3_get_numeral_string(Handle, value));
            }

            return values;
        }
        finally
        {
            Native.Z3_model_dec_ref(Handle, model);
        }
    }

    public void Dispose()
    {
        if (Handle != 0)
        {
            _solvers.ForEach(solver => Native.LIB.Z3_solver_dec_ref(Handle, solver));
            _terms.ForEach(term => Native.LIB.Z3_dec_ref(Handle, term));
            Native.Z3_del_context(Handle);
            Handle = 0;
        }
    }

    private nint Symbol(string name) => Native.Z3_mk_string_symbol(Handle, name);

    private void SetParameters(nint solver, Action<nint> set)
    {
        nint parameters = Native.Z3_mk_params(Handle);
        Native.Z3_params_inc_ref(Handle, parameters);
        set(parameters);
        Native.Z3_solver_set_params(Handle, solver, parameters);
        Native.Z3_params_dec_ref(Handle, parameters);
    }
}
