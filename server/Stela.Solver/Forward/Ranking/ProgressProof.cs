using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Proves that every infinite path of an abstract graph is won, one strongly connected component at a time. If the
/// highest colour is the player's, the component is a stay. If not, a ranking function must remove some transitions, in
/// a loop.
/// </summary>
internal sealed class ProgressProof(
    CompiledGame game,
    Player player,
    AbstractGraph graph,
    ExactForms forms,
    WorkMeter meter)
{
    private const int MostLevels = 6;
    private const LayerOrigin Origin = LayerOrigin.Forward;

    private readonly List<Combination> _reasons = [];

    /// <summary>After a failure: the component that has no ranking function.</summary>
    public List<BoundedCell>? Unranked { get; private set; }

    /// <summary>
    /// The layers, and the region that they prove at each location. Null if no ranking function is found.
    /// </summary>
    public (List<Layer> Layers, Expr[] Region)? Find()
    {
        var states = graph.States[1..];
        if (Decompose(states, [.. states.SelectMany(state => state.Transitions)], 0) is not { } parts)
        {
            return null;
        }

        MarkNeededBounds();
        var sets = states.ToDictionary(state => state, forms.ToExpr);
        var byLocation = ByLocation(states, sets);
        Expr[] region = [.. game.Winners.Select((winner, location) =>
            winner == player ? Expr.True : byLocation.GetValueOrDefault(location, Expr.False))];
        return ([.. game.ProofOfWinners(player), .. Write(parts, sets, 0)], region);
    }

    private static Dictionary<int, Expr> ByLocation(List<BoundedCell> states, Dictionary<BoundedCell, Expr> sets) =>
        states
            .GroupBy(state => state.Location)
            .ToDictionary(cells => cells.Key, cells => Expr.Or(cells.Select(state => sets[state])));

    private int Colour(BoundedCell state) => game.Game.Objective.Colour(state.Location);

    private List<Part>? Decompose(List<BoundedCell> states, List<Transition> transitions, int level)
    {
        meter.Charge(20 * (states.Count + transitions.Count));
        var outgoing = transitions.ToLookup(transition => transition.Source);
        List<Part> parts = [];
        foreach (var component in StrongComponents.Of(states, state => outgoing[state].Select(step => step.Target)))
        {
            var members = component.ToHashSet();
            List<Transition> inner =
                [.. component.SelectMany(state => outgoing[state]).Where(t => members.Contains(t.Target))];
            if (Prove(component, inner, level) is not { } part)
            {
                return null;
            }

            parts.Add(part);
        }

        return parts;
    }

    private Part? Prove(List<BoundedCell> component, List<Transition> inner, int level)
    {
        if (inner.Count == 0)
        {
            return new(component, null, null);
        }

        int top = component.Max(Colour);
        if (Objective.Owner(top) == player)
        {
            var lower = Decompose(component.FindAll(state => Colour(state) != top), inner, level);
            return lower is null ? null : new(component, null, lower);
        }

        if (level == MostLevels || FindRanking(component, inner) is not { } ranking)
        {
            Unranked = component;
            return null;
        }

        _reasons.AddRange(ranking.Reasons);
        var rest = Decompose(component, inner.FindAll(transition => !ranking.Falling.Contains(transition)), level + 1);
        return rest is null ? null : new(component, ranking, rest);
    }

    private RankingLevel? FindRanking(List<BoundedCell> component, List<Transition> inner)
    {
        RankingLevel? Find(bool sharesWeights, bool isBoundedEverywhere) =>
            new RankingSynthesis(game, graph, component, inner, [], sharesWeights, meter).Find(isBoundedEverywhere);

        bool hasCells = component.DistinctBy(state => state.Location).Count() < component.Count;
        bool isUnbounded = component.Exists(state => Array.Exists(state.Bounds, bound => bound.Bound.IsInfinity));
        return Find(sharesWeights: true, isBoundedEverywhere: true)
            ?? (hasCells ? Find(sharesWeights: false, isBoundedEverywhere: true) : null)
            ?? (isUnbounded ? Find(sharesWeights: true, isBoundedEverywhere: false) : null);
    }

    /// <summary>
    /// The bounds that block a path or bound a rank are needed, and so are those that keep a needed one.
    /// </summary>
    private void MarkNeededBounds()
    {
        var incoming = graph.States.SelectMany(state => state.Transitions).ToLookup(transition => transition.Target);
        Stack<Combination> open =
            new(_reasons.Concat(graph.States.SelectMany(state => state.Blocked).Select(path => path.Conflict)));
        while (open.TryPop(out var reason))
        {
            foreach (var bound in reason.Constraints.OfType<TemplateBound>().Where(bound => !bound.IsNeeded))
            {
                bound.IsNeeded = true;
                foreach (var transition in incoming[bound.Cause!.Target])
                {
                    open.Push(transition.Reasons[bound.Index]!);
                }
            }
        }
    }

    private List<Layer> Write(List<Part> parts, Dictionary<BoundedCell, Expr> sets, int level) =>
        parts.ConvertAll(part => Write(part, sets, level));

    private Layer Write(Part part, Dictionary<BoundedCell, Expr> sets, int level)
    {
        if (part.Body is null)
        {
            return new StepLayer(part.States[0].Location, sets[part.States[0]], Origin);
        }

        int colour = part.States.Max(Colour);
        return part.Ranking is null
            ? new StayLayer(colour, ByLocation(part.States, sets), Write(part.Body, sets, level), Origin)
            : WriteLoop(part, sets, level);
    }

    /// <summary>
    /// In the body the rank stays at most the ghost, so a falling transition ends in the known states.
    /// </summary>
    private LoopLayer WriteLoop(Part part, Dictionary<BoundedCell, Expr> sets, int level)
    {
        var ghost = Variable.Fresh($"rank{level}", Sort.Real);
        var ranks = part.Ranking!.Ranks.ToDictionary(
            pair => pair.Key,
            pair => Expr.Max(forms.ToExpr(pair.Value.Weights, pair.Value.Constant), Expr.Number(0)));
        List<LoopHead> heads = [];
        foreach (var cells in part.States.GroupBy(state => state.Location))
        {
            var rank = ranks[cells.First()];
            foreach (var state in cells.Where(state => !ranks[state].Equals(ranks[cells.First()])))
            {
                rank = Expr.Ite(sets[state], ranks[state], rank);
            }

            heads.Add(new(cells.Key, Expr.Or(cells.Select(state => sets[state])), rank));
        }

        var within = part.States.ToDictionary(
            state => state,
            state => Expr.And(sets[state], Expr.LessOrEqual(ranks[state], Expr.Of(ghost))));
        return new(heads, ghost, RankingLevel.Decrease, Write(part.Body!, within, level + 1), Origin);
    }

    /// <summary>A component: a step if it has no body, a loop if it has a ranking, and else a stay.</summary>
    private sealed record Part(List<BoundedCell> States, RankingLevel? Ranking, List<Part>? Body);
}
