using Stela.Solver;
using Stela.Strategies;

namespace Stela.Library;

/// <summary>The system's winning strategy in one play, with exact arithmetic and without Z3. For one thread at a time.</summary>
public sealed class Controller
{
    private readonly Game _game;
    private readonly Strategy _strategy;
    private Intent _intent;

    internal Controller(Game game, Strategy strategy, Intent intent) => (_game, _strategy, _intent) = (game, strategy, intent);

    /// <summary>Where the play is now.</summary>
    public State State => State.Of(_game, _intent.State);

    /// <summary>The play is over, at the target of a reachability objective. Under other objectives it never ends.</summary>
    public bool HasWon => _intent.HasWon;

    /// <summary>Plays one round.</summary>
    /// <param name="inputs">The environment's value for each input of the game.</param>
    /// <returns>The state after the system's choice.</returns>
    /// <exception cref="ArgumentException">An input is missing, unknown or of the wrong type. The play is unchanged.</exception>
    /// <exception cref="InvalidOperationException">The play is over.</exception>
    public State Step(params IEnumerable<(string Name, Value Value)> inputs)
    {
        if (HasWon)
        {
            throw new InvalidOperationException("The play is over: the system has reached its target.");
        }

        var values = Value.Assign(_game.Model.Inputs, "input", Value.ByName(inputs));
        _intent = Engine.Evaluate(() => _strategy.Decide(_strategy.ChooseMove(_intent, values).Next, _intent))
            ?? throw new InvalidOperationException("The strategy left its winning region. This is a fault in Stela.");
        return State;
    }
}
