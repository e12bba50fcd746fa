using Stela.Language;
using Stela.Solver;

namespace Stela.LanguageServer;

/// <summary>The strategy templates at one location, in plain words.</summary>
internal sealed class AdviceWording(HoverText text, GameWording game, HoverFacts facts, BoundLocation location)
{
    private const int MostPieces = 4;

    public Phrase All(AbstractState state) => text.Join("; ", ForSystem(state, (_, _) => true).Concat(ForEnvironment(state, _ => true)), MostPieces);

    public Phrase OnRule(AbstractState state, PlacedRule rule) =>
        text.Join("; ", ForSystem(state, (other, _) => rule.Includes(other)).Concat(ForEnvironment(state, rule.Includes)), MostPieces);

    public Phrase OnChoices(AbstractState state, int rule, IReadOnlyList<int> choices) =>
        text.Join("; ", ForSystem(state, (other, choice) => other == rule && choices.Contains(choice)), MostPieces);

    private IEnumerable<Phrase> ForSystem(AbstractState state, Func<int, int, bool> isWanted) =>
        from advice in state.SystemAdvice
        from choice in advice.Choices
        where isWanted(advice.Rule, choice)
        orderby advice.Kind
        group advice.TargetState by (advice.Kind, Text: game.Choice(location.Rules[advice.Rule].Choices[choice]), advice.TargetLocation) into edge
        let what = text.Phrase($"{new CodeText(edge.Key.Text)}{Into(edge.Key.TargetLocation, [.. edge.Distinct()])}")
        select edge.Key.Kind switch
        {
            AdviceKind.Unsafe => text.Phrase($"never take {what}"),
            AdviceKind.CoLive => text.Phrase($"take {what} only finitely often"),
            _ => text.Phrase($"keep taking {what}"),
        };

    private IEnumerable<Phrase> ForEnvironment(AbstractState state, Func<int, bool> isWanted) =>
        from advice in state.EnvironmentAdvice.Distinct()
        where isWanted(advice.Rule)
        orderby advice.Kind
        let guard = new CodeText(game.Guard(location.Rules[advice.Rule]))
        select advice.Kind switch
        {
            AdviceKind.Unsafe => text.Phrase($"environment: never enable {guard}"),
            AdviceKind.CoLive => text.Phrase($"environment: enable {guard} only finitely often"),
            _ => text.Phrase($"environment: keep enabling {guard}"),
        };

    // The advice is about an edge between abstract states, and the same choice may also land in others.
    private Phrase Into(int target, IReadOnlyList<int> landings) => facts.States(target) is { } states && states.Count > landings.Count
        ? text.Phrase($" into {text.Join(" or ", landings.Select(landing => new CodeText(states[landing].Predicate)), 2)}")
        : new("");
}
