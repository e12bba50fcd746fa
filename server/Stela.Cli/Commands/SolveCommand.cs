using System.Text;
using Stela.Language;
using Stela.Solver;
using Stela.Strategies;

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
        string? certificate = call.OutputFile(Certificate, "proof.json");
        if (certificate is not null && call.Operands.Count > 1)
        {
            throw call.Misuse($"{Certificate.Name} is for one game at a time.");
        }

        var options = Solving.ReadOptions(call) with { VerdictOnly = call.Has(VerdictOnly), WantProof = certificate is not null };
        ISolveReport report = call.Has(JsonReport.Flag) ? new JsonReport(call.Terminal)
            : call.Operands.Count > 1 ? new VerdictTable(call.Operands, call.Terminal)
            : new TextReport(call.Terminal, options.VerdictOnly);
        return EachFile.Run(call, (path, supervisor) =>
        {
            var source = CheckedFile.Read(path, CheckScope.Errors, supervisor, call.Terminal);
            var solution = source.Code == ExitCode.Done ? Solving.Run(source.File!.Game, options, supervisor, report.Announce) : null;
            report.Write(source, solution, supervisor);
            if (certificate is not null && solution is not null)
            {
                Files.Write(certificate, Encoding.UTF8.GetBytes(solution.Proof is null
                    ? throw new CommandException(ExitCode.NoVerdict, $"No certificate was written. {Solving.WhyUnfinished(supervisor)}")
                    : solution.ToCertificateJson(source.File!.Game)));
            }

            return solution?.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : source.Code;
        });
    }
}
