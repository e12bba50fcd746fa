using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using static Stela.Jobs.ResultWording;

namespace Stela.LanguageServer;

/// <summary>The strategy templates at one location, short enough for the cell of a table.</summary>
internal sealed class AdviceWording(GameWording game, HoverFacts facts, BoundLocation location)
{
    private const int MostPieces = 3;

    public FormattableString All(WordedState state) =>
        Join("; ", ForSystem(state, (_, _) => true).Concat(ForEnvironment(state, _ => true)));

    public FormattableString OnRule(WordedState state, PlacedRule rule) =>
        Join("; ", ForSystem(state, (other, _) => rule.Includes(other)).Concat(ForEnvironment(state, rule.Includes)));

    public FormattableString OnChoices(WordedState state, int rule, IReadOnlyList<int> choices) =>
        Join("; ", ForSystem(state, (other, choice) => other == rule && choices.Contains(choice)));

    private IEnumerable<FormattableString> ForSystem(WordedState state, Func<int, int, bool> isWanted)
    {
        foreach (var kind in state.SystemAdvice.GroupBy(advice => advice.Kind).OrderBy(kind => kind.Key))
        {
            var moves = Moves(kind, isWanted).ToList();
            if (moves.Count > 0)
            {
                // One edge of a live group is enough, hence "or".
                yield return $"{ResultWording.Advice(kind.Key)} {Join(", or ", moves, MostPieces)}";
            }
        }
    }

    /// <summary>Words the choices, with those together that land in the same abstract states.</summary>
    private IEnumerable<FormattableString> Moves(IEnumerable<ChoiceAdvice> advice, Func<int, int, bool> isWanted)
    {
        var edges =
            from edge in advice
            from choice in edge.Choices
            where isWanted(edge.Rule, choice)
            let text = game.Choice(location.Rules[edge.Rule].Choices[choice])
            group edge.TargetState by (Choice: new CodeText(text), edge.TargetLocation);
        var landings = edges.Select(edge => (edge.Key.Choice, Into: Into(edge.Key.TargetLocation, edge)));
        foreach (var alike in landings.GroupBy(landing => landing.Into.ToString(null)))
        {
            var choices = Join(" or ", alike.Select(landing => landing.Choice), MostPieces);
            yield return $"{choices}{alike.First().Into}";
        }
    }

    private IEnumerable<FormattableString> ForEnvironment(WordedState state, Func<int, bool> isWanted)
    {
        var wanted = state.EnvironmentAdvice.Where(advice => isWanted(advice.Rule));
        foreach (var kind in wanted.GroupBy(advice => advice.Kind).OrderBy(kind => kind.Key))
        {
            var guards = kind.Select(advice => new CodeText(game.Guard(location.Rules[advice.Rule]))).Distinct();
            yield return $"environment: {ResultWording.Advice(kind.Key, Join(" or ", guards, MostPieces))}";
        }
    }

    // The advice is about an edge between abstract states, and the same choice may also land in others.
    private FormattableString Into(int target, IEnumerable<int> landings)
    {
        var states = facts.AllStates(target) ?? [];
        var reached = landings.Order().Select(landing => new CodeText(states[landing].Predicate)).Distinct().ToList();
        bool isEverywhere = reached.Contains(new("true"))
            || reached.Count == states.DistinctBy(state => state.Predicate).Count();
        return isEverywhere ? Phrase($"") : Phrase($" into {Join(" or ", reached, most: 2)}");
    }
}
