using Stela.Games;
using Stela.Language;

namespace Stela.Cli;

/// <summary>A file named on the command line, decoded, parsed and bound.</summary>
internal sealed record GameFile(string Name, DecodedFile Decoded, Analysis Analysis)
{
    public Game Game => Analysis.Game ?? throw new InvalidOperationException($"{Name} has errors.");

    public static GameFile Read(string path, Terminal terminal, CancellationToken cancellation = default)
    {
        var decoded = Files.Read(path, terminal, DecodedFile.Read);
        return new(Files.DisplayName(path), decoded, Analysis.Of(decoded.Text, FormatDetection.Detect(path, decoded.Text), cancellation));
    }

    /// <summary>Reads a game that must pass the error-level checks. Otherwise it prints the errors and ends the command.</summary>
    public static GameFile RequireValid(string path, Invocation call)
    {
        var source = CheckedFile.Read(path, CheckScope.Errors, call.Supervisor, call.Terminal);
        source.File?.Print(source.Obstacles, call.Terminal.Error);
        return source.Code == ExitCode.Done ? source.File!
            : throw new CommandException(source.Code, source.Problem ?? $"{source.Name} has {Wording.Count(source.Diagnostics.Count(d => d.IsError), "error")}.");
    }

    public static Game RequireGame(string path, Invocation call) => RequireValid(path, call).Game;

    public void Print(IEnumerable<Diagnostic> diagnostics, TerminalWriter output)
    {
        foreach (var diagnostic in diagnostics)
        {
            DiagnosticReport.Write(this, diagnostic, output);
        }
    }
}
