using System.Collections.Immutable;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>What the user must give next.</summary>
internal enum Turn
{
    Inputs,
    Controls,
    Choice,
    Over,
}

/// <summary>
/// A moment of a play. It is immutable, so undo goes back to <c>Previous</c> and a failed request changes nothing.
/// </summary>
/// <param name="Solver">The strategy of the side that the solver plays.</param>
/// <param name="Previous">The position at the start of the last round.</param>
internal sealed record Position(Strategy Solver, Intent Intent, Position? Previous, ImmutableList<PlayStep> Trace)
{
    public Turn Turn { get; init; }

    /// <summary>The inputs that a blank keeps, or those that the solver picked.</summary>
    public Valuation Inputs { get; init; } = Valuation.Empty;

    /// <summary>The controls that a blank keeps, or those that the user gave.</summary>
    public Valuation Controls { get; init; } = Valuation.Empty;

    /// <summary>The choices on offer, in the user's game.</summary>
    public IReadOnlyList<ConcreteMove> Moves { get; init; } = [];

    /// <summary>Before a choice, the position in this round at which the user gave the controls.</summary>
    public Position? BeforeControls { get; init; }

    public string? Outcome { get; init; }

    public GameState State => Intent.State;

    /// <summary>This position and those at the start of the earlier rounds, the latest first.</summary>
    public IEnumerable<Position> History
    {
        get
        {
            for (var position = this; position is not null; position = position.Previous)
            {
                yield return position;
            }
        }
    }

    /// <summary>
    /// If the user is the system: the first round of the shortest loop that ends here and whose highest colour is the
    /// environment's.
    /// </summary>
    public int? LostLoopStart(Game game)
    {
        if (Solver.Player == Player.System || Turn == Turn.Over)
        {
            return null;
        }

        int highest = 0;
        foreach (var earlier in History.Skip(1))
        {
            highest = Math.Max(highest, game.Objective.Colour(earlier.State.Location));
            if (Objective.Owner(highest) == Player.Environment
                && earlier.State.Location == State.Location
                && game.Variables.All(variable => earlier.State.Values[variable] == State.Values[variable]))
            {
                return earlier.Trace.Count + 1;
            }
        }

        return null;
    }

    public Position Ended(string outcome) => this with { Turn = Turn.Over, Outcome = outcome };
}
