using System.Text;
using Stela.Language;
using Stela.Solver;

namespace Stela.Cli;

internal static class SolveCommand
{
    private static readonly Option VerdictOnly = new("--verdict-only", "Stop as soon as the verdict is known");
    private static readonly Option Certificate = new("--certificate", "Write a proof of the regions, for 'stela verify'", "OUT");

    public static Command Definition { get; } = new(
        "solve",
        "FILE...",
        "Say whether the system wins, and from which states",
        [JsonReport.Flag, VerdictOnly, Certificate, .. Supervisor.Options, .. Solving.Options],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var options = Solving.ReadOptions(call) with { VerdictOnly = call.Has(VerdictOnly), WantProof = call.Has(Certificate) };
        CheckCertificatePath(call);
        var table = call.Operands.Count > 1 && !call.Has(JsonReport.Flag) ? new VerdictTable(call.Operands, call.Terminal.Out) : null;
        return EachFile.Run(call, (path, supervisor) => Solve(call, path, options, supervisor, table));
    }

    private static ExitCode Solve(Invocation call, string path, SolveOptions options, Supervisor supervisor, VerdictTable? table)
    {
        var terminal = call.Terminal;
        bool json = call.Has(JsonReport.Flag);
        Action<Verdict>? announce = json || table is not null ? null : verdict => terminal.Announce(Words.Of(verdict), SolutionReport.StyleOf(verdict));

        var source = CheckedFile.Read(path, CheckScope.Errors, supervisor, terminal);
        var solution = source.Code == ExitCode.Done ? Solving.Run(source.File!.Game, options, supervisor, announce) : null;
        if (source.Code == ExitCode.NoVerdict)
        {
            announce?.Invoke(Verdict.Unknown);
        }

        var hints = solution is null || !(json || (table is null && !options.VerdictOnly)) ? []
            : Solving.Word(source.File!.Analysis, supervisor, printer => Solving.Hints(solution, printer));
        if (json)
        {
            terminal.Out.WriteDocument(JsonReport.OfSolve(source, solution, hints, supervisor.Stopped));
            source.PrintProblem(terminal);
        }
        else
        {
            source.PrintObstacles(terminal);
            table?.WriteRow(source, solution, supervisor.Elapsed);
            if (table is null && hints.Length > 0)
            {
                SolutionReport.Write(source.File!.Game, solution!, hints, terminal.Out);
                SolutionReport.NoteIfUnfinished(solution!, supervisor, terminal);
            }
        }

        if (solution is not null && call.Value(Certificate) is { } target)
        {
            Files.Write(target, Encoding.UTF8.GetBytes(solution.Proof is null
                ? throw new CommandException(ExitCode.NoVerdict, $"No certificate was written. {Solving.WhyUnfinished(supervisor)}")
                : solution.ToCertificateJson(source.File!.Game)));
        }

        return solution?.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : source.Code;
    }

    // Before solving, so that a slip costs neither a minute nor a game.
    private static void CheckCertificatePath(Invocation call)
    {
        if (call.Value(Certificate) is not { } target)
        {
            return;
        }

        if (call.Operands.Count > 1)
        {
            throw call.Misuse($"{Certificate.Name} is for one game at a time.");
        }

        if (target is "" or Files.StandardInput || Path.GetExtension(target).ToLowerInvariant() is ".stela" or ".rpg"
            || (call.Operands[0].Length > 0 && Path.GetFullPath(target) == Path.GetFullPath(call.Operands[0])))
        {
            throw call.Misuse($"{Certificate.Name} needs a file of its own to write, such as proof.json, not '{target}'.");
        }

        Files.RequirePlaceFor(target);
    }
}
