using System.Text;
using Stela.Language;

namespace Stela.Cli;

/// <summary>A file that a command is to write, and that must be none of those that it reads.</summary>
internal sealed class OutputFile(string path, IReadOnlyList<string> inputs)
{
    /// <summary>
    /// Whether it is an input under any name, or is named like a game, or is a link to a file that is.
    /// </summary>
    public bool WouldReplaceGame() =>
        HasGameExtension(path)
        || (!UserFiles.IsStream(path) && HasGameExtension(UserFiles.FinalPath(path)))
        || inputs.Any(IsInput);

    /// <summary>Refuses now what <see cref="Write"/> would refuse after a long computation.</summary>
    public void RequireFolder()
    {
        if (UserFiles.IsStream(path))
        {
            return;
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(UserFiles.FinalPath(path))))
        {
            throw UserFiles.Refusal("write", path, new DirectoryNotFoundException());
        }
    }

    public void Write(string text, Supervisor supervisor)
    {
        // The files may have changed while the game was solved.
        if (WouldReplaceGame())
        {
            throw new CommandException(ExitCode.Usage, $"Cannot write '{path}': it is now a link to a game.");
        }

        string Save()
        {
            UserFiles.Write(path, Encoding.UTF8.GetBytes(text));
            return path;
        }

        // A pipe may never get a reader. A regular file is not left half written, whatever the limits say.
        if (!UserFiles.IsStream(path))
        {
            Save();
        }
        else if (supervisor.RunExport("writing", _ => Save()) is null)
        {
            string message = $"'{path}' was not read to its end. {supervisor.StopMessage}";
            throw new CommandException(ExitCode.NoVerdict, message);
        }
    }

    private static bool HasGameExtension(string file) =>
        Files.GameExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    private bool IsInput(string input) => input == Files.StandardInput
        ? FileStatus.Of(path) is { IsRegular: true } output && output.IsSameFile(FileStatus.OfStandardInput())
        : input.Length > 0 && UserFiles.AreSame(input, path);
}
