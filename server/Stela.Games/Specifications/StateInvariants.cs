using Stela.Logic;

namespace Stela.Games;

/// <summary>The rounds with one choice that take an automaton from one state to another.</summary>
/// <param name="Condition">On the variables, inputs and controls. The choice is available under it.</param>
internal sealed record AutomatonStep(int From, int To, Expr Condition, IReadOnlyDictionary<Variable, Expr> Update);

/// <summary>The steps that must preserve the invariants of an automaton's states.</summary>
internal static class StateInvariants
{
    public static IEnumerable<AutomatonStep> Steps(Decomposition formulas, Automaton automaton)
    {
        var game = formulas.Specification.Game;
        foreach (var (source, location) in game.Locations.Index())
        {
            var choices = location.Rules.SelectMany(rule => rule.Choices, (rule, choice) => (rule, choice));
            foreach (var (rule, choice) in choices)
            {
                var atoms = new RoundAtoms(formulas, source, choice);
                var arrives = game.Locations[choice.Target].Invariant.Substitute(choice.Update);
                var isTaken = Expr.And(location.Invariant, game.InputDomain, game.ControlDomain, rule.Guard, arrives);
                foreach (var (from, state) in automaton.States.Index())
                {
                    foreach (int to in state.Transitions.Edges().Select(edge => edge.Target).Distinct())
                    {
                        var label = state.Transitions.Label(edge => edge.Target == to, atoms.ValueOf);
                        yield return new(from, to, Expr.And(isTaken, label), choice.Update);
                    }
                }
            }
        }
    }
}
