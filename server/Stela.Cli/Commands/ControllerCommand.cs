using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;
using Stela.Worker;

namespace Stela.Cli;

internal static class ControllerCommand
{
    private const int LongestComment = 160;

    private static readonly TextOption Output =
        new("--output", "OUT.c", "Write the program to this file, not to standard output", "-o");

    private static readonly TextOption Name =
        new("--name", "PREFIX", "The prefix of the names in C (default: from the game's file name)");

    private static readonly ChoiceOption Reals = new(
        "--reals",
        "Hold reals as fractions, which can overflow, or as doubles, which are rounded (default exact)",
        "exact",
        "double");

    private static readonly FlagOption VerdictOnly =
        new("--verdict-only", "Stop solving once the start states are won, and cover no more");

    public static Subcommand Definition { get; } = new(
        "controller",
        "FILE",
        "Write the system's winning strategy as a C program",
        [Output, Name, Reals, VerdictOnly, .. LimitOptions.All, SolverOptions.Jobs],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var target = call.Text(Output) is Files.StandardInput ? null : call.Output(Output, "controller.c");
        var file = CheckedFile.RequireValid(call.Operands[0], call);
        var solution = Solving.RequireProof(file, call.Has(VerdictOnly), call.Has(LimitOptions.Timeout), call);
        var supervisor = call.Supervisor;
        var export = supervisor.RunExport("writing the controller", token => Export(file, solution, call, token))
            ?? throw new CommandException(ExitCode.NoVerdict, $"No controller was written. {supervisor.StopMessage}");
        if (target is null)
        {
            call.Terminal.Out.WriteDocument(export.Text);
        }
        else
        {
            target.Write(export.Text, supervisor);
        }

        if (supervisor.Stopped is not null && !solution.IsComplete)
        {
            call.Terminal.Complain(supervisor.StopMessage);
        }

        foreach (string warning in export.Warnings)
        {
            call.Terminal.Complain("warning: " + warning);
        }

        return ExitCode.Done;
    }

    private static CExport Export(GameFile file, Solution solution, Invocation call, CancellationToken cancellation)
    {
        using var printer = ConditionPrinter.For(file.Analysis, cancellation);
        string name = call.Text(Name) ?? Path.GetFileNameWithoutExtension(call.Operands[0]);
        var notation = new Notation(file.Game);
        var options = new COptions(name, term => notation.Print(term, LongestComment))
        {
            Reals = call.Text(Reals) == "double" ? CReals.Double : CReals.Exact,
            PrintCondition = condition => BoundedText.Condition(printer, condition, Expr.True),
        };
        try
        {
            return CController.Export(file.Specification, solution, options, cancellation);
        }
        catch (NoControllerException refusal)
        {
            string advice = solution.Verdict == Verdict.Unrealizable ? " 'stela why' and 'stela play' show how." : "";
            throw new CommandException(ExitCode.Failed, refusal.Message + advice);
        }
    }
}
