using Stela.Games;
using Stela.Testing;

namespace Stela.Solver.Tests;

public class TemplateTests
{
    [Fact]
    public void Each_play_that_obeys_a_template_is_won()
    {
        int checkedPlays = 0, coLive = 0, groups = 0;
        foreach (int seed in TestBudget.Seeds(400))
        {
            var random = new Random(seed);
            var game = RandomGame(random);
            var wins = TemplateSolver.Solve(game);
            Assert.Equal(game.Vertices.Count, wins[0].Region.Count + wins[1].Region.Count);
            foreach (var player in new[] { Player.System, Player.Environment })
            {
                var (region, template) = (wins[(int)player].Region, wins[(int)player].Template);
                var allowed = region.SelectMany(v => v.Successors.Select(next => new Edge(v, next))).Except(template.Unsafe).ToList();
                Assert.All(allowed, edge => Assert.Contains(edge.Target, region));
                Assert.All(region.Where(v => v.Successors.Count == 0), v => Assert.Equal(player, v.DecidedFor ?? v.Owner.Opponent()));
                Assert.All(region.Where(v => v.Successors.Count > 0), v => Assert.Contains(allowed, edge => edge.Source == v && !template.CoLive.Contains(edge)));

                // The edges that a play takes infinitely often are strongly connected, so trying all such sets tries all plays.
                foreach (var forEver in Subsets([.. allowed.Except(template.CoLive)]).Where(edges => IsStronglyConnected(edges) && Obeys(edges, template)))
                {
                    Assert.True(Objective.Owner(forEver.Max(edge => edge.Source.Colour)) == player, $"seed {seed}");
                    checkedPlays++;
                }

                (coLive, groups) = (coLive + template.CoLive.Count, groups + template.LiveGroups.Count);
            }
        }

        Assert.True(checkedPlays > 1000 && coLive > 10 && groups > 100, $"{checkedPlays} plays, {coLive} co-live edges, {groups} live groups");
    }

    private static FiniteGame RandomGame(Random random)
    {
        var game = new FiniteGame();
        for (int i = 0; i < 6; i++)
        {
            game.Add((Player)random.Next(2), random.Next(4), random.Next(15) == 0 ? (Player)random.Next(2) : null);
        }

        foreach (var vertex in game.Vertices.Where(vertex => vertex.DecidedFor is null && random.Next(20) > 0))
        {
            Array.ForEach(random.GetItems([.. game.Vertices], 2), vertex.Connect);
        }

        return game;
    }

    private static IEnumerable<List<Edge>> Subsets(List<Edge> edges) =>
        Enumerable.Range(1, (1 << edges.Count) - 1).Select(mask => edges.Where((_, i) => ((mask >> i) & 1) == 1).ToList());

    private static bool Obeys(List<Edge> forEver, StrategyTemplate template) => template.LiveGroups.TrueForAll(group =>
        group.Exists(forEver.Contains) || !group.Exists(edge => forEver.Exists(taken => taken.Source == edge.Source)));

    private static bool IsStronglyConnected(List<Edge> edges) =>
        ReachesAll(edges[0].Source, edges) && ReachesAll(edges[0].Source, edges.ConvertAll(edge => new Edge(edge.Target, edge.Source)));

    private static bool ReachesAll(Vertex root, List<Edge> edges)
    {
        HashSet<Vertex> reached = [root];
        while (edges.Find(edge => reached.Contains(edge.Source) && !reached.Contains(edge.Target)) is { } next)
        {
            reached.Add(next.Target);
        }

        return edges.TrueForAll(edge => reached.Contains(edge.Source));
    }
}
