namespace Stela.Language;

/// <summary>A file cannot be read or written. The message is for the user.</summary>
internal sealed class FileAccessException(string message, Exception cause) : IOException(message, cause);

/// <summary>Opens the files that a user names, and says in plain words why it cannot.</summary>
internal static class UserFiles
{
    public static T Read<T>(string path, Func<Stream, T> read) => Attempt("read", path, () =>
    {
        const FileShare Everything = FileShare.ReadWrite | FileShare.Delete;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Everything, bufferSize: 0);
        return read(stream);
    });

    /// <summary>
    /// Replaces the content so that a failure loses nothing. Permissions and links stay, and a pipe or a device is
    /// written to, not replaced.
    /// </summary>
    public static void Write(string path, byte[] content) => Attempt("write", path, () =>
    {
        if (IsStream(path))
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            if (stream.CanSeek)
            {
                stream.Seek(0, SeekOrigin.End);
            }

            stream.Write(content);
        }
        else
        {
            Replace(FinalPath(path), content);
        }

        return path;
    });

    /// <summary>
    /// Whether the path names a pipe, a device or a stream of this process. Writing to one may block.
    /// </summary>
    public static bool IsStream(string path)
    {
        if (FileStatus.Of(path) is { IsRegular: false })
        {
            return !Directory.Exists(path);
        }

        string full = Path.GetFullPath(path);
        return full is "/dev/stdout" or "/dev/stderr"
            || full.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || full.StartsWith("/proc/self/fd/", StringComparison.Ordinal);
    }

    /// <summary>Whether writing to one path would change the file at the other, through any kind of link.</summary>
    public static bool AreSame(string first, string second)
    {
        if (FileStatus.Of(first) is { } one && FileStatus.Of(second) is { } other)
        {
            return one.IsRegular && one.IsSameFile(other);
        }

        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(FinalPath(first), FinalPath(second), comparison);
    }

    /// <summary>The full path, or where it leads if it names a symbolic link.</summary>
    public static string FinalPath(string path) => Attempt("open", path, () =>
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    });

    /// <exception cref="FileAccessException">In place of the framework's many exceptions.</exception>
    public static T Attempt<T>(string verb, string path, Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception exception) when (exception
            is (IOException and not FileAccessException) or UnauthorizedAccessException or ArgumentException)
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

    private static void Replace(string path, byte[] content)
    {
        var old = new FileInfo(path);
        if (old.Exists && old.IsReadOnly)
        {
            throw new UnauthorizedAccessException();
        }

        string draft = Path.Join(old.DirectoryName, ".stela-" + Path.GetRandomFileName());
        bool keepDraft = false;
        try
        {
            WriteDraft(draft, old, content);
            if (FileStatus.Of(path) is not { HardLinks: > 1 })
            {
                File.Move(draft, path, overwrite: true);
                return;
            }

            // A move would part the file from its other names. While it is overwritten, the draft is the safe copy.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            keepDraft = true;
            stream.Write(content);
            stream.SetLength(content.Length);
            stream.Flush(flushToDisk: true);
            keepDraft = false;
        }
        catch (IOException failure) when (keepDraft)
        {
            throw new IOException($"{failure.Message.TrimEnd('.')}. The new content is in '{draft}'", failure);
        }
        finally
        {
            if (!keepDraft && File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static void WriteDraft(string draft, FileInfo old, byte[] content)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew);
        if (old.Exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, old.UnixFileMode);
        }

        stream.Write(content);
        stream.Flush(flushToDisk: true);
    }
}
