using System.Text;
using System.Text.Unicode;

namespace Stela.Language;

/// <summary>The text of a file as people save it, and the way back to its encoding and line ends.</summary>
internal sealed class DecodedFile
{
    private readonly Encoding _encoding;
    private readonly byte[] _byteOrderMark;

    private DecodedFile(ReadOnlySpan<byte> bytes, Encoding encoding, int markLength = 0)
    {
        _encoding = encoding;
        _byteOrderMark = bytes[..markLength].ToArray();
        Text = encoding.GetString(bytes[markLength..]);
    }

    /// <summary>With the file's own line ends, and without a byte-order mark.</summary>
    public string Text { get; }

    /// <exception cref="FileAccessException">For a folder, or a file that is missing or protected.</exception>
    public static DecodedFile Read(string path) => UserFiles.Read(path, Read);

    /// <summary>Stops just past the size limit, so an endless stream gets a diagnostic too.</summary>
    public static DecodedFile Read(Stream stream)
    {
        using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, GameLimits.FileSize + 1) : 0);
        byte[] block = new byte[1 << 16];
        while (bytes.Length <= GameLimits.FileSize
            && stream.Read(
                block,
                0,
                (int)Math.Min(block.Length, GameLimits.FileSize + 1 - bytes.Length)) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
        }

        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>Never fails: <see cref="Analysis"/> says so if the text is binary or too long.</summary>
    public static DecodedFile Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        // One character a byte keeps the text over the limit.
        { Length: > GameLimits.FileSize } => new(bytes[..(GameLimits.FileSize + 1)], Encoding.Latin1),
        [0xEF, 0xBB, 0xBF, ..] => new(bytes, Utf8OrWindows1252(bytes[3..]), 3),
        [0xFF, 0xFE, 0, 0, ..] => new(bytes, Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => new(bytes, new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
        [0xFF, 0xFE, ..] => new(bytes, Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => new(bytes, Encoding.BigEndianUnicode, 2),
        _ => new(bytes, UnmarkedUtf16(bytes) ?? Utf8OrWindows1252(bytes)),
    };

    public byte[] Encode(string text)
    {
        // Not ReplaceLineEndings, which would also replace a form feed or U+2028 inside a comment.
        string lines = text.Replace("\r\n", "\n").Replace('\r', '\n').Replace("\n", new SourceText(Text).NewLine);
        return [.. _byteOrderMark, .. _encoding.GetBytes(lines)];
    }

    // Every byte is valid Windows-1252 and encodes back to itself, so even a wrong guess loses nothing.
    private static Encoding Utf8OrWindows1252(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252();

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // Keywords and spaces are ASCII, so in UTF-16 many pairs of bytes have a zero, nearly always on the same side.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length % 2 != 0 || !bytes.Contains((byte)0))
        {
            return null;
        }

        int first = 0;
        int second = 0;
        for (int i = 0; i < bytes.Length; i += 2)
        {
            first += bytes[i] == 0 ? 1 : 0;
            second += bytes[i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(first - second) < bytes.Length / 16 || first == second ? null
            : second > first ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }
}
