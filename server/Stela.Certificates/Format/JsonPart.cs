using System.Text.Json;

namespace Stela.Certificates;

/// <summary>A JSON value that knows where it stands, so that a wrong shape is reported with its path.</summary>
internal sealed class JsonPart(JsonElement value, JsonPart? parent = null, string? key = null, int index = 0)
{
    private const int LongestQuote = 60;

    public JsonValueKind Kind => value.ValueKind;

    public string Text => Kind == JsonValueKind.String ? value.GetString()! : throw Fault("expected a string");

    public bool Truth =>
        Kind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Fault("expected true or false");

    public long Integer =>
        Kind == JsonValueKind.Number && value.TryGetInt64(out long number)
            ? number
            : throw Fault("expected an integer");

    public JsonPart[] Items => Kind == JsonValueKind.Array
        ? [.. value.EnumerateArray().Select((item, position) => new JsonPart(item, this, null, position))]
        : throw Fault("expected an array");

    public IEnumerable<(string Key, JsonPart Value)> Fields =>
        AsObject.EnumerateObject().Select(member => (member.Name, new JsonPart(member.Value, this, member.Name)));

    private JsonElement AsObject => Kind == JsonValueKind.Object ? value : throw Fault("expected an object");

    private string Path => parent is null ? "$" : parent.Path + (key is null ? $"[{index}]" : "." + Cut(key));

    public JsonPart this[string name] => Optional(name) ?? throw Fault($"the field '{name}' is missing");

    public static string Cut(string text) => text.Length <= LongestQuote ? text : text[..LongestQuote] + "...";

    public JsonPart? Optional(string name) =>
        AsObject.TryGetProperty(name, out var found) ? new(found, this, name) : null;

    public CertificateException Fault(string cause) =>
        new(new(VerificationStatus.Malformed, $"The certificate cannot be read at {Path}: {cause}."));
}
