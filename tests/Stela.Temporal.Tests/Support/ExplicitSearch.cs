using Stela.Games;
using Stela.Testing;

namespace Stela.Temporal.Tests;

/// <summary>
/// Solves a small game state by state, with one automaton for the whole of its contracts. So it shares neither the
/// splitting of formulas, nor the product, nor the solver. The automata are tested on lasso words.
/// </summary>
internal sealed class ExplicitSearch
{
    private readonly Game _game;
    private readonly NnfTable _table = new();
    private readonly Automaton _automaton;
    private readonly Dictionary<BooleanFormula, ParityAutomaton> _parities = [];
    private readonly FiniteParityGame _graph = new();
    private readonly Dictionary<(string, int, int), int> _vertices = [];
    private readonly Queue<(int Vertex, GameState State, int Automaton, int Parity)> _unexplored = [];
    private readonly int _lost;

    private ExplicitSearch(Specification specification)
    {
        _game = specification.Game;
        _automaton =
            Translator.Translate(_table, _table.Of(RandomFormulas.Whole(specification.Contracts)), new(default));
        _lost = _graph.Add(0, 1);
        _graph.Connect(_lost, _lost);
    }

    public static List<(GameState State, Player Winner)> Solve(Specification specification)
    {
        var search = new ExplicitSearch(specification);
        var entries =
            SmallGames.States(specification.Game).Select(state => (state, vertex: search.Vertex(state, 0, 0))).ToList();
        while (search._unexplored.TryDequeue(out var next))
        {
            search.Explore(next.Vertex, next.State, next.Automaton, next.Parity);
        }

        var won = search._graph.Solve();
        return entries.ConvertAll(entry =>
            (entry.state, won.Contains(entry.vertex) ? Player.System : Player.Environment));
    }

    private ParityAutomaton Parity(int state)
    {
        var condition = _automaton.States[state].Acceptance;
        return _parities.GetValueOrDefault(condition)
            ?? (_parities[condition] = ZielonkaTree.ToParity(condition, new(default)));
    }

    private int Vertex(GameState state, int automaton, int parity)
    {
        var key = (SmallGames.Key(state), automaton, parity);
        if (!_vertices.TryGetValue(key, out int vertex))
        {
            _vertices[key] = vertex = _graph.Add(1, Parity(automaton).States[parity].Colour);
            _unexplored.Enqueue((vertex, state, automaton, parity));
        }

        return vertex;
    }

    private void Explore(int vertex, GameState state, int automaton, int parity)
    {
        foreach (var inputs in SmallGames.Inputs.Where(inputs => _game.InDomain(state, inputs)))
        {
            var moves = SmallGames.Controls.SelectMany(controls => _game.Moves(state, inputs, controls)).ToList();
            if (moves.Count == 0 && _game.InputsNeedMove)
            {
                continue;
            }

            int turn = _graph.Add(0, 0);
            _graph.Connect(vertex, turn);
            _graph.Connect(turn, _lost);
            foreach (var move in moves)
            {
                var edge = _automaton.Step(_table, automaton, SmallGames.LetterOf(_game, state, inputs, move));
                int next = Parity(edge.Target) == Parity(automaton)
                    ? Parity(automaton).States[parity].Transitions.Follow(edge.Has).Target
                    : 0;
                _graph.Connect(turn, Vertex(move.Next, edge.Target, next));
            }
        }
    }
}
