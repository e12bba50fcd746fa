namespace Stela.Solver.Forward;

/// <summary>A partition with a template: directions for all cells, and for single cells by their keys.</summary>
/// <param name="Pass">The number of analyses of this partition before it.</param>
internal sealed record AbstractDomain(
    Partition Partition,
    List<Direction> Shared,
    Dictionary<string, List<Direction>> Own,
    int Pass)
{
    public int RatePasses { get; init; }

    public Direction[] Template(string key) => [.. Shared.Union(Own.GetValueOrDefault(key, []))];

    public AbstractDomain Next() => this with
    {
        Shared = [.. Shared],
        Own = Own.ToDictionary(pair => pair.Key, pair => pair.Value.ToList()),
        Pass = Pass + 1,
    };
}

/// <summary>Chooses the directions of templates, from the game and the policy or from a failed analysis.</summary>
internal sealed class TemplateRefinement(CompiledGame game, Landmarks landmarks, Policy policy, WorkMeter meter)
{
    private const int MostSharedDirections = 24;
    private const int MostOwnDirections = 12;
    private const int MostOctagonVariables = 4;
    private const int MostRatePasses = 2;

    /// <summary>
    /// Barriers add few directions and often suffice, so they are tried before the rates' many.
    /// Null if neither adds any.
    /// </summary>
    /// <param name="allowance">The work that the search for barriers may take.</param>
    public AbstractDomain? Refine(AbstractDomain domain, AbstractGraph graph, long allowance)
    {
        var finer = domain.Next();
        bool hasBarriers = false;
        meter.Try(allowance, () => hasBarriers = AddBarriers(graph, finer.Own));
        if (hasBarriers)
        {
            return finer;
        }

        return domain.RatePasses < MostRatePasses && AddRateDirections(graph, finer.Shared, finer.Own)
            ? finer with { RatePasses = domain.RatePasses + 1 }
            : null;
    }

    /// <param name="hasOctagon">Whether to add the sums and differences of two variables, if there are few.</param>
    public IEnumerable<Direction> BasicDirections(bool hasOctagon)
    {
        List<Direction> terms =
            [.. landmarks.Values.Keys.Take(game.Numbers.Length + MostOwnDirections), .. policy.Terms];
        terms.AddRange(landmarks.Dynamics.NormalModes.Take(MostOwnDirections));
        foreach (int first in hasOctagon && game.Numbers.Length <= MostOctagonVariables ? game.Numbers : [])
        {
            foreach (int second in game.Numbers.Where(slot => slot > first))
            {
                double[] weights = Direction.Axis(game.Size, first).Weights;
                foreach (int sign in (int[])[1, -1])
                {
                    weights[second] = sign;
                    terms.Add(Direction.Of(weights)!);
                }
            }
        }

        return terms
            .Where(game.IsNumeric)
            .SelectMany(term => (Direction[])[term, term.Opposite])
            .Distinct();
    }

    /// <summary>Adds what the transitions of the whole graph, of each location and of each cell never raise.</summary>
    private bool AddRateDirections(AbstractGraph graph, List<Direction> shared, Dictionary<string, List<Direction>> own)
    {
        var rates = new RateDirections(game, graph, meter);
        var states = graph.States[1..];
        IEnumerable<Transition> Within(BoundedCell state) =>
            state.Transitions.Where(t => t.Target.Location == state.Location);
        var general = states.GroupBy(state => state.Location)
            .SelectMany(cells => rates.Of(cells.SelectMany(Within)))
            .Concat(rates.Of(states.SelectMany(state => state.Transitions)))
            .Except(shared)
            .Take(MostSharedDirections)
            .ToList();
        shared.AddRange(general);
        var special = states.ToDictionary(state => state.Key, state => rates.Of(Within(state)).Except(shared).ToList());
        List<Direction> all = [.. special.Values.SelectMany(directions => directions).Distinct()];
        if (all.Count <= MostOwnDirections)
        {
            shared.AddRange(all);
            return general.Count + all.Count > 0;
        }

        bool hasGrown = general.Count > 0;
        foreach (var (key, directions) in special)
        {
            own.TryAdd(key, []);
            List<Direction> added = [.. directions.Except(own[key]).Take(MostOwnDirections)];
            own[key].AddRange(added);
            hasGrown |= added.Count > 0;
        }

        return hasGrown;
    }

    private bool AddBarriers(AbstractGraph graph, Dictionary<string, List<Direction>> own)
    {
        bool hasGrown = false;
        foreach (var (state, direction) in Barriers.Find(game, graph, meter))
        {
            own.TryAdd(state.Key, []);
            own[state.Key].Add(direction);
            hasGrown |= !Array.Exists(state.Bounds, bound => bound.Direction.Equals(direction));
        }

        return hasGrown;
    }
}
