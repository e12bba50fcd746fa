namespace Stela.Language.Formatting;

internal enum LocationWinner
{
    Undecided,
    System,
    Environment,

    /// <summary>Each player wins some of the states.</summary>
    Mixed,
}

/// <summary>What the user reads beside a location.</summary>
/// <param name="Label">Who wins when, as in <c>system wins iff x >= 0</c>.</param>
/// <param name="Condition">Where the system is proved to win, taking the invariant for granted.</param>
internal sealed record Hint(string Label, string Condition, LocationWinner Winner);
