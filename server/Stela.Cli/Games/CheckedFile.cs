using System.Runtime.InteropServices;
using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>What reading and checking a file found within the limits.</summary>
/// <param name="File">Null if it could not be read, or reading was stopped.</param>
/// <param name="Code">Done only if all checks ran and found no error.</param>
/// <param name="Problem">Why the file could not be read or checked to the end.</param>
internal sealed record CheckedFile(
    string Path,
    GameFile? File,
    IReadOnlyList<Diagnostic> Diagnostics,
    ExitCode Code,
    string? Problem)
{
    public string Name => Files.DisplayName(Path);

    /// <summary>What stands in the way of solving, and the guards that could not be checked.</summary>
    public IEnumerable<Diagnostic> Obstacles =>
        Diagnostics.Where(diagnostic => diagnostic.IsError || diagnostic.Code == DiagnosticCodes.UndecidedCheck);

    public static CheckedFile Read(string path, CheckScope scope, Supervisor supervisor, Terminal terminal)
    {
        GameFile? file = null;
        IReadOnlyList<Diagnostic>? all;

        Z3Library.RequireX64(RuntimeInformation.ProcessArchitecture);

        // Loading Z3 takes about as long as reading a small game. If it fails, it fails again where Z3 is needed.
        var loading = LargeStack.RunAsync(Z3Library.EnsureLoaded);
        try
        {
            all = supervisor.Run(() => file is null ? "reading" : "checking", token =>
            {
                file = GameFile.Read(path, terminal, token);
                return GameChecker.Diagnose(file.Analysis, scope, token);
            });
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
        bool hasErrors = found.Any(diagnostic => diagnostic.IsError);
        if (all is not null)
        {
            return new(path, file, found, hasErrors ? ExitCode.Failed : ExitCode.Done, null);
        }

        string problem = $"{Files.DisplayName(path)} was not checked to the end. {supervisor.StopMessage}";
        return new(path, file, found, hasErrors ? ExitCode.Failed : ExitCode.NoVerdict, problem);
    }

    /// <summary>
    /// Reads a game that must pass the error-level checks. Otherwise it prints the errors and ends the command.
    /// </summary>
    public static GameFile RequireValid(string path, Invocation call)
    {
        var source = Read(path, CheckScope.Errors, call.Supervisor, call.Terminal);
        source.File?.Print(source.Obstacles, call.Terminal.Error);
        if (source.Code == ExitCode.Done)
        {
            return source.File!;
        }

        string errors = Wording.Count(source.Diagnostics.Count(diagnostic => diagnostic.IsError), "error");
        throw new CommandException(source.Code, source.Problem ?? $"{source.Name} has {errors}.");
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
