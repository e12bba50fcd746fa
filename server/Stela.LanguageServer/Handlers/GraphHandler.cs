using Newtonsoft.Json.Linq;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>The data that the graph panel draws.</summary>
internal static class GraphHandler
{
    private const int MostLabels = 8;

    public static void Register(Router router) => router.OnDocument<JToken>("stela/graph", async (document, snapshot, _, _) =>
    {
        var (status, report) = (Status.Of(document, snapshot), document.Solving.Result?.Report);
        return await LargeStack.RunAsync(() => Graph(snapshot, status, report));
    });

    private static JToken Graph(Snapshot snapshot, Status status, SolveReport? report)
    {
        var wording = new GameWording(snapshot.Analysis);
        var model = wording.Model;
        var ids = model.Locations.DistinctBy(location => location.Name).ToDictionary(location => location.Name, location => location.Index);
        return Json.From(new
        {
            version = snapshot.Version,
            status,
            objective = model.ObjectiveSpan is { } objective ? wording.Source(objective, 200) : "",
            nodes =
                from location in model.Locations
                let solved = report?.Locations.GetValueOrDefault(location.Name)
                select new
                {
                    id = location.Index,
                    name = location.Name,
                    range = snapshot.Range(location.Symbol.NameSpan),
                    start = model.Start?.Location == location.Index,
                    mark = wording.Mark(location),
                    winner = solved?.Winner.Word(),
                    hint = solved?.Hint,
                },
            edges = model.Locations.SelectMany(location => Edges(location, snapshot, wording)),
            subgames = (report?.Subgames ?? [])
                .Where(subgame => subgame.Locations.All(ids.ContainsKey))
                .DistinctBy(subgame => (subgame.Player, string.Join(' ', subgame.Locations.Select(name => ids[name]).Order())))
                .Select(subgame => new
                {
                    player = subgame.Player.Word(),
                    nodes = subgame.Locations.Select(name => ids[name]),
                    description = SubgameWording.Sentence(subgame, HoverText.Plain()).Markup,
                }),
        });
    }

    private static IEnumerable<object> Edges(BoundLocation location, Snapshot snapshot, GameWording wording) =>
        from rule in location.Rules
        from bound in rule.Choices
        where bound.Choice is not null
        group (rule, bound) by bound.Choice!.Target into edge
        select new
        {
            @from = location.Index,
            to = edge.Key,
            labels = edge.Take(MostLabels).Select(part => wording.Edge(part.rule, part.bound.Choice!)),
            count = edge.Count(),
            range = snapshot.Range(edge.First().bound.Span),
        };
}
