using Stela.Language;
using Stela.Solver;

namespace Stela.Cli;

internal static class ExplainCommand
{
    public static Command Definition { get; } = new(
        "explain", "FILE", "Show how a game is solved: abstraction, templates, sub-games and ranks", [.. Supervisor.Options, .. Solving.Options], Run);

    private static ExitCode Run(Invocation call)
    {
        var options = Solving.ReadOptions(call) with { WantProof = true };
        var supervisor = call.Supervisor;
        var source = CheckedFile.Read(call.Operands[0], CheckScope.Errors, supervisor, call.Terminal);
        source.PrintObstacles(call.Terminal);
        if (source is not { Code: ExitCode.Done, File: { } file })
        {
            return source.Code;
        }

        var view = supervisor.Run(() => "abstracting", token =>
        {
            using var solver = new GameSolver();
            return solver.Abstract(file.Game, options, token);
        });
        var solution = Solving.Run(file.Game, options, supervisor);
        var explanation = Solving.Word(file.Analysis, supervisor, printer => new Explanation(file.Analysis, view, solution, printer));
        explanation.Write(call.Terminal.Out);
        TextReport.NoteIfUnfinished(solution, supervisor, call.Terminal);
        return solution.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : ExitCode.Done;
    }
}
