using Stela.Language;

namespace Stela.Cli;

/// <summary>Reads and writes the files named on the command line.</summary>
internal static class Files
{
    public const string StandardInput = "-";

    // Far above what any reader accepts. It only keeps an endless pipe from filling the memory.
    private const int MaxMegabytes = 256;

    public static string DisplayName(string path) => path == StandardInput ? "<stdin>" : path;

    public static byte[] Read(string path, Terminal terminal) => Read(path, terminal, ReadAll);

    public static T Read<T>(string path, Terminal terminal, Func<Stream, T> read) =>
        path == StandardInput ? UserFiles.Attempt("read", DisplayName(path), () => read(terminal.Input)) : UserFiles.Read(path, read);

    /// <summary>Replaces the file in one step, so a failure leaves the old content. Its permissions and links to it stay.</summary>
    public static void Write(string path, byte[] content) => UserFiles.Attempt("write", path, () =>
    {
        var file = new FileInfo(path);
        if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && file.Exists)
        {
            // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
            File.WriteAllBytes(path, content);
        }
        else
        {
            Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, content);
        }

        return file;
    });

    /// <summary>Refuses now what <see cref="Write"/> would refuse after a long computation.</summary>
    public static void RequirePlaceFor(string path)
    {
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw UserFiles.Refusal("write", path, new DirectoryNotFoundException());
        }
    }

    private static byte[] ReadAll(Stream source)
    {
        using var content = new MemoryStream();
        byte[] buffer = new byte[64 * 1024];
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            if (content.Length + count > MaxMegabytes << 20)
            {
                throw new IOException($"it is larger than {MaxMegabytes} MB");
            }

            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }

    private static void Replace(string path, byte[] content)
    {
        var old = new FileInfo(path);
        if (old.Exists && old.IsReadOnly)
        {
            throw new UnauthorizedAccessException();
        }

        string draft = Path.Join(old.DirectoryName, ".stela-" + Path.GetRandomFileName());
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew))
            {
                if (old.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft, old.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
