using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Jobs;

/// <summary>
/// The pipe between the server and a worker: one JSON object a line. Both ends are the same program, so the messages
/// have no versions.
/// </summary>
[JsonSerializable(typeof(JobRequest))]
[JsonSerializable(typeof(JobReply))]
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(GameFormatJsonConverter)])]
internal sealed partial class JobWire : JsonSerializerContext
{
    /// <summary>The command of the executable that makes it a worker.</summary>
    public const string WorkerCommand = "worker";

    public static void Write<T>(Stream stream, T message, JsonTypeInfo<T> type)
    {
        stream.Write([.. JsonSerializer.SerializeToUtf8Bytes(message, type), (byte)'\n']);
        stream.Flush();
    }

    public static async IAsyncEnumerable<T> ReadAsync<T>(Stream stream, JsonTypeInfo<T> type)
    {
        using var reader = new StreamReader(stream, bufferSize: 1 << 16);
        while (await reader.ReadLineAsync().ConfigureAwait(false) is { } line)
        {
            // A process that is killed may leave half a line, and Z3 may print one of its own.
            if (Parse(line, type) is { } message)
            {
                yield return message;
            }
        }
    }

    private static T? Parse<T>(string line, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(line, type);
        }
        catch (JsonException)
        {
            Console.Error.WriteLine(string.Concat(Ellipsis.Cut(line, 200).Where(letter => !char.IsControl(letter))));
            return default;
        }
    }
}
