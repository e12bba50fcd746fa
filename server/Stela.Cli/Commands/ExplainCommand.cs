using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

internal static class ExplainCommand
{
    private static readonly FlagOption Trace =
        new("--trace", "Also list the heuristics that were tried, their cost, and why each failed");

    public static Subcommand Definition { get; } = new(
        "explain",
        "FILE",
        "Show how a game is solved: abstraction, templates, sub-games and ranks",
        [Trace, .. LimitOptions.All, .. SolverOptions.All],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var options = SolverOptions.Read(call) with { WantProof = true };
        var supervisor = call.Supervisor;
        var source = CheckedFile.Read(call.Operands[0], CheckScope.Errors, supervisor, call.Terminal);
        source.PrintObstacles(call.Terminal);
        if (source is not { Code: ExitCode.Done, File: { } file })
        {
            return source.Code;
        }

        var view = supervisor.Run(() => "abstracting", token => Abstract(file, options, supervisor, token));
        var solution = Solving.Run(file, options, supervisor);
        var sections = Stages(file, view, solution, supervisor);
        if (call.Has(Trace))
        {
            sections.Add(TraceSection.Of(file.Game, solution));
        }

        sections.Add(Explanation.Work(solution.Statistics));
        sections.ForEach(section => section.Write(call.Terminal.Out));
        var report = new TextReport(call.Terminal, verdictOnly: false);
        report.Announce(solution.Verdict);
        report.WriteRegions(file, solution, supervisor);
        return solution.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : ExitCode.Done;
    }

    private static AbstractView? Abstract(
        GameFile file,
        SolveOptions options,
        Supervisor supervisor,
        CancellationToken cancellation)
    {
        // The view is only for display, and must leave time for solving.
        const double ShareOfTime = 0.3;
        using var share = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        share.CancelAfter(supervisor.ShareOfTimeLeft(ShareOfTime));
        using var solver = new SpecificationSolver();
        try
        {
            return solver.Abstract(file.Specification, options, share.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static List<Section> Stages(GameFile file, AbstractView? view, Solution solution, Supervisor supervisor)
    {
        var stages = supervisor.RunWording(token =>
        {
            using var printer = ConditionPrinter.For(file.Analysis, token);
            return new Explanation(file.Analysis, printer).Stages(view, solution).ToList();
        });
        return stages ?? [new("Stages", [$"They are too long to word. {supervisor.StopMessage}"])];
    }
}
