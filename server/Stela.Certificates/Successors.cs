using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>The game's moves as formulas.</summary>
internal sealed class Successors(Game game)
{
    // Regions grow by a layer at a time, so most of each was substituted before.
    private readonly Dictionary<IReadOnlyDictionary<Variable, Expr>, Dictionary<Expr, Expr>> _substituted = new(ReferenceEqualityComparer.Instance);

    /// <summary>The variables and inputs for which some available choice at the location enters the region.</summary>
    public Expr CanEnter(int location, Func<int, Expr> region)
    {
        Expr Enters(Choice choice) => Expr.And(After(choice, game.Locations[choice.Target].Invariant), After(choice, region(choice.Target)));
        return Expr.Or(game.Locations[location].Rules.Select(rule => Expr.And(rule.Guard, Expr.Or(rule.Choices.Select(Enters)))));
    }

    private Expr After(Choice choice, Expr states)
    {
        if (states.IsConstant || choice.Update.Count == 0)
        {
            return states;
        }

        if (!_substituted.TryGetValue(choice.Update, out var memo))
        {
            memo = _substituted[choice.Update] = new(ReferenceEqualityComparer.Instance);
        }

        return states.Fold((node, operands) => node.Variable is { } variable ? choice.Update.GetValueOrDefault(variable, node) : node.With(operands), memo);
    }
}
