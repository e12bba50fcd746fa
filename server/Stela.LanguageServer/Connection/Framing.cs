using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>LSP's base protocol: a header with a length, then JSON.</summary>
internal static partial class Framing
{
    private const int MaxHeaderBytes = 4096;
    private const int MaxBodyBytes = 512 << 20;

    /// <summary>Gives null for a message that cannot be read, and resumes at the next header.</summary>
    public static async IAsyncEnumerable<JToken?> ReadAsync(Stream input)
    {
        var reader = PipeReader.Create(input, new(bufferSize: 1 << 16));
        while (await ReadHeaderAsync(reader) is { } header)
        {
            string digits = ContentLength().Match(header).Groups[1].Value;
            if (!int.TryParse(digits, out int length) || length is 0 or > MaxBodyBytes)
            {
                yield return null;
                continue;
            }

            var buffer = (await reader.ReadAtLeastAsync(length)).Buffer;
            if (buffer.Length < length)
            {
                yield break;
            }

            string body = Encoding.UTF8.GetString(buffer.Slice(0, length));
            reader.AdvanceTo(buffer.GetPosition(length));
            yield return Parse(body);
        }
    }

    private static async Task<string?> ReadHeaderAsync(PipeReader reader)
    {
        while (true)
        {
            var read = await reader.ReadAsync();
            var bytes = new SequenceReader<byte>(read.Buffer);
            if (bytes.TryReadTo(out ReadOnlySequence<byte> header, "\r\n\r\n"u8))
            {
                string text = Encoding.Latin1.GetString(header);
                reader.AdvanceTo(bytes.Position);
                return text;
            }

            if (read.IsCompleted)
            {
                return null;
            }

            long skipped = Math.Max(0, read.Buffer.Length - MaxHeaderBytes);
            reader.AdvanceTo(read.Buffer.GetPosition(skipped), read.Buffer.End);
        }
    }

    private static JToken? Parse(string body)
    {
        try
        {
            using var reader = new JsonTextReader(new StringReader(body));
            reader.DateParseHandling = DateParseHandling.None;
            var message = JToken.ReadFrom(reader);
            return reader.Read() ? null : message;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"content-length:[ \t]*([0-9]+)", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex ContentLength();
}
