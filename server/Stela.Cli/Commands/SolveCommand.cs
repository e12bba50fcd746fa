using Stela.Language;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Cli;

internal static class SolveCommand
{
    private static readonly FlagOption VerdictOnly =
        new("--verdict-only", "Stop as soon as the verdict is known");

    private static readonly TextOption Certificate =
        new("--certificate", "OUT", "Write a proof of the regions, for 'stela verify'");

    private static readonly TextOption For =
        new("--for", "NAME", "Find the values of this constant for which the game is realizable");

    public static Subcommand Definition { get; } = new(
        "solve",
        "FILE...",
        "Say whether the system wins, and from which states",
        [JsonLine.Flag, VerdictOnly, Certificate, For, .. LimitOptions.All, .. SolverOptions.All],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var certificate = call.Output(Certificate, "proof.json");
        if (call.Operands.Count > 1 && new[] { Certificate, For }.FirstOrDefault(call.Has) is { } option)
        {
            throw call.Misuse($"{option.Name} is for one game at a time.");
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

            var (solution, code) = call.Text(For) is { } name
                ? SolveFor(name, source, options, call, supervisor)
                : Solve(source, options, report, supervisor);
            certificate?.Write(Certify(file, solution, supervisor), supervisor);
            return code;
        });
    }

    private static (Solution, ExitCode) Solve(
        CheckedFile source,
        SolveOptions options,
        ISolveReport report,
        Supervisor supervisor)
    {
        var solution = Solving.Run(source.File!, options, supervisor, report.Announce);
        report.Write(source, solution, supervisor);
        return (solution, solution.Verdict == Verdict.Unknown ? ExitCode.NoVerdict : ExitCode.Done);
    }

    private static (Solution, ExitCode) SolveFor(
        string name,
        CheckedFile source,
        SolveOptions options,
        Invocation call,
        Supervisor supervisor)
    {
        var terminal = call.Terminal;
        var parameter = ParameterSolving.Run(source.File!, name, options, supervisor);

        // The regions for the file's own value are not what was asked, so they get little work.
        bool wantsJson = call.Has(JsonLine.Flag);
        var briefly = options with
        {
            VerdictOnly = options.VerdictOnly || !(wantsJson || options.WantProof),
            WorkAfterVerdict = SolveOptions.BriefWork,
        };
        ISolveReport report = wantsJson
            ? new JsonReport(terminal, parameter)
            : new TextReport(terminal, verdictOnly: true);
        var (solution, _) = Solve(source, briefly, report, supervisor);
        if (parameter is null)
        {
            terminal.Complain($"No condition on '{name}' was found. {supervisor.StopMessage}");
        }
        else if (!wantsJson)
        {
            terminal.Out.WriteLine(parameter.Text);
        }

        return (solution, parameter is { Answer.IsComplete: true } ? ExitCode.Done : ExitCode.NoVerdict);
    }

    private static ISolveReport ChooseReport(Invocation call) =>
        call.Has(JsonLine.Flag) ? new JsonReport(call.Terminal)
        : call.Operands.Count > 1 ? new VerdictTable(call.Operands, call.Terminal)
        : new TextReport(call.Terminal, call.Has(VerdictOnly));

    private static string Certify(GameFile file, Solution solution, Supervisor supervisor)
    {
        static CommandException Failure(string cause) =>
            new(ExitCode.NoVerdict, $"No certificate was written. {cause}");

        if (solution.Proof is null)
        {
            throw Failure(Solving.WhyUnfinished(file, solution, supervisor));
        }

        string Write(CancellationToken token) => solution.ToCertificateJson(file.Specification, token);
        return supervisor.RunExport("writing the certificate", Write) ?? throw Failure(supervisor.StopMessage);
    }
}
