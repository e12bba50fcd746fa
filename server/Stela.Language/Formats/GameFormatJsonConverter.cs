using System.Text.Json;
using System.Text.Json.Serialization;

namespace Stela.Language;

/// <summary>Writes a format as its name.</summary>
internal sealed class GameFormatJsonConverter : JsonConverter<GameFormat>
{
    public override GameFormat Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        GameFormats.Named(reader.GetString()) ?? throw new JsonException("There is no format of this name.");

    public override void Write(Utf8JsonWriter writer, GameFormat value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Name);
}
