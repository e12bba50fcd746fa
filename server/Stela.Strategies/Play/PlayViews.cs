namespace Stela.Strategies;

// These hold only strings, numbers and lists, because they cross process boundaries as JSON.

/// <param name="Action">
/// <c>start</c>, <c>inputs</c>, <c>controls</c>, <c>choose</c>, <c>undo</c>, <c>run</c>, <c>resist</c> or <c>view</c>.
/// To resist is to play the system as well as it can, until it has lost or has closed a loop that loses.
/// </param>
/// <param name="Location">Where to start, if not at the game's start.</param>
/// <param name="Values">
/// Variables to start with, inputs or controls. A start finds the missing variables. An input or a control that is
/// missing or blank keeps the value that the view shows.
/// </param>
/// <param name="Choice">An index into <see cref="PlayView.Choices"/>.</param>
/// <param name="Steps">The most rounds to run or to resist. A run plays the user's side at random.</param>
internal sealed record PlayRequest(
    string Action,
    string? Location = null,
    IReadOnlyDictionary<string, string>? Values = null,
    int? Choice = null,
    int? Steps = null);

/// <param name="Type"><c>bool</c>, <c>int</c>, <c>real</c> or <c>enum</c>.</param>
/// <param name="Value">The exact value, as it can be typed: <c>true</c>, <c>-3</c>, <c>1/3</c>, <c>heat</c>.</param>
internal sealed record PlayValue(string Name, string Type, string Value)
{
    /// <summary>The value for a table: a real is a decimal, which starts with <c>≈</c> if it is rounded.</summary>
    public string Display { get; init; } = Value;

    /// <summary>The value for a plot. It is always finite; Booleans and enums count from 0.</summary>
    public double Number { get; init; }

    /// <summary>The names of an enum's values. Other types have none.</summary>
    public IReadOnlyList<string>? Options { get; init; }
}

/// <param name="Rule">The index of the rule in its location of the user's game.</param>
/// <param name="Choice">The index of the choice in that rule.</param>
internal sealed record PlayChoice(string Target, string Update, string Text, int Rule, int Choice);

/// <param name="Choice">The choice taken, as text.</param>
/// <param name="Variables">The values after the round.</param>
/// <param name="Reason">Why the solver played as it did.</param>
internal sealed record PlayStep(
    int Round,
    string From,
    IReadOnlyList<PlayValue> Inputs,
    string Choice,
    string To,
    IReadOnlyList<PlayValue> Variables,
    string Reason)
{
    public IReadOnlyList<PlayValue> Controls { get; init; } = [];

    /// <summary>The index of the rule taken, in the location <see cref="From"/>.</summary>
    public int Rule { get; init; }

    /// <summary>The index of the choice taken, in that rule.</summary>
    public int ChoiceIndex { get; init; }

    /// <summary>What the formulas still ask for after the round.</summary>
    public IReadOnlyList<string> Owed { get; init; } = [];
}

/// <param name="User">The user's side, which is the losing one. It is null before a start.</param>
/// <param name="Turn">
/// What the user must give: <c>inputs</c>, <c>controls</c> or a <c>choice</c>; or <c>over</c>.
/// </param>
/// <param name="Inputs">
/// At the turn <c>inputs</c>, the values that a blank keeps. At the system's turns, those that the solver picked.
/// </param>
/// <param name="Reason">At the system's turns, why the solver picked the inputs.</param>
/// <param name="Error">Why the request was not carried out. The play is then as it was.</param>
internal sealed record PlayView(
    string? User,
    string Turn,
    string? Location,
    IReadOnlyList<PlayValue> Variables,
    IReadOnlyList<PlayValue> Inputs,
    string? Reason,
    IReadOnlyList<PlayChoice> Choices,
    IReadOnlyList<PlayStep> Trace,
    string? Outcome,
    string? Error,
    IReadOnlyList<string> Locations)
{
    /// <summary>At the turn <c>controls</c>, the values that a blank keeps. Before a choice, those given.</summary>
    public IReadOnlyList<PlayValue> Controls { get; init; } = [];

    /// <summary>The variables before the first round.</summary>
    public IReadOnlyList<PlayValue> StartValues { get; init; } = [];

    /// <summary>What the formulas still ask for, such as "waiting for onSide == 0".</summary>
    public IReadOnlyList<string> Owed { get; init; } = [];

    /// <summary>Before a choice, the index of the rule that applies at <see cref="Location"/>.</summary>
    public int? Rule { get; init; }

    /// <summary>
    /// If the system is losing and the play is back in a state that it was in: the first round of that loop.
    /// Repeating the rounds from there to the last for ever is a play that the system loses.
    /// </summary>
    public int? LoopStart { get; init; }
}

/// <summary>A request that cannot be carried out, in words for the user.</summary>
internal sealed class PlayException(string message) : Exception(message);
