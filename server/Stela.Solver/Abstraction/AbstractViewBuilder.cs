using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Restates a solved abstraction in terms of the game's own rules and choices.</summary>
internal sealed class AbstractViewBuilder(LoweredGame game, SolvedAbstraction abstraction)
{
    private readonly AbstractGames _games = abstraction.Games;
    private readonly Reasoner _reasoner = game.Arena.Reasoner;

    public AbstractView Build()
    {
        var raising = new Raising();
        var forSystem = Advice(Player.System).ToLookup(advice => _games.SituationAt(advice.Edge.Source).State.Id);
        var forEnvironment = Advice(Player.Environment).ToLookup(advice => advice.Edge.Source.Index);
        AbstractStateView ViewOf(AbstractState state)
        {
            var here = _reasoner.Table.And(state.Predicate, game.Arena.Invariants[state.Location]);
            var system = forSystem[state.Id]
                .SelectMany(advice => ForSystem(advice.Kind, advice.Edge))
                .DistinctBy(advice => (advice.Kind, advice.Rule, advice.TargetLocation, advice.TargetState));
            var environment = forEnvironment[state.Id].SelectMany(advice => ForEnvironment(advice.Kind, advice.Edge));
            return new(
                raising.ToExpr(state.Predicate),
                abstraction.Winners[state.Id],
                RulesUnder(state.Location, here),
                [.. system],
                [.. environment.Distinct()]);
        }

        return new([.. _games.StatesAt.Select(states => states.ConvertAll(ViewOf))]);
    }

    private IEnumerable<(AdviceKind Kind, Edge Edge)> Advice(Player player)
    {
        var template = abstraction.Template(player);
        return template.Unsafe.Select(edge => (AdviceKind.Unsafe, edge))
            .Concat(template.CoLive.Except(template.Unsafe).Select(edge => (AdviceKind.CoLive, edge)))
            .Concat(template.LiveGroups.SelectMany(group => group).Select(edge => (AdviceKind.Live, edge)));
    }

    private IEnumerable<SystemAdvice> ForSystem(AdviceKind kind, Edge edge)
    {
        var situation = _games.SituationAt(edge.Source);
        var target = _games.States[edge.Target.Index];
        var moves = situation.Landings
            .Where(landing => landing.Targets.Contains(target))
            .Select(landing => landing.Move).ToHashSet();
        foreach (int rule in RulesUnder(situation.State.Location, situation.Condition))
        {
            var listed = game.Rules[situation.State.Location][rule];
            bool LeadsThere(int choice) => game.MovesOf(listed, listed.Moves[choice]).Any(moves.Contains);
            int[] choices = [.. Enumerable.Range(0, listed.Moves.Length).Where(LeadsThere)];
            if (choices.Length > 0)
            {
                yield return new(kind, rule, choices, target.Location, target.Index);
            }
        }
    }

    private IEnumerable<EnvironmentAdvice> ForEnvironment(AdviceKind kind, Edge edge)
    {
        var situation = _games.SituationAt(edge.Target);
        int[] rules = RulesUnder(situation.State.Location, situation.Condition);
        return rules.Select(rule => new EnvironmentAdvice(kind, rule));
    }

    private int[] RulesUnder(int location, Formula condition)
    {
        var rules = game.Rules[location];
        bool IsEnabled(int rule) => _reasoner.Prover.Intersects(condition, game.Arena.Enabled(rules[rule]));
        return [.. Enumerable.Range(0, rules.Length).Where(IsEnabled)];
    }
}
