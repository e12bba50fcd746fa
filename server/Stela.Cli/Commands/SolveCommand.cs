using System.CommandLine;
using Stela.Language;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Cli;

internal static class SolveCommand
{
    private static readonly Option<bool> VerdictOnly = Options.Flag("--verdict-only", "Stop as soon as the verdict is known");

    private static readonly Option<string> Certificate =
        Options.Text("--certificate", "OUT", "Write a proof of the regions, for 'stela verify'");

    public static Subcommand Definition { get; } = new(
        "solve",
        "FILE...",
        "Say whether the system wins, and from which states",
        [JsonLine.Flag, VerdictOnly, Certificate, .. LimitOptions.All, .. SolverOptions.All],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var certificate = call.Output(Certificate, "proof.json");
        if (certificate is not null && call.Operands.Count > 1)
        {
            throw call.Misuse($"{Certificate.Name} is for one game at a time.");
        }

        var options = SolverOptions.Read(call) with
        {
            VerdictOnly = call.Has(VerdictOnly),
            WantProof = certificate is not null,
        };
        var report = ChooseReport(call);
        return EachFile.Run(call, (path, supervisor) =>
        {
            var source = CheckedFile.Read(path, CheckScope.Errors, supervisor, call.Terminal);
            if (source is not { Code: ExitCode.Done, File: { } file })
            {
                report.Write(source, null, supervisor);
                return source.Code;
            }

            var solution = Solving.Run(file, options, supervisor, report.Announce);
            report.Write(source, solution, supervisor);
            certificate?.Write(Certify(file, solution, supervisor), supervisor);
            return solution.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : ExitCode.Done;
        });
    }

    private static ISolveReport ChooseReport(Invocation call) =>
        call.Has(JsonLine.Flag) ? new JsonReport(call.Terminal)
        : call.Operands.Count > 1 ? new VerdictTable(call.Operands, call.Terminal)
        : new TextReport(call.Terminal, call.Has(VerdictOnly));

    private static string Certify(GameFile file, Solution solution, Supervisor supervisor)
    {
        static CommandException Failure(string cause) => new(ExitCode.NoVerdict, $"No certificate was written. {cause}");

        if (solution.Proof is null)
        {
            throw Failure(Solving.WhyUnfinished(file, solution, supervisor));
        }

        return supervisor.RunExport("writing the certificate", token => solution.ToCertificateJson(file.Specification, token))
            ?? throw Failure(supervisor.StopMessage);
    }
}
