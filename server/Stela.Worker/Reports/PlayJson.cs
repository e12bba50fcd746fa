using System.Text.Json;
using System.Text.Json.Serialization;
using Stela.Jobs;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>Writes a play as the result of <c>stela/play</c>.</summary>
[JsonSerializable(typeof(PlayView))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Serialization)]
internal sealed partial class PlayJson : JsonSerializerContext
{
    public static PlayAnswer Write(PlayView view) => new(JsonSerializer.Serialize(view, Default.PlayView));
}
