using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// The expressions of a game that may read inputs and controls: its domains, guards and assigned values.
/// </summary>
internal static class RoundExpressions
{
    public static IEnumerable<Expr> OfRules(Game game) => game.Locations
        .SelectMany(location => location.Rules)
        .SelectMany(rule => rule.Choices.SelectMany(choice => choice.Update.Values).Prepend(rule.Guard));

    public static Game Rewrite(Game game, Func<Expr, Expr> rewrite)
    {
        // Choices that shared an update still do, so that it is lowered once.
        Dictionary<IReadOnlyDictionary<Variable, Expr>, Dictionary<Variable, Expr>> updates =
            new(ReferenceEqualityComparer.Instance);
        Choice OfChoice(Choice choice)
        {
            if (!updates.TryGetValue(choice.Update, out var update))
            {
                updates[choice.Update] =
                    update = choice.Update.ToDictionary(pair => pair.Key, pair => rewrite(pair.Value));
            }

            return choice with { Update = update };
        }

        Rule OfRule(Rule rule) =>
            rule with { Guard = rewrite(rule.Guard), Choices = [.. rule.Choices.Select(OfChoice)] };
        return game with
        {
            InputDomain = rewrite(game.InputDomain),
            ControlDomain = rewrite(game.ControlDomain),
            Locations =
                [.. game.Locations.Select(location => location with { Rules = [.. location.Rules.Select(OfRule)] })],
        };
    }
}
