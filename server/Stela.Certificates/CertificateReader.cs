using System.Text.Json;
using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <summary>
/// Reads untrusted JSON into a well-sorted certificate over the game's names. Its automata are proved right on the way,
/// as the product gives the layers their locations. Whether the layers and claims are true is the checker's concern.
/// </summary>
internal sealed class CertificateReader
{
    private readonly Product? _product;
    private readonly Game _game;
    private readonly Dictionary<string, int> _locations;
    private readonly TermReader _terms;
    private readonly WitnessTable _witnesses = new();
    private readonly bool _hasWitnesses;

    private CertificateReader(
        Specification specification,
        JsonPart root,
        SmtSession smt,
        CancellationToken cancellation)
    {
        var source = specification.Game;
        _hasWitnesses = root["version"].Integer > CertificateFormat.FirstVersion;
        var automata = _hasWitnesses ? root.Optional("automata") : null;
        if (automata is not null && specification.Contracts.Count == 0)
        {
            throw Mismatch("it has automata, but the game has no formulas");
        }

        var added = automata is null ? [] : AutomataChecker.Variables(automata);
        _terms = new(
            [.. source.Variables, .. source.Inputs, .. source.Controls, .. added],
            root["ghosts"],
            root["terms"]);
        _product = automata is null
            ? null
            : AutomataChecker.Rebuild(specification, automata, _terms.Formula, smt, cancellation);
        _game = _product?.Game ?? source;
        _locations = Indices(_game);
    }

