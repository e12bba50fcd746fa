using Stela.Language;
using Stela.Strategies;
using Stela.Worker;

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
    private readonly Analysis _analysis;
    private readonly Solver.Solution _solution;
    private readonly Lazy<SystemController> _controller;
    private readonly bool _isProgress;

    // The limit is what ended the run, and null in a report of its progress.
    internal Solution(Analysis analysis, Solver.Solution solution, RunLimit? limit)
    {
        _isProgress = limit is null;
        _analysis = analysis;
        _solution = solution;
        _controller = new(() => Engine.Run(NewController));
        Regions = [.. solution.Locations.Select((regions, location) => new Region(analysis, location, regions))];
        Cause = UnknownWording.Of(analysis, solution, limit ?? RunLimit.None);
    }

    /// <summary>It may be known before the regions are complete.</summary>
    public Verdict Verdict => Convert(_solution.Verdict);

    /// <summary>Every state has a proved winner.</summary>
    public bool IsComplete => _solution.IsComplete;

    /// <summary>
    /// For people: why some states have no proved winner, where, and what to try. Null if there is nothing to say.
    /// </summary>
    public string? Cause { get; }

    /// <summary>One for each of <see cref="Game.Locations"/>, in that order.</summary>
    public IReadOnlyList<Region> Regions { get; }

    /// <summary>For an unrealizable game, a start state that the system loses; otherwise null.</summary>
    public State? LosingStart => _solution.LosingStart is { } values ? State.Of(Model, new(Model.Start, values)) : null;

    private Games.Game Model => _analysis.Game!;

    private Solver.Solution Proved => _isProgress && _solution.Proof is null
        ? throw new InvalidOperationException("A progress report has no proof. Use the solution that Solve returns.")
        : _solution;

    /// <summary>
    /// Whether the system wins from a state: null if that is undecided, or the state breaks its invariant.
    /// </summary>
    /// <exception cref="ArgumentException">The state does not fit the game's locations and variables.</exception>
    public bool? SystemWins(State state)
    {
        ArgumentNullException.ThrowIfNull(state);
        var (location, values) = state.In(Model);
        var regions = _solution.Locations[location];
        return Engine.Evaluate<bool?>(() =>
            values.Satisfies(regions.System) ? true
            : values.Satisfies(regions.Environment) ? false
            : null);
    }

    /// <summary>Starts the system's winning strategy in any state that the system wins.</summary>
    /// <exception cref="ArgumentException">
    /// The system is not proved to win from the state, or it does not fit the game.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// This is a progress report, or no terms were found for the controls.
    /// </exception>
    public Controller CreateController(State start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var controller = _controller.Value;
        var run = Engine.Evaluate(() => controller.Start(start.In(Model)))
            ?? throw new ArgumentException($"The system is not proved to win from {start}.", nameof(start));
        return new(Model, run);
    }

    /// <summary>A proof of the regions as JSON, for <see cref="Game.Verify"/> and <c>stela verify</c>.</summary>
    /// <exception cref="InvalidOperationException">This is a progress report.</exception>
    public string ToCertificate() => Engine.Run(() => Proved.ToCertificateJson(_analysis.Specification!));

    internal static Verdict Convert(Solver.Verdict verdict) => verdict switch
    {
        Solver.Verdict.Realizable => Verdict.Realizable,
        Solver.Verdict.Unrealizable => Verdict.Unrealizable,
        _ => Verdict.Unknown,
    };

    private SystemController NewController()
    {
        try
        {
            return new(_analysis.Specification!, Proved);
        }
        catch (NoControllerException refusal)
        {
            throw new InvalidOperationException(refusal.Message);
        }
    }
}
