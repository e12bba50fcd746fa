using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>One round as the system's strategy played it. The indices and the state are of the user's game.</summary>
internal sealed record PlayedRound(Valuation Inputs, Valuation Controls, int Rule, int Choice, GameState Next);

/// <summary>
/// The system's strategy, ready to run. Making it may need Z3; its runs do not, and may be on any thread.
/// </summary>
internal sealed class SystemController
{
    private readonly PlayedGame _played;
    private readonly Strategy _strategy;

    /// <exception cref="NoControllerException">If Z3 finds no terms for the controls.</exception>
    public SystemController(Specification specification, Solution solution, CancellationToken cancellation = default)
    {
        _played = new(specification, solution);
        _strategy = _played.StrategyOf(Player.System, cancellation);
    }

    /// <summary>Begins a play. The result is null if the system is not proved to win from the state.</summary>
    public ControllerRun? Start(GameState state) =>
        _played.Enter(state) is { } entry && _strategy.Decide(entry, null) is { } intent
            ? new(_played, _strategy, intent)
            : null;
}

/// <summary>One play of the system's strategy. It is for one thread at a time.</summary>
internal sealed class ControllerRun(PlayedGame played, Strategy strategy, Intent first)
{
    private Intent _intent = first;
    private Valuation _lastInputs = Valuation.Empty;

    public GameState State => played.ToSource(_intent.State);

    /// <summary>The play is over, at the target of a reachability objective. With formulas it never ends.</summary>
    public bool HasWon => _intent.HasWon;

    /// <param name="given">An input that is not listed keeps its last value.</param>
    /// <exception cref="ArgumentException">
    /// An input has no value yet or is outside its domain. Nothing changes.
    /// </exception>
    public PlayedRound Step(Valuation given)
    {
        var game = played.Source;
        var inputs = _lastInputs.With(given.Values);
        if (game.Inputs.FirstOrDefault(input => !inputs.Values.ContainsKey(input)) is { } missing)
        {
            throw new ArgumentException($"The input '{missing.Name}' needs a value in the first round.");
        }

        var move =
            strategy.TryChooseMove(_intent, inputs)
            ?? throw new ArgumentException(Refusals.OfInputs(game, State, inputs));
        var (rule, choice) = played.Origin(_intent.State.Location, move.Rule, move.Choice);
        _intent = strategy.Decide(move.Next, _intent)
            ?? throw new InvalidOperationException("The strategy left its winning region. This is a fault in Stela.");
        _lastInputs = inputs;
        return new(inputs, played.ControlsOf(move), rule, choice, State);
    }
}
