using System.Text.Encodings.Web;
using System.Text.Json;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <summary>
/// Writes terms as JSON arrays. A long one goes into a table, once, so that the text grows with the graph and not with
/// its tree.
/// </summary>
internal sealed class TermWriter
{
    private const int LongestInline = 160;

    private readonly Dictionary<Expr, string> _written = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, int> _table = [];
    private readonly OrderedDictionary<Variable, string> _ghosts = [];
    private readonly Dictionary<Variable, string> _floors = [];

    /// <summary>The table. Each entry refers only to earlier ones.</summary>
    public IEnumerable<string> Shared => _table.Keys;

    public IEnumerable<KeyValuePair<Variable, string>> Ghosts => _ghosts;

    public static string Quote(string name) =>
        $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public static string Number(Rational value) =>
        value.IsInteger && value.Abs() <= CertificateFormat.MaxPlainNumber
            ? value.ToString()
            : $"[\"number\", \"{value}\"]";

    public string Ghost(Variable ghost) =>
        _ghosts.TryGetValue(ghost, out string? name) ? name : _ghosts[ghost] = $"g{_ghosts.Count}";

    public string Write(Expr term) => term.Fold((node, operands) => Share(Text(node, operands)), _written);

    public string Write(Witness witness)
    {
        foreach (var floor in witness.Floors)
        {
            _floors[floor.Variable] = $"[\"floor\", {Write(floor.Argument)}]";
        }

        return $"{{{string.Join(", ", witness.Terms.Select(pair => $"{Quote(pair.Key.Name)}: {Write(pair.Value)}"))}}}";
    }

    private string Text(Variable variable) =>
        _floors.GetValueOrDefault(variable)
        ?? (
            Certificates.Ghosts.NameOf(variable) is null ? Quote(variable.Name) : $"[\"ghost\", \"{Ghost(variable)}\"]"
        );

    private string Text(Expr node, string[] operands) => node.Op switch
    {
        Op.Constant => node.Sort != Sort.Bool ? Number(node.Value) : node.IsTrue ? "true" : "false",
        Op.Variable => Text(node.Variable!),
        Op.Scale => $"[\"*\", {Number(node.Value)}, {operands[0]}]",
        Op.Div or Op.Mod => $"[\"{SmtLib.Word(node.Op)}\", {operands[0]}, {Number(node.Value)}]",
        _ => $"[\"{SmtLib.Word(node.Op)}\", {string.Join(", ", operands)}]",
    };

    private string Share(string text)
    {
        if (text.Length <= LongestInline)
        {
            return text;
        }

        _table.TryAdd(text, _table.Count);
        return $"[\"term\", {_table[text]}]";
    }
}