    /// <exception cref="CertificateException">With the place and the cause.</exception>
    public static Certificate Read(
        Specification specification,
        string json,
        SmtSession smt,
        CancellationToken cancellation = default)
    {
        if (json.Length > CertificateFormat.MaxLength)
        {
            throw Malformed($"The certificate is longer than the limit of {CertificateFormat.MaxLength >> 20} MB.");
        }

        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = CertificateFormat.MaxJsonDepth,
                AllowDuplicateProperties = false,
            };
            using var document = JsonDocument.Parse(json, options);
            var root = new JsonPart(document.RootElement);
            RequireKnownFormat(root);
            var certificate = new CertificateReader(specification, root, smt, cancellation).Document(
                specification.Game,
                root);
            return certificate.Product is not null || specification.Contracts.Count == 0 || certificate.IsEmpty
                ? certificate
                : throw Mismatch("the game has formulas, but the certificate has no automata for them");
        }
        catch (JsonException fault)
        {
            string place = fault.LineNumber is { } line
                ? $" at line {line + 1}, column {fault.BytePositionInLine + 1}"
                : "";
            throw Malformed(
                $"The certificate is cut off or is not JSON{place}: {fault.Message.Split(" LineNumber:")[0]}");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // System.Text.Json throws these for half a surrogate pair, escaped or not.
            throw Malformed($"The certificate holds text that is not Unicode: {fault.Message}");
        }
    }

    private static void RequireKnownFormat(JsonPart root)
    {
        if (root.Kind != JsonValueKind.Object
            || root.Optional("format") is not { Kind: JsonValueKind.String, Text: CertificateFormat.Signature })
        {
            throw Malformed("This is not a Stela certificate. Write one with 'stela solve --certificate OUT'.");
        }

        long version = root["version"].Integer;
        if (version is < CertificateFormat.FirstVersion or > CertificateFormat.Version)
        {
            throw Malformed($"The certificate has format version {version}, and this Stela reads versions "
                + $"{CertificateFormat.FirstVersion} to {CertificateFormat.Version}.");
        }
    }

    private static CertificateException Malformed(string message) => new(new(VerificationStatus.Malformed, message));

    private static CertificateException Mismatch(string cause) =>
        new(new(VerificationStatus.Refused, $"The certificate is refused: {cause}.", AutomataChecker.Meaning));

    private static Dictionary<string, int> Indices(Game game) =>
        game.Locations.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);

    private static int Location(Dictionary<string, int> indices, string name, JsonPart place) =>
        indices.TryGetValue(name, out int location)
            ? location
            : throw place.Fault(
                $"the game has no location '{JsonPart.Cut(name)}', so this may be another game's certificate");

    private Certificate Document(Game source, JsonPart root)
    {
        Player? winner = root["verdict"].Text switch
        {
            "realizable" => Player.System,
            "unrealizable" => Player.Environment,
            "unknown" => null,
            _ => throw root["verdict"].Fault("expected realizable, unrealizable or unknown"),
        };
        var indices = Indices(source);
        Expr[] system = [.. Enumerable.Repeat(Expr.False, indices.Count)];
        Expr[] environment = [.. system];
        foreach (var (name, regions) in root["regions"].Fields)
        {
            int location = Location(indices, name, regions);
            system[location] = _terms.Formula(regions["system"]);
            environment[location] = _terms.Formula(regions["environment"]);
        }

        bool isComplete = root["complete"].Truth;
        var proof = new Proof(Layers(root["system"], Player.System), Layers(root["environment"], Player.Environment));
        return new(winner, isComplete, system, environment, proof) { Product = _product, Witnesses = _witnesses };
    }

    private Layer[] Layers(JsonPart list, Player player) => Array.ConvertAll(list.Items, layer => Layer(layer, player));

    private Layer Layer(JsonPart layer, Player player)
    {
        // The origin proves nothing, so one that a later release adds is no fault.
        string? word = layer.Optional("origin")?.Text;
        var origin = Enum.GetValues<LayerOrigin>()
            .FirstOrDefault(candidate => CertificateFormat.Word(candidate) == word);
        return layer["rule"].Text switch
        {
            "step" => Step(layer, player, origin),
            "loop" => Loop(layer, player, origin),
            "stay" => Stay(layer, player, origin),
            _ => throw layer["rule"].Fault("expected step, loop or stay"),
        };
    }

    private StepLayer Step(JsonPart part, Player player, LayerOrigin origin)
    {
        var step = new StepLayer(Location(part["location"]), _terms.Formula(part["states"]), origin);
        if (_hasWitnesses && part.Optional("witnesses") is { } witnesses)
        {
            _witnesses.Set(step, step.Location, Witnesses(witnesses, player));
        }

        return step;
    }

    private LoopLayer Loop(JsonPart part, Player player, LayerOrigin origin)
    {
        var heads = Array.ConvertAll(part["heads"].Items, Head);
        return new(
            heads,
            _terms.Ghost(part["ghost"]),
            _terms.Constant(part["decrease"]),
            Layers(part["body"], player),
            origin);
    }

    private StayLayer Stay(JsonPart part, Player player, LayerOrigin origin)
    {
        long colour = part["colour"].Integer;
        if (colour is < 0 or > int.MaxValue)
        {
            throw part["colour"].Fault("expected a colour of 0 or more");
        }

        var states = part["states"].Fields.ToDictionary(
            pair => Location(_locations, pair.Key, pair.Value),
            pair => _terms.Formula(pair.Value));
        var stay = new StayLayer((int)colour, states, Layers(part["body"], player), origin);
        foreach (var (name, witnesses) in (_hasWitnesses ? part.Optional("witnesses")?.Fields : null) ?? [])
        {
            _witnesses.Set(stay, Location(_locations, name, witnesses), Witnesses(witnesses, player));
        }

        return stay;
    }

    private Witness[] Witnesses(JsonPart list, Player player) =>
        Array.ConvertAll(list.Items, witness => _terms.Witness(witness, Successors.PickedBy(_game, player)));

    private LoopHead Head(JsonPart head) =>
        new(Location(head["location"]), _terms.Formula(head["states"]), _terms.Number(head["rank"]));

    private int Location(JsonPart name) => Location(_locations, name.Text, name);
}
