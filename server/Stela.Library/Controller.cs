using Stela.Strategies;

namespace Stela.Library;

/// <summary>The system's winning strategy in one play, exact and without Z3. It is for one thread at a time.</summary>
public sealed class Controller
{
    private readonly Games.Game _game;
    private readonly ControllerRun _run;

    internal Controller(Games.Game game, ControllerRun run)
    {
        _game = game;
        _run = run;
    }

    /// <summary>Where the play is now.</summary>
    public State State => State.Of(_game, _run.State);

    /// <summary>
    /// The play is over, at the target of a reachability objective. Under other objectives, and with guarantees, it
    /// never ends.
    /// </summary>
    public bool HasWon => _run.HasWon;

    /// <summary>The value that the system gave each control in the last round. It is empty before the first.</summary>
    public IReadOnlyDictionary<string, Value> Controls { get; private set; } =
        new Dictionary<string, Value>().AsReadOnly();

    /// <summary>
    /// The rule that applied in the last round, counted from 0 in its location. It is null before the first.
    /// </summary>
    public int? LastRule { get; private set; }

    /// <summary>The choice taken in the last round, counted from 0 in its rule. It is null before the first.</summary>
    public int? LastChoice { get; private set; }

    /// <summary>Plays one round.</summary>
    /// <param name="inputs">
    /// The environment's values. After the first round, an input left out keeps its last value.
    /// </param>
    /// <returns>The state after the system's choice.</returns>
    /// <exception cref="ArgumentException">
    /// An input is unknown, of the wrong type, outside its domain, or missing in the first round. Nothing changes.
    /// </exception>
    /// <exception cref="InvalidOperationException">The play is over.</exception>
    public State Step(params IEnumerable<(string Name, Value Value)> inputs)
    {
        if (HasWon)
        {
            throw new InvalidOperationException("The play is over: the system has reached its target.");
        }

        var given = Valuations.Read(_game, _game.Inputs, "input", Valuations.ByName(inputs));
        var round = Engine.Evaluate(() => _run.Step(given));
        Controls = Valuations.ByName(Valuations.Named(_game, _game.Controls, round.Controls)).AsReadOnly();
        LastRule = round.Rule;
        LastChoice = round.Choice;
        return State;
    }
}
