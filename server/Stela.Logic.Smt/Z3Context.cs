using Microsoft.Z3;

namespace Stela.Logic;

/// <summary>
/// One native Z3 context, for one thread at a time. It uses <see cref="Native"/> because the package's own
/// <c>Context</c> needs a function that Z3 4.8.12 lacks. Terms live until the context is disposed.
/// </summary>
internal sealed class Z3Context : IDisposable
{
    // Without a handler Z3 exits the process. With one, Native turns the error code into an exception.
    private static readonly Native.Z3_error_handler IgnoreError = (_, _) => { };

    private readonly nint[] _sorts;
    private readonly List<Z3Solver> _solvers = [];
    private readonly List<nint> _terms = [];
    private int _constantCount;

    public Z3Context()
    {
        Z3Library.EnsureLoaded();
        nint config = Native.Z3_mk_config();
        Handle = Native.Z3_mk_context_rc(config);
        Native.Z3_del_config(config);
        Native.Z3_set_error_handler(Handle, IgnoreError);
        _sorts =
        [
            Keep(Native.Z3_mk_bool_sort(Handle)),
            Keep(Native.Z3_mk_int_sort(Handle)),
            Keep(Native.Z3_mk_real_sort(Handle)),
        ];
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
    public nint NewConstant(Sort sort) =>
        Keep(Native.Z3_mk_const(Handle, Native.Z3_mk_int_symbol(Handle, _constantCount++), _sorts[(int)sort]));

    public nint Number(Sort sort, Rational value) =>
        Keep(Native.Z3_mk_numeral(Handle, value.ToString(), _sorts[(int)sort]));

    /// <summary>It lives as long as the context.</summary>
    public Z3Solver NewSolver(Z3Arithmetic preferred)
    {
        _solvers.Add(new(this, preferred));
        return _solvers[^1];
    }

    public void Dispose()
    {
        if (Handle != 0)
        {
            _solvers.ForEach(solver => solver.Dispose());
            _terms.ForEach(term => Native.LIB.Z3_dec_ref(Handle, term));
            Native.Z3_del_context(Handle);
            Handle = 0;
        }
    }
}
