using Stela.Games;
using Stela.Language;

namespace Stela.Cli;

/// <summary>A file named on the command line, decoded, parsed and bound.</summary>
internal sealed record GameFile(string Name, Analysis Analysis)
{
    public Specification Specification =>
        Analysis.Specification ?? throw new InvalidOperationException($"{Name} has errors.");

    /// <summary>The names and locations, for display. It lacks the formulas, so it is never what is solved.</summary>
    public Game Game => Specification.Game;

    public static GameFile Read(string path, Terminal terminal, CancellationToken cancellation) =>
        Of(path, Files.Read(path, terminal, DecodedFile.Read).Text, cancellation);

    public static GameFile Of(string path, string text, CancellationToken cancellation = default) =>
        new(Files.DisplayName(path), Analysis.Of(text, FormatDetection.Detect(path, text), cancellation));

    public void Print(IEnumerable<Diagnostic> diagnostics, TerminalWriter output)
    {
        foreach (var diagnostic in diagnostics)
        {
            DiagnosticText.Write(this, diagnostic, output);
        }
    }
}
