using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Serialization;

namespace Stela.LanguageServer;

/// <summary>Converts between the client's JSON and objects, and reads JSON whose shape cannot be trusted.</summary>
internal static class Json
{
    private static readonly JsonSerializer Serializer = CreateSerializer();

    public static JToken From(object? value) => value as JToken ?? (value is null ? JValue.CreateNull() : JToken.FromObject(value, Serializer));

    public static T To<T>(this JToken parameters)
    {
        try
        {
            return parameters.ToObject<T>(Serializer)!;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // OmniSharp's converters throw whatever they run into.
            throw BadParameters("They do not have the shape that LSP gives them.");
        }
    }

    /// <summary>Follows a path such as <c>textDocument.uri</c>.</summary>
    public static JToken? At(this JToken? json, string path) => path.Split('.').Aggregate(json, (inner, name) => (inner as JObject)?[name]);

    public static string? Text(this JToken? json, string path) => (json.At(path) as JValue)?.Value as string;

    public static int? Integer(this JToken? json, string path) =>
        json.At(path) is JValue { Value: long number } ? (int)Math.Clamp(number, int.MinValue, int.MaxValue) : null;

    public static bool IsTrue(this JToken? json, string path) => json.At(path) is JValue { Value: true };

    public static string DocumentUri(this JToken parameters) => parameters.Text("textDocument.uri") ?? throw BadParameters("textDocument.uri is missing.");

    public static RequestFailedException BadParameters(string reason) => new("Invalid params. " + reason, RpcCode.InvalidParams);

    /// <summary>The name of an enum's member as the protocol writes it.</summary>
    public static string Word(this Enum value) => char.ToLowerInvariant(value.ToString()[0]) + value.ToString()[1..];

    private static JsonSerializer CreateSerializer()
    {
        var serializer = new LspSerializer().JsonSerializer;
        serializer.NullValueHandling = NullValueHandling.Ignore;
        return serializer;
    }
}
