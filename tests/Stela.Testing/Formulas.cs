using Stela.Logic;

namespace Stela.Testing;

/// <summary>Compares formulas by Z3 alone, without the solver's normal forms.</summary>
internal static class Formulas
{
    public static bool Implies(Expr premise, Expr conclusion)
    {
        using var z3 = new SmtSession();
        var status = z3.Check(Expr.And(premise, Expr.Not(conclusion)), 50 * Z3Solver.DefaultResourceLimit).Status;
        return status == Satisfiability.Unknown
            ? throw new InvalidOperationException($"Z3 cannot tell whether {premise} implies {conclusion}.")
            : status == Satisfiability.Unsatisfiable;
    }

    public static bool Equivalent(Expr a, Expr b, Expr? given = null) => Implies(given ?? Expr.True, Expr.Equal(a, b));
}
