using Stela.Games;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Library;

/// <summary>Whether the system wins from every start state.</summary>
public enum Verdict
{
    /// <summary>Not proved either way.</summary>
    Unknown,

    /// <summary>The system wins from every start state.</summary>
    Realizable,

    /// <summary>The environment wins from some start state.</summary>
    Unrealizable,
}

/// <summary>What is proved about a game. A partial solution is as sound as a complete one. It is immutable.</summary>
public sealed class Solution
{
    private readonly Game _game;
    private readonly Solver.Solution _solution;
    private readonly Lazy<Strategy> _strategy;

    internal Solution(Game game, Solver.Solution solution)
    {
        (_game, _solution) = (game, solution);
        _strategy = new(() => Engine.Run(() => new Strategy(game.Model, Proved.Proof!, Player.System)));
        Regions = [.. solution.Locations.Select((regions, location) => new Region(game, location, regions))];
    }

    /// <summary>It may be known before the regions are complete.</summary>
    public Verdict Verdict => _solution.Verdict switch
    {
        Solver.Verdict.Realizable => Verdict.Realizable,
        Solver.Verdict.Unrealizable => Verdict.Unrealizable,
        _ => Verdict.Unknown,
    };

    /// <summary>Every state has a proved winner.</summary>
    public bool IsComplete => _solution.IsComplete;

    /// <summary>One for each of <see cref="Game.Locations"/>, in that order.</summary>
    public IReadOnlyList<Region> Regions { get; }

    /// <summary>For an unrealizable game, a start state that the system loses; otherwise null.</summary>
    public State? LosingStart => _solution.LosingStart is { } values ? State.Of(_game, new(_game.Model.Start, values)) : null;

    private Solver.Solution Proved => _solution.Proof is null
        ? throw new InvalidOperationException("A progress report has no proof. Use the solution that Solve returns.")
        : _solution;

    /// <summary>Whether the system wins from a state: null if that is undecided, or the state breaks its location's invariant.</summary>
    /// <exception cref="ArgumentException">The state does not fit the game's locations and variables.</exception>
    public bool? SystemWins(State state)
    {
        ArgumentNullException.ThrowIfNull(state);
        var (location, values) = state.In(_game);
        var regions = _solution.Locations[location];
        return Engine.Evaluate<bool?>(() => values.Satisfies(regions.System) ? true : values.Satisfies(regions.Environment) ? false : null);
    }

    /// <summary>Starts the system's winning strategy in any state that the system wins.</summary>
    /// <exception cref="ArgumentException">The system is not proved to win from the state, or it does not fit the game.</exception>
    /// <exception cref="InvalidOperationException">This is a progress report.</exception>
    public Controller CreateController(State start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var strategy = _strategy.Value;
        var intent = Engine.Evaluate(() => strategy.Decide(start.In(_game), null));
        return new(_game, strategy, intent ?? throw new ArgumentException($"The system is not proved to win from {start}.", nameof(start)));
    }

    /// <summary>A proof of the regions as JSON, for <see cref="Game.Verify"/> and <c>stela verify</c>.</summary>
    /// <exception cref="InvalidOperationException">This is a progress report.</exception>
    public string ToCertificate() => Engine.Run(() => Proved.ToCertificateJson(_game.Model));
}
