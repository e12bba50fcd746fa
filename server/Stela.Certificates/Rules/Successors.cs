using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// The game's rounds as formulas. Generated games repeat a few updates in thousands of choices, so equal updates share
/// their work.
/// </summary>
internal sealed class Successors(Game game)
{
    private readonly Dictionary<int, (Expr Guard, Effect[] Effects)[]> _rules = [];
    private readonly Dictionary<Expr, Update> _updates = [];

    // A claim can speak of two picks of the controls at once: one that shows a move to exist, and one that is played.
    private readonly Dictionary<Variable, Expr> _otherControls =
        game.Controls.ToDictionary(control => control, control => Expr.Of(new("`other " + control.Name, control.Sort)));

    /// <summary>
    /// What a player's witnesses give values to. If inputs must leave the system a move, the environment shows that
    /// they do by giving controls too.
    /// </summary>
    public static IReadOnlyList<Variable> PickedBy(Game game, Player player) =>
        player == Player.System ? game.Controls
        : game.InputsNeedMove ? [.. game.Inputs, .. game.Controls]
        : game.Inputs;

    /// <summary>The claim that from each of these states the player forces the next state into the target.</summary>
    public ChoiceClaim Forcing(Player player, int location, Expr states, Func<int, Expr> target)
    {
        var premise = Expr.And(game.Locations[location].Invariant, states);
        var leavesMove = game.InputsNeedMove ? CanEnter(location, _ => Expr.True) : Expr.True;
        if (player == Player.System)
        {
            var legalInputs = Expr.And(game.InputDomain, leavesMove.Substitute(_otherControls));
            return new(Expr.And(premise, legalInputs), game.Controls, CanEnter(location, target));
        }

        return new(premise, PickedBy(game, player), Expr.And(game.InputDomain, leavesMove))
        {
            Opposed = [.. _otherControls.Values.Select(other => other.Variable!)],
            Bad = CanEnter(location, next => Expr.Not(target(next))).Substitute(_otherControls),
        };
    }

    /// <summary>
    /// The variables, inputs and controls for which the controls are in their domain, and some available choice at the
    /// location enters the region.
    /// </summary>
    public Expr CanEnter(int location, Func<int, Expr> region)
    {
        if (!_rules.TryGetValue(location, out var rules))
        {
            var written = game.Locations[location].Rules;
            rules = [.. written.Select(rule => (rule.Guard, rule.Choices.Select(EffectOf).ToArray()))];
            _rules[location] = rules;
        }

        Expr Enters(Effect effect) => Expr.And(
            effect.Update.Before(game.Locations[effect.Target].Invariant),
            effect.Update.Before(region(effect.Target)));

        var entering = rules.SelectMany(rule => rule.Effects).Distinct().ToDictionary(effect => effect, Enters);
        var byRule = rules.Select(rule =>
            Expr.And(rule.Guard, Expr.Or(rule.Effects.Select(effect => entering[effect]).Distinct())));
        return Expr.And(game.ControlDomain, Expr.Or(byRule));
    }

    private Effect EffectOf(Choice choice)
    {
        // The formula serves only as a key that compares by structure.
        var key = Expr.And(choice.Update.Select(pair => Expr.Equal(Expr.Of(pair.Key), pair.Value)));
        if (!_updates.TryGetValue(key, out var update))
        {
            update = _updates[key] = new(choice.Update);
        }

        return new(choice.Target, update);
    }

    private sealed record Effect(int Target, Update Update);

    private sealed class Update(IReadOnlyDictionary<Variable, Expr> values)
    {
        // Regions grow by a layer at a time, so most of each was substituted earlier.
        private readonly Dictionary<Expr, Expr> _memo = new(ReferenceEqualityComparer.Instance);

        public Expr Before(Expr states) => states.Substitute(values, _memo);
    }
}
