using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>What the workers have told of a document by the time that a hover is written.</summary>
internal sealed record HoverFacts
{
    public AbstractAnswer? Abstraction { get; init; }

    /// <summary>Says why the abstract states, or their winners, are missing.</summary>
    public string? Note { get; init; }

    /// <summary>The last result, which may be of an older game.</summary>
    public SolveReport? Latest { get; init; }

    /// <summary>The last result, if it is current.</summary>
    public SolveReport? Report { get; init; }

    /// <summary>Says why the current result is incomplete.</summary>
    public string? Cause { get; init; }

    public ChoiceAnswer? Safety { get; init; }

    public string WhyNoStates => Abstraction is null ? Note! : "This game has too many abstract states to list.";

    /// <summary>With formulas, these are the states for every state of the automata.</summary>
    public IReadOnlyList<WordedState>? AllStates(int location) => Abstraction?.Locations[location].States;

    /// <summary>Gives the states in which a play can begin, which are those that a hint speaks of.</summary>
    public IReadOnlyList<WordedState>? States(int location) =>
        AllStates(location)?.Where(state => state.IsAtEntry).ToList();

    public string? Hint(string location) => Latest?.Locations.GetValueOrDefault(location) is { } found
        ? (Report is null ? Status.OutdatedMark : "") + found.Hint
        : null;
}
