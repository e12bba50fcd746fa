using Stela.Language;

namespace Stela.Cli;

/// <summary>Reads the files named on the command line.</summary>
internal static class Files
{
    public const string StandardInput = "-";

    // This is far above what any reader accepts. It only keeps an endless pipe from filling the memory.
    private const int MaxMegabytes = 256;

    public static IEnumerable<string> GameExtensions => GameFormats.All.Select(format => format.Extension);

    public static string DisplayName(string path) => path == StandardInput ? "<stdin>" : path;

    public static byte[] Read(string path, Terminal terminal, CancellationToken cancellation = default) =>
        Read(path, terminal, source => ReadAll(source, cancellation));

    public static T Read<T>(string path, Terminal terminal, Func<Stream, T> read) => path == StandardInput
        ? UserFiles.Attempt("read", DisplayName(path), () => read(terminal.Input))
        : UserFiles.Read(path, read);

    private static byte[] ReadAll(Stream source, CancellationToken cancellation)
    {
        using var content = new MemoryStream();
        byte[] buffer = new byte[64 * 1024];
        for (int count = source.Read(buffer); count > 0; count = source.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            if (content.Length + count > MaxMegabytes << 20)
            {
                throw new IOException($"it is larger than {MaxMegabytes} MB");
            }

            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }
}
