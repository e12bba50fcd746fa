using System.Text;
using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Writes JSON with a layer on each line. An indenting writer would give each operand a line.</summary>
internal sealed class CertificateWriter
{
    private readonly Game _game;
    private readonly Certificate _certificate;
    private readonly TermWriter _terms = new();
    private readonly StringBuilder _text = new();

    private CertificateWriter(Game game, Certificate certificate)
    {
        _game = game;
        _certificate = certificate;
    }

    public static string Write(Specification specification, Certificate certificate) =>
        new CertificateWriter(certificate.Product?.Game ?? specification.Game, certificate).Document(
            specification.Game);

    private static string Block(string open, IEnumerable<string> lines, string close) =>
        string.Join(",\n    ", lines) is { Length: > 0 } all ? $"{open}\n    {all}\n  {close}" : open + close;

    private static string Field(string name, string value) => $"{TermWriter.Quote(name)}: {value}";

    private static string Object(params IEnumerable<string> fields) => $"{{{string.Join(", ", fields)}}}";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private string Document(Game source)
    {
        string regions = Block(
            "{",
            source.Locations.Select((location, index) => Field(location.Name, Regions(index))),
            "}");
        if (_certificate.Product is { } product)
        {
            _text.Append(Field("automata", AutomataWriter.Write(product, _terms))).Append(",\n  ");
        }

        _text.Append("\"system\": ");
        Layers(_certificate.Proof.System, 1);
        _text.Append(",\n  \"environment\": ");
        Layers(_certificate.Proof.Environment, 1);
        var ghosts = _terms.Ghosts.Select(pair => Field(pair.Value, TermWriter.Quote(pair.Key.Sort.Name())));
        return $$"""
            {
              "format": "{{CertificateFormat.Signature}}",
              "version": {{CertificateFormat.Version}},
              "verdict": "{{CertificateFormat.VerdictWord(_certificate.Winner)}}",
              "complete": {{(_certificate.IsComplete ? "true" : "false")}},
              "regions": {{regions}},
              "ghosts": {{Block("{", ghosts, "}")}},
              "terms": {{Block("[", _terms.Shared, "]")}},
              {{_text}}
            }

            """;
    }

    private string Regions(int location) => Object(
        Field("system", _terms.Write(_certificate.System[location])),
        Field("environment", _terms.Write(_certificate.Environment[location])));

    private void Layers(IReadOnlyList<Layer> layers, int depth)
    {
        _text.Append('[');
        for (int index = 0; index < layers.Count; index++)
        {
            var layer = layers[index];
            _text
                .Append(index == 0 ? "\n" : ",\n")
                .Append(' ', 2 * (depth + 1))
                .Append('{')
                .AppendJoin(", ", Fields(layer));
            if (((layer as LoopLayer)?.Body ?? (layer as StayLayer)?.Body) is { } body)
            {
                _text.Append(", \"body\": ");
                Layers(body, depth + 1);
            }

            _text.Append('}');
        }

        _text.Append(layers.Count == 0 ? "]" : $"\n{new string(' ', 2 * depth)}]");
    }

    private IEnumerable<string> Fields(Layer layer)
    {
        var fields = layer switch
        {
            StepLayer step => Fields(step),
            LoopLayer loop => Fields(loop),
            StayLayer stay => Fields(stay),
            _ => throw new ArgumentOutOfRangeException(nameof(layer)),
        };
        string origin = TermWriter.Quote(CertificateFormat.Word(layer.Origin));
        return layer.Origin == LayerOrigin.Search ? fields : fields.Prepend(Field("origin", origin));
    }

    private IEnumerable<string> Fields(StepLayer step)
    {
        yield return Field("rule", "\"step\"");
        yield return Field("location", TermWriter.Quote(Name(step.Location)));
        yield return Field("states", _terms.Write(step.States));
        if (_certificate.Witnesses.Of(step, step.Location) is { } witnesses)
        {
            yield return Field("witnesses", List(witnesses.Select(_terms.Write)));
        }
    }

    private IEnumerable<string> Fields(LoopLayer loop) =>
    [
        Field("rule", "\"loop\""),
        Field("ghost", TermWriter.Quote(_terms.Ghost(loop.Ghost))),
        Field("decrease", TermWriter.Number(loop.Decrease)),
        Field("heads", List(loop.Heads.Select(Head))),
    ];

    private IEnumerable<string> Fields(StayLayer stay)
    {
        List<string> states = [];
        List<string> witnessed = [];
        foreach (var (location, formula) in stay.States.OrderBy(pair => pair.Key))
        {
            states.Add(Field(Name(location), _terms.Write(formula)));
            if (_certificate.Witnesses.Of(stay, location) is { } witnesses)
            {
                witnessed.Add(Field(Name(location), List(witnesses.Select(_terms.Write))));
            }
        }

        string[] fields =
        [
            Field("rule", "\"stay\""),
            Field("colour", TermWriter.Number(stay.Colour)),
            Field("states", Object(states)),
        ];
        return witnessed.Count == 0 ? fields : fields.Append(Field("witnesses", Object(witnessed)));
    }

    private string Head(LoopHead head) => Object(
        Field("location", TermWriter.Quote(Name(head.Location))),
        Field("states", _terms.Write(head.States)),
        Field("rank", _terms.Write(head.Rank)));

    private string Name(int location) => _game.Locations[location].Name;
}
