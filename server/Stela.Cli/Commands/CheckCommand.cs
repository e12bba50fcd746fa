using Stela.Language;

namespace Stela.Cli;

internal static class CheckCommand
{
    public static Subcommand Definition { get; } =
        new("check", "FILE...", "Report the mistakes in games", [JsonLine.Flag, .. LimitOptions.All], Run);

    private static ExitCode Run(Invocation call) => EachFile.Run(call, (path, supervisor) =>
    {
        var terminal = call.Terminal;
        var result = CheckedFile.Read(path, CheckScope.All, supervisor, terminal);
        if (call.Has(JsonLine.Flag))
        {
            terminal.Out.WriteDocument(JsonLine.OfFile(result));
        }
        else
        {
            result.File?.Print(result.Diagnostics, terminal.Out);
            if (terminal.Error.IsTerminal && result.Problem is null)
            {
                terminal.Error.WriteLine(Summary(result), Style.Faint);
            }
        }

        result.PrintProblem(terminal);
        return result.Code;
    });

    private static string Summary(CheckedFile result)
    {
        int errors = result.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);
        int warnings = result.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Warning);
        return $"{result.Name}: {Wording.Count(errors, "error")}, {Wording.Count(warnings, "warning")}";
    }
}
