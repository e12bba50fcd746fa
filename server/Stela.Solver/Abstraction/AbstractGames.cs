using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <param name="Id">Its vertex in both finite games.</param>
/// <param name="Index">Its place among the states of its location.</param>
internal sealed record AbstractState(int Id, int Location, int Index, Formula Predicate);

/// <summary>
/// Where a move may end. It is certain if each state and input of its situation has controls to take it.
/// </summary>
internal sealed record Landing(Move Move, bool IsCertain, List<AbstractState> Targets);

/// <summary>
/// A state after the inputs are known. It is enforceable if each concrete state has inputs that lead to it.
/// </summary>
internal sealed record Situation(AbstractState State, Formula Condition, bool IsEnforceable, List<Landing> Landings);

/// <summary>
/// The paper's abstract games (Definition 7). Both number the states first, then the situations. Each favours one
/// player, so what that player loses there is lost for certain.
/// </summary>
internal sealed class AbstractGames
{
    private readonly Arena _arena;
    private readonly Objective _objective;

    /// <exception cref="UndecidedException">The abstraction is too large for the budget.</exception>
    public AbstractGames(LoweredGame game, Cells cells)
    {
        _arena = game.Arena;
        _objective = game.Game.Objective;
        StatesAt = new List<AbstractState>[_arena.Count];
        for (int location = 0; location < _arena.Count; location++)
        {
            StatesAt[location] =
            [
                .. cells.OfStates(location).Select((cell, index) =>
                    new AbstractState(States.Count + index, location, index, cell)),
            ];
            States.AddRange(StatesAt[location]);
        }

        // Giving up now is free, and each pair of a state and a successor would cost a query.
        long pairs = 0;
        for (int location = 0; location < _arena.Count; location++)
        {
            foreach (var move in _arena.MovesFrom(location))
            {
                long combinations = (long)StatesAt[location].Count * StatesAt[move.Target].Count;
                pairs += combinations / _arena.Branches[location].Length;
            }
        }

        if (pairs > _arena.Reasoner.Budget.Remaining)
        {
            throw new OutOfBudgetException();
        }

        for (int location = 0; location < _arena.Count; location++)
        {
            var inputs = _objective.DecidedFor(location) is null ? cells.OfInputs(location) : [];
            StatesAt[location].ForEach(state => inputs.ForEach(cell => AddSituations(state, cell)));
        }
    }

    public List<AbstractState> States { get; } = [];

    public List<AbstractState>[] StatesAt { get; }

    public List<Situation> Situations { get; } = [];

    public Situation SituationAt(Vertex vertex) => Situations[vertex.Index - States.Count];

    /// <summary>
    /// G↑ for the system and G↓ for the environment. The paper's G↓ gives the system only moves that end in one known
    /// state. Here it may take any certain move, and the environment picks among the states where that may end.
    /// </summary>
    public FiniteGame Favouring(Player player)
    {
        var game = new FiniteGame();
        States.ForEach(state =>
            game.Add(Player.Environment, _objective.Colour(state.Location), _objective.DecidedFor(state.Location)));
        var vertices =
            Situations.ConvertAll(situation => game.Add(Player.System, _objective.Colour(situation.State.Location)));
        for (int i = 0; i < Situations.Count; i++)
        {
            var situation = Situations[i];
            var vertex = vertices[i];
            if (player == Player.Environment || situation.IsEnforceable)
            {
                game.Vertices[situation.State.Id].Connect(vertex);
            }

            foreach (var landing in situation.Landings.Where(landing => player == Player.System || landing.IsCertain))
            {
                var chooser = vertex;
                if (player == Player.Environment && landing.Targets.Count > 1)
                {
                    vertex.Connect(chooser = game.Add(Player.Environment, vertex.Colour));
                }

                landing.Targets.ForEach(target => chooser.Connect(game.Vertices[target.Id]));
            }
        }

        return game;
    }

    private void AddSituations(AbstractState state, Formula inputs)
    {
        var table = _arena.Reasoner.Table;
        var prover = _arena.Reasoner.Prover;
        var here = table.And(_arena.Invariants[state.Location], state.Predicate);
        foreach (var branch in _arena.Branches[state.Location])
        {
            var enabling = table.And(inputs, _arena.Enabled(branch));
            var condition = table.And(here, enabling);
            if (prover.IsSatisfiable(condition))
            {
                bool isEnforceable = prover.Implies(here, _arena.Reasoner.Projector.Exists(_arena.Inputs, enabling));
                Situations.Add(
                    new(state, condition, isEnforceable, [.. branch.Moves.Select(move => Land(condition, move))]));
            }
        }
    }

    private Landing Land(Formula condition, Move move)
    {
        var table = _arena.Reasoner.Table;
        var prover = _arena.Reasoner.Prover;
        var budget = _arena.Reasoner.Budget;
        budget.Charge(1);
        budget.ThrowIfSpent();
        var possible = table.And(condition, move.Available);
        var targets =
            StatesAt[move.Target].FindAll(target => prover.Intersects(possible, move.Update.Apply(target.Predicate)));
        return new(move, prover.Implies(condition, _arena.Enters(move, table.True)), targets);
    }
}
