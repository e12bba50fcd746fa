using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Strategies;

/// <summary>
/// What a strategy means to do in a state, and all that it remembers: make the next state one that is known before a
/// stage.
/// </summary>
/// <param name="Ghosts">The rank that each running loop had when its lap began.</param>
/// <param name="Staying">The stay whose colour the play is at, if so: the next state need only be in its set.</param>
internal sealed record Intent(GameState State, Plan Plan, int Stage, Valuation Ghosts, Plan? Staying = null)
{
    /// <summary>The objective is decided for the player, whatever follows.</summary>
    public bool HasWon => Stage == Plan.Goal;

    public IEnumerable<Expr> Targets(int location) => Plan.Before(Staying is null ? Stage : Stage + 1, location);
}

/// <summary>
/// Plays a proof. A running plan is followed to its end: choosing afresh in each round could circle for ever between
/// layers that all verify. The C controller does the same, in <c>planner.c</c>.
/// </summary>
internal sealed class Strategy
{
    private readonly Game _game;
    private readonly WitnessTable _witnesses = new();

    /// <summary>For the system in a game with controls, this asks Z3 for the terms that give their values.</summary>
    /// <exception cref="NoControllerException">If Z3 finds none.</exception>
    public Strategy(Game game, Proof proof, Player player, CancellationToken cancellation = default)
    {
        _game = game;
        Player = player;
        Root = Plan.Of(game, proof, player);
        if (player == Player.System && WitnessFinder.Fill(_witnesses, game, Root, player, cancellation).Count > 0)
        {
            throw new NoControllerException("There is no controller: Z3 gave up on finding values for the controls.");
        }
    }

    public Player Player { get; }

    public Plan Root { get; }

    /// <summary>
    /// The states of a location that the strategy wins, within the invariant, as one formula per stage.
    /// </summary>
    public IReadOnlyList<Expr> Stages(int location) => [.. Root.Before(Plan.Nowhere, location)];

    /// <summary>The controls to try, in order, at a layer and a location.</summary>
    public IReadOnlyList<Witness> Witnesses(Layer layer, int location) =>
        _witnesses.Of(layer, location) ?? [Witness.Zero];

    /// <summary>Null if the state is outside the proved region.</summary>
    /// <param name="previous">The last round's intent, or null at the start of a play.</param>
    public Intent? Decide(GameState state, Intent? previous)
    {
        if (!state.Values.Satisfies(_game.Locations[state.Location].Invariant))
        {
            return null;
        }

        // A caller may have moved the state out of the running plan and yet inside the region.
        var continued = previous is null ? null : Descend(state, Unfinished(state, previous), previous.Ghosts);
        return continued ?? Descend(state, Root, Valuation.Empty);
    }

    /// <summary>The system's answer to inputs that the environment may pick.</summary>
    public ConcreteMove ChooseMove(Intent intent, Valuation inputs) =>
        TryChooseMove(intent, inputs)
        ?? throw new InvalidOperationException(
            $"The strategy has no move at {_game.Locations[intent.State.Location].Name}.");

    /// <summary>The system's answer, or null if the environment may not pick these inputs.</summary>
    public ConcreteMove? TryChooseMove(Intent intent, Valuation inputs)
    {
        if (!_game.InDomain(intent.State, inputs))
        {
            return null;
        }

        ConcreteMove? FirstWinning(Valuation controls) => _game.Moves(intent.State, inputs, controls)
            .FirstOrDefault(move => intent.Targets(move.Next.Location).Any(With(move.Next, intent.Ghosts).Holds));

        var seen = intent.State.Values.With(_game.Inputs, inputs).With(intent.Ghosts.Values);
        foreach (var witness in Witnesses(intent.Plan.Layers[intent.Stage - 1], intent.State.Location))
        {
            var controls = witness.Evaluate(_game.Controls, seen);
            if (FirstWinning(controls) is { } move)
            {
                var centred = Centring.Centre(_game, controls, other => FirstWinning(other) is not null);
                return centred == controls ? move : FirstWinning(centred);
            }
        }

        return null;
    }

    /// <summary>The environment's inputs, after which every available choice enters the target.</summary>
    public Valuation ChooseInputs(Intent intent, SmtSession smt)
    {
        Dictionary<int, Expr> targets = [];
        Expr Target(int next) =>
            targets.TryGetValue(next, out var known) ? known : targets[next] = Expr.Or(intent.Targets(next));

        var values = intent.State.Values.With(intent.Ghosts.Values);
        Variable[] given = [.. _game.Variables, .. intent.Ghosts.Values.Keys];
        var general = new Successors(_game).Forcing(Player.Environment, intent.State.Location, Expr.True, Target);
        var claim = general with
        {
            Premise = Expr.True,
            Good = general.Good.At(given, values),
            Bad = general.Bad.At(given, values),
        };

        // Zeros are the easiest to read, and often serve.
        List<Witness> found = [Witness.Zero];
        return
            new WitnessSearch(smt, claim, ObligationProver.DefaultResourceLimit).Run(found).Status
            == Satisfiability.Unsatisfiable
            ? found[^1].Evaluate(_game.Inputs, Valuation.Empty)
            : throw new UndecidedException("Z3 found no inputs for the environment's strategy");
    }

    private static Evaluator With(GameState state, Valuation ghosts) => new(state.Values.With(ghosts.Values));

    /// <summary>
    /// Pops the outermost plan that has reached its goal or an earlier stage of its parent, and all inside it.
    /// </summary>
    private static Plan Unfinished(GameState state, Intent previous)
    {
        var values = With(state, previous.Ghosts);
        var finished = previous.Plan.Stack.LastOrDefault(plan =>
            plan.Parent is { } parent
            && (
                plan.StageOf(state.Location, values) == Plan.Goal
                || parent.StageOf(state.Location, values) < plan.StageInParent));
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
                var rank = loop.Heads.First(head => head.Location == state.Location).Rank;
                ghosts = ghosts.With(loop.Ghost, values.Value(rank));
            }
            else if (inner.StageOf(state.Location, values) == Plan.Goal)
            {
                return new(state, plan, stage, ghosts, inner);
            }

            plan = inner;
        }
    }
}
