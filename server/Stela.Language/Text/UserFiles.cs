namespace Stela.Language;

/// <summary>A file cannot be read or written. The message is for the user.</summary>
internal sealed class FileAccessException(string message, Exception cause) : IOException(message, cause);

/// <summary>Opens the files that a user names, and says in plain words why it cannot.</summary>
internal static class UserFiles
{
    public static T Read<T>(string path, Func<Stream, T> read) => Attempt("read", path, () =>
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return read(stream);
    });

    /// <exception cref="FileAccessException">In place of the framework's many exceptions.</exception>
    public static T Attempt<T>(string verb, string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(verb, path, exception);
        }
    }

    public static FileAccessException Refusal(string verb, string path, Exception exception)
    {
        string cause = Directory.Exists(path) ? "it is a folder, not a file" : exception switch
        {
            DirectoryNotFoundException when verb == "write" => "its folder does not exist",
            FileNotFoundException or DirectoryNotFoundException => "there is no such file",
            UnauthorizedAccessException => "permission is denied",
            ArgumentException => "that is not a file name",
            _ => exception.Message.TrimEnd('.'),
        };
        return new($"Cannot {verb} '{path}': {cause}.", exception);
    }
}
