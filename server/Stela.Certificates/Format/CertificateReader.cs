using System.Text.Json;
using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Reads untrusted JSON into a well-sorted certificate over the game's names. Whether it is true is the checker's concern.</summary>
internal sealed class CertificateReader
{
    private readonly Dictionary<string, int> _locations;
    private readonly TermReader _terms;

    private CertificateReader(Game game, JsonPart root)
    {
        _locations = game.Locations.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        _terms = new(game.Variables.Concat(game.Inputs), root["ghosts"], root["terms"]);
    }

    /// <exception cref="CertificateException">With the place and the cause.</exception>
    public static Certificate Read(Game game, string json)
    {
        if (json.Length > CertificateFormat.MaxLength)
        {
            throw Malformed($"The certificate is longer than the limit of {CertificateFormat.MaxLength >> 20} MB.");
        }

        try
        {
            using var document = JsonDocument.Parse(json, new() { MaxDepth = CertificateFormat.MaxJsonDepth, AllowDuplicateProperties = false });
            var root = new JsonPart(document.RootElement);
            if (root.Kind != JsonValueKind.Object || root.Optional("format") is not { Kind: JsonValueKind.String, Text: CertificateFormat.Signature })
            {
                throw Malformed("This is not a Stela certificate. Write one with 'stela solve --certificate OUT'.");
            }

            return root["version"].Integer == CertificateFormat.Version
                ? new CertificateReader(game, root).Document(root)
                : throw Malformed($"The certificate has format version {root["version"].Integer}, and this Stela reads version {CertificateFormat.Version}.");
        }
        catch (JsonException fault)
        {
            string place = fault.LineNumber is { } line ? $" at line {line + 1}, column {fault.BytePositionInLine + 1}" : "";
            throw Malformed($"The certificate is cut off or is not JSON{place}: {fault.Message.Split(" LineNumber:")[0]}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // System.Text.Json throws these for half a surrogate pair, escaped or not.
            throw Malformed($"The certificate holds text that is not Unicode: {fault.Message}");
        }
    }

    private static CertificateException Malformed(string message) => new(new(VerificationStatus.Malformed, message));

    private Certificate Document(JsonPart root)
    {
        Player? winner = root["verdict"].Text switch
        {
            "realizable" => Player.System,
            "unrealizable" => Player.Environment,
            "unknown" => null,
            _ => throw root["verdict"].Fault("expected realizable, unrealizable or unknown"),
        };
        Expr[] system = [.. Enumerable.Repeat(Expr.False, _locations.Count)];
        Expr[] environment = [.. system];
        foreach (var (name, regions) in root["regions"].Fields)
        {
            int location = Location(name, regions);
            (system[location], environment[location]) = (_terms.Formula(regions["system"]), _terms.Formula(regions["environment"]));
        }

        return new(winner, root["complete"].Truth, system, environment, new(Layers(root["system"]), Layers(root["environment"])));
    }

    private Layer[] Layers(JsonPart list) => Array.ConvertAll(list.Items, Layer);

    private Layer Layer(JsonPart layer)
    {
        // The origin proves nothing, so one that a later release adds is no fault.
        string? word = layer.Optional("origin")?.Text;
        var origin = Enum.GetValues<LayerOrigin>().FirstOrDefault(candidate => CertificateFormat.Word(candidate) == word);
        return layer["rule"].Text switch
        {
            "step" => new StepLayer(Location(layer["location"]), _terms.Formula(layer["states"]), origin),
            "loop" => new LoopLayer(Array.ConvertAll(layer["heads"].Items, Head), _terms.Ghost(layer["ghost"]), _terms.Constant(layer["decrease"]), Layers(layer["body"]), origin),
            "stay" => new StayLayer(
                layer["colour"].Integer is >= 0 and <= int.MaxValue and var colour ? (int)colour : throw layer["colour"].Fault("expected a colour of 0 or more"),
                layer["states"].Fields.ToDictionary(pair => Location(pair.Key, pair.Value), pair => _terms.Formula(pair.Value)),
                Layers(layer["body"]),
                origin),
            _ => throw layer["rule"].Fault("expected step, loop or stay"),
        };
    }

    private LoopHead Head(JsonPart head) => new(Location(head["location"]), _terms.Formula(head["states"]), _terms.Number(head["rank"]));

    private int Location(JsonPart name) => Location(name.Text, name);

    private int Location(string name, JsonPart place) => _locations.TryGetValue(name, out int location)
        ? location
        : throw place.Fault($"the game has no location '{JsonPart.Cut(name)}', so this may be another game's certificate");
}
