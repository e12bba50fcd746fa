using System.Text;
using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Writes JSON with a layer on each line, which no indenting writer does: they would give each operand a line.</summary>
internal sealed class CertificateWriter
{
    private readonly Game _game;
    private readonly TermWriter _terms = new();
    private readonly StringBuilder _text = new();

    private CertificateWriter(Game game) => _game = game;

    public static string Write(Game game, Certificate certificate) => new CertificateWriter(game).Document(certificate);

    private static string Block(string open, IEnumerable<string> lines, string close) =>
        string.Join(",\n    ", lines) is { Length: > 0 } all ? $"{open}\n    {all}\n  {close}" : open + close;

    private string Document(Certificate certificate)
    {
        string regions = Block("{", _game.Locations.Select((_, location) =>
            $"{Name(location)}: {{\"system\": {_terms.Write(certificate.System[location])}, \"environment\": {_terms.Write(certificate.Environment[location])}}}"), "}");
        _text.Append("\"system\": ");
        Layers(certificate.Proof.System, 1);
        _text.Append(",\n  \"environment\": ");
        Layers(certificate.Proof.Environment, 1);
        return $$"""
            {
              "format": "{{CertificateFormat.Signature}}",
              "version": {{CertificateFormat.Version}},
              "verdict": "{{CertificateFormat.VerdictWord(certificate.Winner)}}",
              "complete": {{(certificate.IsComplete ? "true" : "false")}},
              "regions": {{regions}},
              "ghosts": {{Block("{", _terms.Ghosts.Select(pair => $"\"{pair.Value}\": \"{pair.Key.Sort.Name()}\""), "}")}},
              "terms": {{Block("[", _terms.Shared, "]")}},
              {{_text}}
            }

            """;
    }

    private void Layers(IReadOnlyList<Layer> layers, int depth)
    {
        _text.Append('[');
        for (int index = 0; index < layers.Count; index++)
        {
            var layer = layers[index];
            string origin = layer.Origin == LayerOrigin.Search ? "" : $"\"origin\": \"{CertificateFormat.Word(layer.Origin)}\", ";
            _text.Append(index == 0 ? "\n" : ",\n").Append(' ', 2 * (depth + 1)).Append('{').Append(origin).Append(Fields(layer));
            if (((layer as LoopLayer)?.Body ?? (layer as StayLayer)?.Body) is { } body)
            {
                _text.Append(", \"body\": ");
                Layers(body, depth + 1);
            }

            _text.Append('}');
        }

        _text.Append(layers.Count == 0 ? "]" : $"\n{new string(' ', 2 * depth)}]");
    }

    private string Fields(Layer layer) => layer switch
    {
        StepLayer step => $"\"rule\": \"step\", \"location\": {Name(step.Location)}, \"states\": {_terms.Write(step.States)}",
        LoopLayer loop => $"\"rule\": \"loop\", \"ghost\": \"{_terms.Ghost(loop.Ghost)}\", \"decrease\": {TermWriter.Number(loop.Decrease)}, "
            + $"\"heads\": [{string.Join(", ", loop.Heads.Select(Head))}]",
        StayLayer stay => $"\"rule\": \"stay\", \"colour\": {stay.Colour}, "
            + $"\"states\": {{{string.Join(", ", stay.States.OrderBy(pair => pair.Key).Select(pair => $"{Name(pair.Key)}: {_terms.Write(pair.Value)}"))}}}",
        _ => throw new ArgumentOutOfRangeException(nameof(layer)),
    };

    private string Head(LoopHead head) =>
        $"{{\"location\": {Name(head.Location)}, \"states\": {_terms.Write(head.States)}, \"rank\": {_terms.Write(head.Rank)}}}";

    private string Name(int location) => TermWriter.Quote(_game.Locations[location].Name);
}
