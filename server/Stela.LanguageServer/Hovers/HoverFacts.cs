namespace Stela.LanguageServer;

/// <param name="WhyNoStates">Set if there is no abstraction.</param>
/// <param name="Hint">Of the location under the pointer, marked if it is outdated.</param>
/// <param name="Report">Only if it is current.</param>
internal sealed record HoverFacts(AbstractAnswer? Abstraction, string? WhyNoStates, string? Hint, SolveReport? Report, ChoiceAnswer? Safety)
{
    public const string TooManyStates = "This game has too many abstract states to list.";

    public IReadOnlyList<WordedState>? States(int location) => Abstraction?.Locations[location].States;
}
