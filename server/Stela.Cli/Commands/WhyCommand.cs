using Stela.Diagnosis;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Cli;

internal static class WhyCommand
{
    public static Subcommand Definition { get; } = new(
        "why",
        "FILE",
        "Say which guarantees conflict, or which assumptions are not needed",
        [JsonLine.Flag, .. LimitOptions.All, .. SolverOptions.All],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var supervisor = call.Supervisor;
        var terminal = call.Terminal;
        bool wantsJson = call.Has(JsonLine.Flag);
        var source = CheckedFile.Read(call.Operands[0], CheckScope.Errors, supervisor, terminal);
        if (source is not { Code: ExitCode.Done, File: { } file })
        {
            ISolveReport refusal = wantsJson ? new JsonReport(terminal) : new TextReport(terminal, verdictOnly: true);
            refusal.Write(source, null, supervisor);
            return source.Code;
        }

        var options = SolverOptions.Read(call) with { VerdictOnly = true };
        var text = new TextReport(terminal, verdictOnly: true);
        WhyResult? result = null;
        Action<Verdict>? announce = wantsJson ? null : text.Announce;
        var solution = Solving.Run(file, options, supervisor, announce, (solver, solved, token) =>
        {
            var answer = Why.Explain(solver, file.Specification, solved, options, token);
            using var printer = ConditionPrinter.For(file.Analysis, token);
            result = new(answer, WhyWriter.Report(file.Analysis, answer, printer));

            // The reasons are kept even if the limits end the search for a play.
            if (LosingPlay.Of(solver, file.Analysis, answer, token) is { } play)
            {
                result = result with { Report = result.Report with { Rounds = [.. LosingPlay.Rounds(play)] } };
            }
        });

        // A solver that was left behind may still set the result, so it is read once.
        var found = solution.Verdict == Verdict.Unknown ? null : Volatile.Read(ref result);
        if (wantsJson)
        {
            terminal.Out.WriteDocument(WhyJson.Of(source, solution, found, supervisor));
        }
        else
        {
            text.Write(source, solution, supervisor);
            WhyText.Write(file, solution, found, supervisor, terminal);
        }

        return found is null ? ExitCode.NoVerdict : ExitCode.Done;
    }
}
