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

    public static string Print(Analysis analysis)
    {
        var game = analysis.Game!;
        List<string> lines =
        [
            "digraph game {",
            "  node [shape=box, style=rounded];",
            "  start [shape=point];",
            .. Enumerable.Range(0, game.Locations.Count).Select(index => Node(game, index)),
            $"  start -> n{game.Start}{Label(game.StartCondition.IsTrue ? [] : [ExprPrinter.Print(game.StartCondition, MaxLineLength)])};",
            .. Enumerable.Range(0, game.Locations.Count).SelectMany(index => Edges(analysis, index)),
            "}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Node(Game game, int index)
    {
        var location = game.Locations[index];
        int mark = game.Objective.Marks[index];
        string? role = game.Objective.Kind switch
        {
            ObjectiveKind.Reachability when mark > 0 => "target",
            ObjectiveKind.Safety when mark == 0 => "unsafe",
            ObjectiveKind.Buechi when mark > 0 => "visit again and again",
            ObjectiveKind.CoBuechi when mark > 0 => "stay for ever",
            ObjectiveKind.Parity => $"colour {mark}, {Words.Of(Objective.Owner(mark))}",
            _ => null,
        };
        string?[] text = [location.Name, location.Invariant.IsTrue ? null : "where " + ExprPrinter.Print(location.Invariant, MaxLineLength), role is null ? null : $"({role})"];
        bool ringed = role is not null && game.Objective.Kind != ObjectiveKind.Parity;
        return $"  n{index}{Label([.. text.OfType<string>()], ringed ? ", peripheries=2" : "")};";
    }

    private static IEnumerable<string> Edges(Analysis analysis, int location) => analysis.Game!.Locations[location].Rules
        .SelectMany((rule, index) => rule.Choices.Select(choice => (Rule: index, Choice: choice)))
        .GroupBy(move => move.Choice.Target)
        .Select(moves =>
        {
            List<string> text = [.. moves.Take(MaxLabelsPerEdge).Select(move => Describe(analysis, location, move.Rule, move.Choice))];
            if (moves.Count() > MaxLabelsPerEdge)
            {
                text.Add($"and {moves.Count() - MaxLabelsPerEdge} more");
            }

            return $"  n{location} -> n{moves.Key}{Label(text is ["true"] ? [] : text)};";
        });

    private static string Describe(Analysis analysis, int location, int rule, Choice choice) =>
        Words.Guard(analysis, location, rule) + (choice.Update.Count == 0 ? "" : " / " + Words.Update(choice));

    private static string Label(List<string> lines, string more = "") => lines.Count == 0 ? "" : $" [label=\"{string.Join("\\n", lines.Select(Escape))}\"{more}]";

    // In a label Graphviz gives a meaning to backslashes, as in \N, and to entities, as in &lt;.
    private static string Escape(string text) =>
        Entity().Replace(TerminalWriter.Inert(Ellipsis.Cut(text, MaxLineLength)), "&amp;").Replace("\\", "\\\\").Replace("\"", "\\\"");

    [GeneratedRegex(@"&(?=[#\w])")]
    private static partial Regex Entity();
}
