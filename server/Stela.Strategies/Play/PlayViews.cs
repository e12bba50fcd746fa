namespace Stela.Strategies;

// Strings, numbers and lists only: these cross process boundaries as JSON.

/// <param name="Action"><c>start</c>, <c>inputs</c>, <c>choose</c>, <c>undo</c>, <c>run</c> or <c>view</c>.</param>
/// <param name="Location">Where to start, if not at the game's start.</param>
/// <param name="Values">Variables to start with, or inputs. A start finds the missing ones; missing inputs are zero.</param>
/// <param name="Choice">An index into <see cref="PlayView.Choices"/>.</param>
/// <param name="Steps">How many rounds to run with the user's side played at random.</param>
internal sealed record PlayRequest(
    string Action,
    string? Location = null,
    IReadOnlyDictionary<string, string>? Values = null,
    int? Choice = null,
    int? Steps = null);

internal sealed record PlayValue(string Name, string Type, string Value);

internal sealed record PlayChoice(string Target, string Update, string Text);

/// <param name="Variables">After the round.</param>
/// <param name="Reason">Why the solver played as it did.</param>
internal sealed record PlayStep(int Round, string From, IReadOnlyList<PlayValue> Inputs, string Choice, string To, IReadOnlyList<PlayValue> Variables, string Reason);

/// <param name="User">The user's side, which is the losing one; null before a start.</param>
/// <param name="Turn">What the user must give: <c>inputs</c> or a <c>choice</c>; or <c>over</c>.</param>
/// <param name="Inputs">The user's last inputs, or before a choice those that the solver picked.</param>
/// <param name="Reason">Before a choice, why the solver picked the inputs.</param>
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
    IReadOnlyList<string> Locations);

/// <summary>A request that cannot be carried out, in words for the user.</summary>
internal sealed class PlayException(string message) : Exception(message);
