using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.LanguageServer;

/// <summary>The strategy templates at one location, in plain words.</summary>
internal sealed class AdviceWording(HoverText text, GameWording game, HoverFacts facts, BoundLocation location)
{
    private const int MostPieces = 3;

    public Phrase All(WordedState state) => text.Join("; ", ForSystem(state, (_, _) => true).Concat(ForEnvironment(state, _ => true)));

    public Phrase OnRule(WordedState state, PlacedRule rule) =>
        text.Join("; ", ForSystem(state, (other, _) => rule.Includes(other)).Concat(ForEnvironment(state, rule.Includes)));

    public Phrase OnChoices(WordedState state, int rule, IReadOnlyList<int> choices) =>
        text.Join("; ", ForSystem(state, (other, choice) => other == rule && choices.Contains(choice)));

    private IEnumerable<Phrase> ForSystem(WordedState state, Func<int, int, bool> isWanted)
    {
        var edges =
            from advice in state.SystemAdvice
            from choice in advice.Choices
            where isWanted(advice.Rule, choice)
            group advice.TargetState by (advice.Kind, Choice: game.Choice(location.Rules[advice.Rule].Choices[choice]), advice.TargetLocation) into edge
            group new CodeText(edge.Key.Choice) by (edge.Key.Kind, Into: Into(edge.Key.TargetLocation, [.. edge.Distinct().Order()])) into alike
            select (alike.Key.Kind, Text: text.Phrase($"{text.Join(" or ", alike, MostPieces)}{alike.Key.Into}"));

        // One edge of a live group is enough, hence "or".
        return
            from edge in edges
            group edge.Text by edge.Kind into kind
            orderby kind.Key
            let what = text.Join(", or ", kind, MostPieces)
            select kind.Key switch
            {
                AdviceKind.Unsafe => text.Phrase($"never take {what}"),
                AdviceKind.CoLive => text.Phrase($"take only finitely often {what}"),
                _ => text.Phrase($"keep taking {what}"),
            };
    }

    private IEnumerable<Phrase> ForEnvironment(WordedState state, Func<int, bool> isWanted) =>
        from advice in state.EnvironmentAdvice
        where isWanted(advice.Rule)
        group new CodeText(game.Guard(location.Rules[advice.Rule])) by advice.Kind into kind
        orderby kind.Key
        let guard = text.Join(" or ", kind.Distinct(), MostPieces)
        select kind.Key switch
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
