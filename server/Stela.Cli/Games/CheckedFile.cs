using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>What reading and checking a file found within the limits.</summary>
/// <param name="File">Null if it could not be read, or reading was stopped.</param>
/// <param name="Code">Done only if all checks ran and found no error.</param>
/// <param name="Problem">Why the file could not be read or checked to the end.</param>
internal sealed record CheckedFile(string Path, GameFile? File, IReadOnlyList<Diagnostic> Diagnostics, ExitCode Code, string? Problem)
{
    public string Name => Files.DisplayName(Path);

    /// <summary>What stands in the way of solving, and the guards that could not be checked.</summary>
    public IEnumerable<Diagnostic> Obstacles => Diagnostics.Where(diagnostic => diagnostic.IsError || diagnostic.Code == DiagnosticCodes.UndecidedCheck);

    public static CheckedFile Read(string path, CheckScope scope, Supervisor supervisor, Terminal terminal)
    {
        GameFile? file = null;
        IReadOnlyList<Diagnostic>? all;

        // Loading Z3 takes about as long as reading a small game. If it fails, it fails again where Z3 is needed.
        var loading = LargeStack.RunAsync(Z3Library.EnsureLoaded);
        try
        {
            all = supervisor.Run(
                () => file is null ? "reading" : "checking",
                token => GameChecker.Diagnose((file = GameFile.Read(path, terminal, token)).Analysis, scope, token));
        }
        catch (FileAccessException unreadable)
        {
            return new(path, null, [], ExitCode.Usage, unreadable.Message);
        }
        finally
        {
            loading.EndsWithin(Timeout.InfiniteTimeSpan);
        }

        var found = all ?? file?.Analysis.Diagnostics ?? [];
        var code = found.Any(diagnostic => diagnostic.IsError) ? ExitCode.Failed : all is null ? ExitCode.NoVerdict : ExitCode.Done;
        return new(path, file, found, code, all is null ? $"{Files.DisplayName(path)} was not checked to the end. {supervisor.StopMessage}" : null);
    }

    public void PrintObstacles(Terminal terminal)
    {
        File?.Print(Obstacles, terminal.Error);
        PrintProblem(terminal);
    }

    public void PrintProblem(Terminal terminal)
    {
        if (Problem is not null)
        {
            terminal.Complain(Problem);
        }
    }
}
