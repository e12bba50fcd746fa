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
internal sealed record Hint(string Label, string Condition, LocationWinner Winner)
{
    /// <summary>For a long exact label, a short one that is proved but names only some of the cases.</summary>
    public string? BriefLabel { get; init; }

    /// <summary>A region was too long to print, so the texts state only a part of it.</summary>
    public bool IsCut { get; init; }

    /// <summary>The system wins exactly where the condition holds.</summary>
    public static Hint Exact(string wins) => wins switch
    {
        "true" => new("system wins", wins, LocationWinner.System),
        "false" => new("system loses", wins, LocationWinner.Environment),
        _ => new($"system wins iff {wins}", wins, LocationWinner.Mixed),
    };

    /// <summary>Each condition is proved, and some states may meet neither.</summary>
    public static Hint Partial(string wins, string loses) => (wins, loses) switch
    {
        ("true", _) => Exact("true"),
        (_, "true") => Exact("false"),
        ("false", "false") => new("undecided", wins, LocationWinner.Undecided),
        (_, "false") => new($"system wins if {wins}", wins, LocationWinner.Undecided),
        ("false", _) => new($"system loses if {loses}", wins, LocationWinner.Undecided),
        _ => new($"system wins if {wins}, loses if {loses}", wins, LocationWinner.Mixed),
    };
}
