using System.Text;
using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>
/// A game in Graphviz's language. Nodes are numbered, so users' text occurs only inside quoted labels.
/// </summary>
internal sealed partial class DotGraph(Analysis analysis)
{
    private const int MaxLabelsPerEdge = 8;
    private const int MaxLegendLines = 40;
    private const int MaxLineLength = 200;

    private readonly Specification _specification = analysis.Specification!;
    private readonly GameWording _wording = new(analysis);
    private readonly Notation _notation = new(analysis.Game!);

    private Game Game => _specification.Game;

    public string Print(CancellationToken cancellation)
    {
        var text = new StringBuilder("digraph game {\n  node [shape=box, style=rounded];\n  start [shape=point];\n");
        foreach (string line in Statements())
        {
            cancellation.ThrowIfCancellationRequested();
            text.Append("  ").Append(line).Append(";\n");
        }

        return text.Append("}\n").ToString();
    }

    private static List<string> AtMost(int most, IEnumerable<string> lines, int count) =>
        count > most ? [.. lines.Take(most), $"and {count - most} more"] : [.. lines];

    private static string Label(List<string> lines, string moreAttributes = "") =>
        lines.Count == 0 ? "" : $" [label=\"{string.Join("\\n", lines.Select(Escape))}\"{moreAttributes}]";

    // In a label Graphviz gives a meaning to backslashes, as in \N, and to entities, as in &lt;.
    private static string Escape(string text)
    {
        string inert = TerminalWriter.Inert(Ellipsis.Cut(text, MaxLineLength));
        return Entity().Replace(inert, "&amp;").Replace("\\", "\\\\").Replace("\"", "\\\"");
    }

    [GeneratedRegex(@"&(?=[#\w])")]
    private static partial Regex Entity();

    private IEnumerable<string> Statements()
    {
        var locations = analysis.Model.Locations;
        string start = $"start -> n{Game.Start}{Label(Game.StartCondition.IsTrue ? [] : [Print(Game.StartCondition)])}";
        var statements = locations.Select(Node).Append(start).Concat(locations.SelectMany(Edges));
        var legend = Legend().ToList();
        string note = "legend" + Label(AtMost(MaxLegendLines, legend, legend.Count), ", shape=note, style=solid");
        return legend.Count == 0 ? statements : statements.Append(note);
    }

    /// <summary>What belongs to the whole game, and so to no node or edge.</summary>
    private IEnumerable<string> Legend()
    {
        if (Where(Game.InputDomain) is { } inputDomain)
        {
            yield return "inputs " + inputDomain;
        }

        if (Game.Controls.Count > 0)
        {
            string names = string.Join(", ", Game.Controls.Select(_notation.Name));
            yield return $"control {names} {Where(Game.ControlDomain)}".TrimEnd();
        }

        foreach (var (index, contract) in _specification.Contracts.Index())
        {
            string number = _specification.Contracts.Count > 1 ? $"({index + 1}) " : "";
            foreach (var assumption in contract.Assumptions)
            {
                yield return $"{number}assume {_notation.Print(assumption.Formula, MaxLineLength)}";
            }

            foreach (var guarantee in contract.Guarantees)
            {
                yield return $"{number}guarantee {_notation.Print(guarantee.Formula, MaxLineLength)}";
            }
        }
    }

    private string Node(BoundLocation location)
    {
        List<string> lines = [location.Name];
        if (Where(Game.Locations[location.Index].Invariant) is { } invariant)
        {
            lines.Add(invariant);
        }

        string? mark = _wording.Mark(location);
        if (mark is not null)
        {
            lines.Add($"({mark})");
        }

        bool isRinged = mark is not null && _wording.Model.Objective?.Kind != ObjectiveKind.Parity;
        return $"n{location.Index}{Label(lines, isRinged ? ", peripheries=2" : "")}";
    }

    private IEnumerable<string> Edges(BoundLocation location)
    {
        var moves = location.Rules
            .SelectMany(rule => rule.Choices.Select(bound => (Rule: rule, Choice: bound.Choice!)));
        foreach (var edge in moves.GroupBy(move => move.Choice.Target))
        {
            var labels = edge.Select(move => _wording.Edge(move.Rule, move.Choice));
            var lines = AtMost(MaxLabelsPerEdge, labels, edge.Count());
            yield return $"n{location.Index} -> n{edge.Key}{Label(lines is ["true"] ? [] : lines)}";
        }
    }

    // The notation leaves out what a type says anyway, such as the range of an enum.
    private string? Where(Expr condition) => Print(condition) is not "true" and var text ? "where " + text : null;

    private string Print(Expr condition) => _notation.Print(condition, MaxLineLength);
}
