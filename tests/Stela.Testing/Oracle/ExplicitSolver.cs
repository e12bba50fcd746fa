using Stela.Games;
using Stela.Logic;

namespace Stela.Testing;

/// <summary>Solves a game of <see cref="RandomGames.Finite"/> state by state. It shares only the data types with the real solver.</summary>
internal sealed class ExplicitSolver
{
    private const int SystemSide = 0;
    private const int EnvironmentSide = 1;

    private readonly Game _game;
    private readonly Func<long[], bool>[] _invariants;
    private readonly (Func<long[], bool> Guard, int Target, Func<long[], long>[] Update)[][] _moves;
    private readonly List<long[]> _inputs;
    private readonly List<long[]> _controls;
    private readonly Func<long[], bool> _inputDomain;
    private readonly Func<long[], bool> _controlDomain;
    private readonly FiniteParityGame _graph = new();
    private readonly Dictionary<(int Location, long[] Values), int> _vertices = new(new SameState());
    private readonly Queue<(int Vertex, int Location, long[] Values)> _unexplored = [];
    private readonly int[] _endsWonBy;

    private ExplicitSolver(Game game, int extraInputs)
    {
        _game = game;
        var interpreter = new Interpreter([.. game.Variables, .. game.Inputs, .. game.Controls]);
        Func<long[], long>[] Update(Choice choice) => [.. game.Variables.Select(v => interpreter.Term(choice.Update.GetValueOrDefault(v) ?? Expr.Of(v)))];
        _invariants = [.. game.Locations.Select(location => interpreter.Condition(location.Invariant))];
        _moves = [.. game.Locations.Select(location =>
            location.Rules.SelectMany(rule => rule.Choices.Select(choice => (interpreter.Condition(rule.Guard), choice.Target, Update(choice)))).ToArray())];
        _inputs = Grid(game.Inputs, input => Around(input, extraInputs));
        _controls = Grid(game.Controls, control => Around(control, extraInputs));
        _inputDomain = interpreter.Condition(game.InputDomain);
        _controlDomain = interpreter.Condition(game.ControlDomain);
        _endsWonBy = [_graph.Add(SystemSide, 0), _graph.Add(SystemSide, 1)];
        Array.ForEach(_endsWonBy, end => _graph.Connect(end, end));
    }

    /// <param name="extraInputs">Tries this many more values on each side of an input's window, which must change nothing.</param>
    public static GroundTruth Solve(Game game, int extraInputs = 0) => new ExplicitSolver(game, extraInputs).Solve();

    private static IEnumerable<long> Around(Variable variable, int margin)
    {
        var (low, high) = variable.Sort == Sort.Bool ? (margin, 1 - margin) : RandomGames.Window(variable);
        return Enumerable.Range(low - margin, high - low + (2 * margin) + 1).Select(value => (long)value);
    }

    private static List<long[]> Grid(IEnumerable<Variable> variables, Func<Variable, IEnumerable<long>> values) =>
        variables.Aggregate(new List<long[]> { Array.Empty<long>() }, (points, v) => [.. points.SelectMany(point => values(v).Select(value => (long[])[.. point, value]))]);

    private GroundTruth Solve()
    {
        var points = Grid(_game.Variables, v => v.Sort == Sort.Bool ? [0, 1] : [-1000, .. Around(v, 1), 1001]);
        var states = Enumerable.Range(0, _game.Locations.Count)
            .SelectMany(location => points.Select(point => (Location: location, Point: point, Vertex: Vertex(location, point))))
            .ToList();
        while (_unexplored.TryDequeue(out var state))
        {
            Explore(state.Vertex, state.Location, state.Values);
        }

        var won = _graph.Solve();
        return new(_game, [.. states.Select(s => new GridState(s.Location, s.Point, s.Vertex is not { } v ? null : won.Contains(v) ? Player.System : Player.Environment))]);
    }

    private int? Vertex(int location, long[] values)
    {
        if (!_invariants[location](values))
        {
            return null;
        }

        if (!_vertices.TryGetValue((location, values), out int vertex))
        {
            _vertices[(location, values)] = vertex = _graph.Add(EnvironmentSide, Priority(_game.Objective.Marks[location]));
            _unexplored.Enqueue((vertex, location, values));
        }

        return _vertices.Count < 1_000_000 ? vertex : throw new InvalidOperationException("The game is not finite in effect.");
    }

    private int Priority(int mark) => _game.Objective.Kind switch
    {
        ObjectiveKind.Reachability => 1,
        ObjectiveKind.Safety => 0,
        ObjectiveKind.Buechi => 1 + mark,
        ObjectiveKind.CoBuechi => 1 - mark,
        _ => mark,
    };

    private void Explore(int vertex, int location, long[] values)
    {
        if ((_game.Objective.Kind, _game.Objective.Marks[location]) is (ObjectiveKind.Reachability, 1) or (ObjectiveKind.Safety, 0))
        {
            _graph.Connect(vertex, _endsWonBy[_game.Objective.Kind == ObjectiveKind.Safety ? EnvironmentSide : SystemSide]);
            return;
        }

        List<HashSet<int>> offers = [];
        foreach (long[] inputs in _inputs)
        {
            long[] seen = [.. values, .. inputs];
            if (!_inputDomain(seen))
            {
                continue;
            }

            var offer = NextStates(location, seen);
            if ((offer.Count > 0 || !_game.InputsNeedMove) && !offers.Exists(offer.SetEquals))
            {
                offers.Add(offer);
            }
        }

        if (offers.Count == 0)
        {
            _graph.Connect(vertex, _endsWonBy[SystemSide]);
        }

        foreach (var offer in offers)
        {
            int turn = _graph.Add(SystemSide, 0);
            _graph.Connect(vertex, turn);
            foreach (int next in offer.DefaultIfEmpty(_endsWonBy[EnvironmentSide]))
            {
                _graph.Connect(turn, next);
            }
        }
    }

    private HashSet<int> NextStates(int location, long[] valuesAndInputs)
    {
        HashSet<int> offer = [];
        foreach (long[] round in _controls.Select(long[] (controls) => [.. valuesAndInputs, .. controls]).Where(_controlDomain))
        {
            foreach (var (guard, target, update) in _moves[location])
            {
                if (guard(round) && Vertex(target, Array.ConvertAll(update, term => term(round))) is { } next)
                {
                    offer.Add(next);
                }
            }
        }

        return offer;
    }

    private sealed class SameState : IEqualityComparer<(int Location, long[] Values)>
    {
        public bool Equals((int Location, long[] Values) x, (int Location, long[] Values) y) => x.Location == y.Location && x.Values.AsSpan().SequenceEqual(y.Values);

        public int GetHashCode((int Location, long[] Values) obj) => obj.Values.Aggregate(obj.Location, HashCode.Combine);
    }
}
