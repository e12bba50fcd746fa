using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>
/// The cells that plays reach while one player follows a policy, and the transitions between them, found lazily.
/// </summary>
internal sealed class AbstractGraph
{
    private const int Nowhere = -1;

    private readonly CompiledGame _game;
    private readonly Policy _policy;
    private readonly double[]? _start;
    private readonly Partition _partition;
    private readonly Func<string, Direction[]> _directions;
    private readonly SymbolicInterpreter _interpreter;
    private readonly PolicyRunner<double[]> _runner;
    private readonly Dictionary<string, BoundedCell> _byKey = [];
    private BoundedCell _current;

    /// <param name="start">The one start state to begin with, or null for all of them.</param>
    /// <param name="directions">The template for the key of a cell.</param>
    public AbstractGraph(
        CompiledGame game,
        Policy policy,
        double[]? start,
        Partition partition,
        Func<string, Direction[]> directions,
        WorkMeter meter)
    {
        _game = game;
        _policy = policy;
        _start = start;
        _partition = partition;
        _directions = directions;
        _interpreter = new(game, policy.Player.Opponent(), meter);
        _runner = new(_interpreter);
        _current = Entry = new(Nowhere, "", [], []) { IsReached = true, IsStale = true };
        States = [Entry];
        _interpreter.Forked = cut =>
        {
            if (_current != Entry)
            {
                Forks.Add(new(_current.Location, cut));
            }
        };
    }

    public Avoidance? Avoided { get; init; }

    /// <summary>Stands before the start. Its transitions lead to the start states.</summary>
    public BoundedCell Entry { get; }

    /// <summary>In the order in which they were found, from <see cref="Entry"/> on.</summary>
    public List<BoundedCell> States { get; }

    /// <summary>Whether some path loses at once for the policy's player.</summary>
    public bool CanLose => Losses.Count > 0;

    /// <summary>Stands after a loss.</summary>
    public BoundedCell Loss { get; } = new(Nowhere, "", [], []);

    /// <summary>The paths that lose, as transitions to <see cref="Loss"/>.</summary>
    public List<Transition> Losses { get; } = [];

    /// <summary>The comparisons of variables that paths depend on, at each location.</summary>
    public HashSet<LocalCut> Forks { get; } = [];

    /// <summary>The number of coordinates of a transition.</summary>
    public int Size => _interpreter.Size;

    public DualSimplex Solver => _interpreter.Solver;

    /// <summary>Adds the transitions that the state's bounds now allow.</summary>
    public void Explore(BoundedCell state)
    {
        _current = state;
        if (!state.IsExplored)
        {
            state.IsExplored = true;
            _interpreter.Explore(state, new([], []), Round);
            return;
        }

        var doubtful = state.Blocked.FindAll(path => !path.Conflict.IsContradiction);
        state.Blocked.RemoveAll(path => !path.Conflict.IsContradiction);
        foreach (var path in doubtful)
        {
            if (Solver.Maximise([], path.Constraints))
            {
                _interpreter.Explore(state, path.Prefix, Round);
            }
            else
            {
                state.Blocked.Add(path with { Conflict = Solver.Conflict() });
            }
        }
    }

    private void Round()
    {
        if (_current == Entry)
        {
            Begin();
        }
        else if (!_interpreter.Holds(_game.Invariants[_current.Location]))
        {
            // No state exists outside the invariant.
        }
        else if (_policy.Player == Player.System)
        {
            SystemRound(_current.Location);
        }
        else
        {
            EnvironmentRound(_current.Location);
        }
    }

    private void Begin()
    {
        if (_start is not null)
        {
            Arrive(_game.Game.Start, Array.ConvertAll(_start, _interpreter.Constant));
        }
        else if (_interpreter.Holds(_game.Start))
        {
            Arrive(_game.Game.Start, Array.ConvertAll(_game.Identity, _interpreter.Value));
        }
    }

    private void SystemRound(int location)
    {
        if (!_interpreter.Holds(_game.InputDomain))
        {
            return;
        }

        if (_runner.Move(_policy, location))
        {
            Arrive(_runner.Choice!.Target, _runner.Next);
        }
        else
        {
            Lose();
        }
    }

    private void EnvironmentRound(int location)
    {
        if (!_runner.PickInputs(_policy, location))
        {
            Lose();
            return;
        }

        if (!_interpreter.Holds(_game.ControlDomain))
        {
            return;
        }

        CompiledChoice[] choices = [.. _game.Rules[location]
            .Where(rule => _interpreter.Holds(rule.Guard))
            .SelectMany(rule => rule.Choices)];
        if (choices.Length == 0)
        {
            if (_game.Game.InputsNeedMove && _game.Game.Controls.Count == 0)
            {
                Lose();
            }

            return;
        }

        var choice = choices[_interpreter.Choose(choices.Length)];
        if (_interpreter.After(choice) is { } next)
        {
            Arrive(choice.Target, next);
        }
    }

    private void Lose()
    {
        if (!_interpreter.IsPathEmpty)
        {
            Losses.Add(new(_current, Loss, _interpreter.Constraints, []));
        }
    }

    private void Arrive(int location, double[][] next)
    {
        if (Avoided?.Holds(location, cut => _interpreter.Contains(cut, next)) == true)
        {
            Lose();
            return;
        }

        if (_game.Winners[location] is { } winner)
        {
            if (winner != _policy.Player)
            {
                Lose();
            }

            return;
        }

        var (key, cell) = _partition.Locate(location, cut => _interpreter.Contains(cut, next));
        if (_interpreter.IsPathEmpty)
        {
            return;
        }

        if (!_byKey.TryGetValue(key, out var target))
        {
            _byKey[key] = target = new(location, key, [.. cell], _directions(key));
            States.Add(target);
        }

        _current.Transitions.Add(new(_current, target, _interpreter.Constraints, next));
    }
}
