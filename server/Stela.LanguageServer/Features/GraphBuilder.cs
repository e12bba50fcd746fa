using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>Builds the graph of a text, which may have errors. A report of an older game is matched by name.</summary>
internal sealed class GraphBuilder(Snapshot snapshot, SolveReport? report)
{
    private const int MostLabels = 8;
    private const int ObjectiveLength = 200;
    private const int DetailLength = 400;

    private readonly GameWording _wording = new(snapshot.Analysis);

    private BoundModel Model => snapshot.Analysis.Model;

    private Notation Notation => _wording.Notation;

    public Graph Build(Status status) => new(
        snapshot.Version,
        status,
        Model.ObjectiveSpan is { } objective ? _wording.Source(objective, ObjectiveLength) : "",
        [.. Model.Requirements.Select(Requirement)],
        [.. Model.Locations.Select(Node)],
        [.. Model.Locations.SelectMany(Edges)],
        [.. Subgames()]);

    private GraphRequirement Requirement(BoundRequirement requirement) => new(
        requirement.IsAssumption ? "assume" : "guarantee",
        _wording.Source(requirement.Span, DetailLength),
        snapshot.Range(requirement.Span));

    private GraphNode Node(BoundLocation location)
    {
        var solved = report?.Locations.GetValueOrDefault(location.Name);
        return new(
            location.Index,
            location.Name,
            snapshot.Range(location.Symbol.NameSpan),
            Model.Start?.Location == location.Index,
            _wording.Mark(location),
            location.Invariant is { IsTrue: false } invariant ? Notation.Print(invariant, DetailLength) : null,
            solved?.Winner.InCamelCase(),
            solved?.Hint);
    }

    private IEnumerable<GraphEdge> Edges(BoundLocation location)
    {
        var moves = location.Rules
            .SelectMany(rule => rule.Choices, (rule, bound) => (Rule: rule, Bound: bound))
            .Where(move => move.Bound.Choice is not null);
        foreach (var edge in moves.GroupBy(move => move.Bound.Choice!.Target))
        {
            var first = edge.Take(MostLabels).ToList();
            yield return new(
                location.Index,
                edge.Key,
                edge.Count(),
                snapshot.Range(first[0].Bound.Span),
                [.. first.Select(move => _wording.Edge(move.Rule, move.Bound.Choice!))],
                [.. first.Select(move => Detail(move.Rule, move.Bound))]);
        }
    }

    private GraphChoice Detail(BoundRule rule, BoundChoice bound)
    {
        bool isAsWritten = snapshot.Format.Rules == RuleStyle.Guarded && rule is not { Guard.IsTrue: true };
        string guard = isAsWritten || rule.Guard is null
            ? _wording.Source(rule.GuardSpan, DetailLength)
            : Notation.Print(rule.Guard, DetailLength);
        return new(guard, Update(bound.Choice!), snapshot.Range(bound.Span));
    }

    private string Update(Choice choice)
    {
        var assignments = choice.Update.Take(DetailLength).Select(update =>
            $"{Notation.Name(update.Key)} := {Notation.PrintValueOf(update.Key, update.Value, DetailLength)}");
        return Ellipsis.Cut(string.Join(", ", assignments), DetailLength);
    }

    private IEnumerable<GraphSubgame> Subgames()
    {
        var ids = Model.Locations.DistinctBy(location => location.Name)
            .ToDictionary(location => location.Name, location => location.Index);
        GraphSubgame Outline(SubgameReport subgame) => new(
            subgame.Player.Name(),
            [.. subgame.Locations.Select(name => ids[name])],
            ResultWording.Subgame(subgame).ToString());

        return (report?.Subgames ?? [])
            .Where(subgame => subgame.Locations.All(ids.ContainsKey))
            .Select(Outline)
            .DistinctBy(subgame => (subgame.Player, string.Join(' ', subgame.Nodes.Order())));
    }
}
