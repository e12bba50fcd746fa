using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>What a strategy means to do in a state, and all that it remembers: make the next state one that is known before a stage.</summary>
/// <param name="Ghosts">The rank that each running loop had when its lap began.</param>
/// <param name="Staying">The stay whose colour the play is at, if so: the next state need only be in its set.</param>
internal sealed record Intent(GameState State, Plan Plan, int Stage, Valuation Ghosts, Plan? Staying = null)
{
    /// <summary>The objective is decided for the player, whatever follows.</summary>
    public bool HasWon => Stage == Plan.Goal;

    public IEnumerable<Expr> Targets(int location) => Plan.Before(Staying is null ? Stage : Stage + 1, location);
}

/// <summary>
/// Plays a proof. A running plan is followed to its end: choosing afresh in each round could circle for ever between layers
/// that all verify. The C controller does the same, in <see cref="CRuntime"/>.
/// </summary>
internal sealed class Strategy(Game game, Proof proof, Player player)
{
    private readonly Plan _root = Plan.Of(game, proof, player);

    public Player Player => player;

    /// <summary>The states of a location that the strategy wins, within the invariant, as one formula per stage.</summary>
    public IReadOnlyList<Expr> Stages(int location) => [.. _root.Before(Plan.Nowhere, location)];

    /// <summary>Null if the state is outside the proved region.</summary>
    /// <param name="previous">The last round's intent, or null at the start of a play.</param>
    public Intent? Decide(GameState state, Intent? previous)
    {
        if (!state.Values.Satisfies(game.Locations[state.Location].Invariant))
        {
            return null;
        }

        // A caller may have moved the state out of the running plan and yet inside the region.
        return (previous is null ? null : Descend(state, Unfinished(state, previous), previous.Ghosts)) ?? Descend(state, _root, Valuation.Empty);
    }

    /// <summary>The system's answer to the inputs.</summary>
    public ConcreteMove ChooseMove(Intent intent, Valuation inputs) =>
        game.Moves(intent.State, inputs).FirstOrDefault(move => intent.Targets(move.Next.Location).Any(With(move.Next, intent.Ghosts).Holds))
        ?? throw new InvalidOperationException($"The strategy has no move at {game.Locations[intent.State.Location].Name}.");

    /// <summary>The environment's inputs, after which every available choice enters the target.</summary>
    public Valuation ChooseInputs(Intent intent, SmtSession smt)
    {
        Dictionary<int, Expr> missed = [];
        Expr Missed(int location) => missed.TryGetValue(location, out var known) ? known : missed[location] = Expr.Not(Expr.Or(intent.Targets(location)));
        var fixedValues = game.Variables.Select(variable => KeyValuePair.Create(variable, intent.State.Values[variable])).Concat(intent.Ghosts.Values);
        var escapes = new Successors(game).CanEnter(intent.State.Location, Missed)
            .Substitute(fixedValues.ToDictionary(pair => pair.Key, pair => Expr.Constant(pair.Key.Sort, pair.Value)));

        // Zeros are the easiest to read, and often do.
        return !Valuation.Empty.Satisfies(escapes) ? Valuation.Empty
            : smt.Check(Expr.Not(escapes), Obligations.DefaultResourceLimit).Model
            ?? throw new InvalidOperationException($"Z3 found no inputs for the strategy at {game.Locations[intent.State.Location].Name}.");
    }

    private static Evaluator With(GameState state, Valuation ghosts) => new(state.Values.With(ghosts.Values));

    /// <summary>Pops the outermost plan that has reached its goal or an earlier stage of its parent, and all inside it.</summary>
    private static Plan Unfinished(GameState state, Intent previous)
    {
        var values = With(state, previous.Ghosts);
        var finished = previous.Plan.Stack.LastOrDefault(plan => plan.Parent is { } parent
            && (plan.StageOf(state.Location, values) == Plan.Goal || parent.StageOf(state.Location, values) < plan.StageInParent));
        return finished?.Parent ?? previous.Plan;
    }

    private static Intent? Descend(GameState state, Plan plan, Valuation ghosts)
    {
        while (true)
        {
            var values = With(state, ghosts);
            int stage = plan.StageOf(state.Location, values);
            if (!plan.SubPlans.TryGetValue(stage, out var inner))
            {
                return stage == Plan.Nowhere ? null : new(state, plan, stage, ghosts);
            }

            if (inner.Owner is LoopLayer loop)
            {
                ghosts = ghosts.With(loop.Ghost, values.Value(loop.Heads.First(head => head.Location == state.Location).Rank));
            }
            else if (inner.StageOf(state.Location, values) == Plan.Goal)
            {
                return new(state, plan, stage, ghosts, inner);
            }

            plan = inner;
        }
    }
}
