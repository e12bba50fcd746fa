using Stela.Games;

namespace Stela.Jobs;

/// <summary>What a strategy template says of an edge.</summary>
internal enum Advice
{
    Never,
    FinitelyOften,
    KeepTaking,
}

/// <param name="Locations">In the order of the game's locations.</param>
internal sealed record AbstractAnswer(IReadOnlyList<AbstractLocation> Locations) : Answer;

/// <param name="States">Null if the game has too many.</param>
/// <param name="Otherwise">What the location's <c>otherwise</c> amounts to, if it has one.</param>
internal sealed record AbstractLocation(IReadOnlyList<WordedState>? States, string? Otherwise);

/// <summary>An abstract state with its predicate printed.</summary>
/// <param name="Winner">Who wins all of it in the abstraction, or null if the abstraction cannot tell.</param>
/// <param name="Outcome">Who wins it according to the solution, if that was asked for.</param>
/// <param name="IsAtEntry">The formulas' automata are as in a play that begins here.</param>
/// <param name="Owed">What the formulas still ask for in this state.</param>
internal sealed record WordedState(
    string Predicate,
    Player? Winner,
    StateOutcome? Outcome,
    bool IsAtEntry,
    IReadOnlyList<string> Owed,
    IReadOnlyList<int> EnabledRules,
    IReadOnlyList<ChoiceAdvice> SystemAdvice,
    IReadOnlyList<GuardAdvice> EnvironmentAdvice);

/// <param name="Winner">Null if nothing is proved.</param>
/// <param name="Condition">Where the winner wins, or null if it wins everywhere.</param>
/// <param name="IsExact">The other player wins wherever the condition fails.</param>
internal sealed record StateOutcome(Player? Winner, string? Condition = null, bool IsExact = false);

/// <summary>Advice to the system on moving, under a rule and by one of some choices, into an abstract state.</summary>
internal sealed record ChoiceAdvice(
    Advice Kind,
    int Rule,
    IReadOnlyList<int> Choices,
    int TargetLocation,
    int TargetState);

/// <summary>Advice to the environment on picking inputs that enable a rule.</summary>
internal sealed record GuardAdvice(Advice Kind, int Rule);
