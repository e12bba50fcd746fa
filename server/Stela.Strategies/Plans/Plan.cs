using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>States at one location that belong to a stage of a plan.</summary>
internal sealed record StagePart(int Stage, Expr States);

/// <summary>From these states the player forces the next state to be known before the stage <c>Bound</c>.</summary>
internal sealed record ForcingPart(Layer Layer, int Location, StagePart Part, int Bound);

/// <summary>
/// A list of layers, arranged for play. Stage 0 is the plan's goal and stage <c>n</c> its <c>n</c>-th layer. A loop or
/// stay has a sub-plan, its body. Plans form a tree, so the innermost running plan stands for the whole stack of
/// proofs.
/// </summary>
internal sealed class Plan
{
    public const int Goal = 0;
    public const int Nowhere = int.MaxValue;

    private readonly SortedDictionary<int, List<StagePart>> _parts = [];
    private readonly SortedDictionary<int, Plan> _subPlans = [];

    private Plan(Game game, IEnumerable<(int Location, Expr States)> goal, IReadOnlyList<Layer> layers)
    {
        Layers = layers;
        Add(Goal, goal);
        for (int stage = 1; stage <= layers.Count; stage++)
        {
            switch (layers[stage - 1])
            {
                case StepLayer step:
                    Add(stage, [(step.Location, step.States)]);
                    break;
                case LoopLayer loop:
                    Add(stage, loop.Heads.Select(head => (head.Location, head.States)));
                    var bound = Expr.Subtract(Expr.Of(loop.Ghost), Expr.Number(loop.Decrease));
                    var lower = loop.Heads.Select(head =>
                        (head.Location, Expr.And(head.States, Expr.LessOrEqual(head.Rank, bound))));
                    _subPlans[stage] = new(game, lower, loop.Body) { Parent = this, StageInParent = stage };
                    break;
                case StayLayer stay:
                    var states = stay.States.Select(pair => (Location: pair.Key, pair.Value));
                    Add(stage, states);
                    var coloured = states.Where(part => game.Objective.Colour(part.Location) == stay.Colour);
                    _subPlans[stage] = new(game, coloured, stay.Body) { Parent = this, StageInParent = stage };
                    break;
            }
        }
    }

    /// <summary>The layer of stage <c>n</c> is at index <c>n - 1</c>.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    public Plan? Parent { get; private init; }

    public int StageInParent { get; private init; }

    /// <summary>The loop or stay whose body this is.</summary>
    public Layer? Owner => Parent?.Layers[StageInParent - 1];

    /// <summary>By location, in the order of the stages.</summary>
    public IReadOnlyDictionary<int, List<StagePart>> Parts => _parts;

    public IReadOnlyDictionary<int, Plan> SubPlans => _subPlans;

    public IEnumerable<int> GoalLocations => _parts.Where(pair => pair.Value[0].Stage == Goal).Select(pair => pair.Key);

    /// <summary>This plan, then those that enclose it.</summary>
    public IEnumerable<Plan> Stack
    {
        get
        {
            for (var plan = this; plan is not null; plan = plan.Parent)
            {
                yield return plan;
            }
        }
    }

    /// <summary>This plan and all inside it, each after its parent.</summary>
    public List<Plan> Tree()
    {
        List<Plan> plans = [this];
        for (int index = 0; index < plans.Count; index++)
        {
            plans.AddRange(plans[index]._subPlans.Values);
        }

        return plans;
    }

    /// <summary>
    /// The parts from which the player forces the next state in one round: steps, and stays at their colour.
    /// </summary>
    public IEnumerable<ForcingPart> ForcingParts()
    {
        foreach (var (location, parts) in _parts)
        {
            foreach (var part in parts.Where(part => part.Stage != Goal))
            {
                var layer = Layers[part.Stage - 1];
                if (layer is StepLayer)
                {
                    yield return new(layer, location, part, part.Stage);
                }
                else if (layer is StayLayer && _subPlans[part.Stage].HasGoalAt(location))
                {
                    yield return new(layer, location, part, part.Stage + 1);
                }
            }
        }
    }

    public static Plan Of(Game game, Proof proof, Player player)
    {
        var decided = Enumerable
            .Range(0, game.Locations.Count)
            .Where(location => game.Objective.DecidedFor(location) == player);
        return new(game, decided.Select(location => (location, Expr.True)), proof.Of(player));
    }

    /// <summary>The first stage that holds the state.</summary>
    public int StageOf(int location, Evaluator values) =>
        _parts.GetValueOrDefault(location)?.Find(part => values.Holds(part.States))?.Stage ?? Nowhere;

    /// <summary>
    /// The checker's <c>Known</c> before a stage: this plan's earlier stages, and what was known before this plan.
    /// </summary>
    public IEnumerable<Expr> Before(int stage, int location) =>
        (_parts.GetValueOrDefault(location) ?? []).TakeWhile(part => part.Stage < stage).Select(part => part.States)
        .Concat(Parent?.Before(StageInParent, location) ?? []);

    private bool HasGoalAt(int location) => _parts.GetValueOrDefault(location)?[0].Stage == Goal;

    private void Add(int stage, IEnumerable<(int Location, Expr States)> parts)
    {
        foreach (var (location, states) in parts.Where(part => !part.States.IsFalse))
        {
            _parts.TryAdd(location, []);
            _parts[location].Add(new(stage, states));
        }
    }
}
