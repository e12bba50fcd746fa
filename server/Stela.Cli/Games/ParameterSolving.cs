using Stela.Diagnosis;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Cli;

/// <param name="Text">For people, as in <c>realizable iff capacity >= 5</c>.</param>
internal sealed record ParameterResult(ParameterAnswer Answer, string Text);

/// <summary>Runs <c>solve --for</c>.</summary>
internal static class ParameterSolving
{
    // The verdict for the file's own value comes second, and must not be left without time.
    private const double ShareOfTime = 0.75;

    // A condition on one number that is longer than this is of use to nobody.
    private const int LongestCondition = 1 << 20;

    /// <exception cref="CommandException">The file has no such constant, or it cannot be left open.</exception>
    public static ParameterResult? Run(GameFile file, string name, SolveOptions options, Supervisor supervisor)
    {
        Z3Library.EnsureLoaded();
        var answer = supervisor.Run(() => $"solving for {name}", token =>
        {
            var symbolic = Bind(file.Analysis, name, token);
            using var share = CancellationTokenSource.CreateLinkedTokenSource(token);
            share.CancelAfter(supervisor.ShareOfTimeLeft(ShareOfTime));
            using var solver = new SpecificationSolver();
            return ParameterSolver.Solve(
                solver,
                symbolic.Specification,
                symbolic.Parameter,
                symbolic.IndexFault,
                options,
                share.Token);
        });
        return answer is null ? null : supervisor.RunWording(token =>
        {
            var printable = Shorten(answer);
            using var printer = ConditionPrinter.For(file.Analysis, token);
            return new ParameterResult(printable, ParameterWording.Of(printable, printer));
        });
    }

    private static SymbolicConstant Bind(Analysis analysis, string name, CancellationToken cancellation)
    {
        try
        {
            return SymbolicConstant.Bind(analysis, name, cancellation);
        }
        catch (SymbolicConstantException refusal)
        {
            throw new CommandException(ExitCode.Usage, refusal.Message);
        }
    }

    private static ParameterAnswer Shorten(ParameterAnswer answer)
    {
        static bool Fits(Expr? condition) => condition is null || WrittenSize.Of(condition) <= LongestCondition;

        bool fits = Fits(answer.Realizable) && Fits(answer.Unrealizable) && Fits(answer.Invalid);
        return answer with
        {
            Realizable = WrittenSize.UnderApproximate(answer.Realizable, LongestCondition),
            Unrealizable = WrittenSize.UnderApproximate(answer.Unrealizable, LongestCondition),
            Invalid = Fits(answer.Invalid) ? answer.Invalid : null,
            IsComplete = answer.IsComplete && fits,
        };
    }
}
