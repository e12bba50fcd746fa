using Stela.Language;

namespace Stela.Cli;

internal static class CheckCommand
{
    public static Command Definition { get; } = new("check", "FILE...", "Report the mistakes in games", [JsonReport.Flag, .. Supervisor.Options], Run);

    private static ExitCode Run(Invocation call) => EachFile.Run(call, (path, supervisor) =>
    {
        var terminal = call.Terminal;
        var result = CheckedFile.Read(path, CheckScope.All, supervisor, terminal);
        if (call.Has(JsonReport.Flag))
        {
            terminal.Out.WriteDocument(JsonReport.OfCheck(result));
        }
        else
        {
            result.File?.Print(result.Diagnostics, terminal.Out);
            if (terminal.Error.IsTerminal && result.Problem is null)
            {
                int Count(Severity severity) => result.Diagnostics.Count(diagnostic => diagnostic.Severity == severity);
                terminal.Error.WriteLine($"{result.Name}: {Wording.Count(Count(Severity.Error), "error")}, {Wording.Count(Count(Severity.Warning), "warning")}", Style.Faint);
            }
        }

        result.PrintProblem(terminal);
        return result.Code;
    });
}
