using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>The game's moves as formulas. Generated games repeat a few updates in thousands of choices, so equal ones share their work.</summary>
internal sealed class Successors(Game game)
{
    private readonly Dictionary<int, (Expr Guard, Effect[] Effects)[]> _rules = [];
    private readonly Dictionary<Expr, Update> _updates = [];

    /// <summary>The variables and inputs for which some available choice at the location enters the region.</summary>
    public Expr CanEnter(int location, Func<int, Expr> region)
    {
        if (!_rules.TryGetValue(location, out var rules))
        {
            rules = _rules[location] = [.. game.Locations[location].Rules.Select(rule => (rule.Guard, rule.Choices.Select(EffectOf).ToArray()))];
        }

        var entering = rules.SelectMany(rule => rule.Effects).Distinct().ToDictionary(
            effect => effect,
            effect => Expr.And(effect.Update.Before(game.Locations[effect.Target].Invariant), effect.Update.Before(region(effect.Target))));
        return Expr.Or(rules.Select(rule => Expr.And(rule.Guard, Expr.Or(rule.Effects.Select(effect => entering[effect]).Distinct()))));
    }

    private Effect EffectOf(Choice choice)
    {
        // The formula serves only as a key that compares by structure.
        var key = Expr.And(choice.Update.Select(pair => Expr.Equal(Expr.Of(pair.Key), pair.Value)));
        return new(choice.Target, _updates.TryGetValue(key, out var update) ? update : _updates[key] = new(choice.Update));
    }

    private sealed record Effect(int Target, Update Update);

    private sealed class Update(IReadOnlyDictionary<Variable, Expr> values)
    {
        // Regions grow by a layer at a time, so most of each was substituted earlier.
        private readonly Dictionary<Expr, Expr> _memo = new(ReferenceEqualityComparer.Instance);

        public Expr Before(Expr states) => states.Substitute(values, _memo);
    }
}
