using Stela.Language;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Diagnosis.Tests;

internal static class Ask
{
    public static WhyAnswer Why(string text, CancellationToken afterVerdict = default)
    {
        var specification = Read(text).Specification!;
        using var solver = new SpecificationSolver();
        var solution = solver.Solve(specification, new() { VerdictOnly = true }, null, CancellationToken.None);
        return Diagnosis.Why.Explain(solver, specification, solution, new(), afterVerdict);
    }

    public static ParameterAnswer For(string text, string name)
    {
        var constant = SymbolicConstant.Bind(Read(text), name, default);
        using var solver = new SpecificationSolver();
        return ParameterSolver.Solve(solver, constant.Specification, constant.Parameter, constant.IndexFault, new());
    }

    public static bool Holds(this Expr condition, Variable variable, int value) =>
        Valuation.Empty.With(variable, value).Satisfies(condition);

    private static Analysis Read(string text)
    {
        var analysis = Analysis.Of(text, GameFormat.Stela);
        Assert.False(analysis.HasErrors, string.Join('\n', analysis.Diagnostics.Select(diagnostic => diagnostic.Message)));
        return analysis;
    }
}
