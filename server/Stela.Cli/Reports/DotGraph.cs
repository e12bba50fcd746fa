using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

/// <summary>A game in Graphviz's language. Nodes are numbered, so users' text occurs only inside quoted labels.</summary>
internal static partial class DotGraph
{
    private const int MaxLabelsPerEdge = 8;
    private const int MaxLineLength = 200;

    public static string Print(Analysis analysis, CancellationToken cancellation)
    {
        var (game, wording) = (analysis.Game!, new GameWording(analysis));
        List<string> lines =
        [
            "digraph game {",
            "  node [shape=box, style=rounded];",
            "  start [shape=point];",
            .. analysis.Model.Locations.Select(location => Node(wording, location)),
            $"  start -> n{game.Start}{Label(game.StartCondition.IsTrue ? [] : [ExprPrinter.Print(game.StartCondition, MaxLineLength)])};",
            .. analysis.Model.Locations.SelectMany(location => Edges(wording, location)),
            "}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Node(GameWording wording, BoundLocation location)
    {
        string? mark = wording.Mark(location);
        string?[] text = [location.Name, location.Invariant!.IsTrue ? null : "where " + ExprPrinter.Print(location.Invariant, MaxLineLength), mark is null ? null : $"({mark})"];
        bool ringed = mark is not null && wording.Model.Objective!.Kind != ObjectiveKind.Parity;
        return $"  n{location.Index}{Label([.. text.OfType<string>()], ringed ? ", peripheries=2" : "")};";
    }

    private static IEnumerable<string> Edges(GameWording wording, BoundLocation location) => location.Rules
        .SelectMany(rule => rule.Choices.Select(bound => (Rule: rule, Choice: bound.Choice!)))
        .GroupBy(move => move.Choice.Target)
        .Select(moves =>
        {
            List<string> text = [.. moves.Take(MaxLabelsPerEdge).Select(move => wording.Edge(move.Rule, move.Choice))];
            if (moves.Count() > MaxLabelsPerEdge)
            {
                text.Add($"and {moves.Count() - MaxLabelsPerEdge} more");
            }

            return $"  n{location.Index} -> n{moves.Key}{Label(text is ["true"] ? [] : text)};";
        });

    private static string Label(List<string> lines, string more = "") => lines.Count == 0 ? "" : $" [label=\"{string.Join("\\n", lines.Select(Escape))}\"{more}]";

    // In a label Graphviz gives a meaning to backslashes, as in \N, and to entities, as in &lt;.
    private static string Escape(string text) =>
        Entity().Replace(TerminalWriter.Inert(Ellipsis.Cut(text, MaxLineLength)), "&amp;").Replace("\\", "\\\\").Replace("\"", "\\\"");

    [GeneratedRegex(@"&(?=[#\w])")]
    private static partial Regex Entity();
}
