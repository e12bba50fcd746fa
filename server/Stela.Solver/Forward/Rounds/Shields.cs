using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Conditions that a player's policy should keep false. They are guesses: a rule that reads a control counts only if
/// a second one loses under the same condition.
/// </summary>
internal static class Shields
{
    /// <summary>For each location, what the rules that lose for the system say of the state.</summary>
    public static IEnumerable<Expr> Fatal(Game game, Player?[] winners) => game.Locations.Select(location => Expr.Or(
        Conditions(game, location, target => winners[target] == Player.Environment, game.Variables)));

    /// <summary>For each location, the inputs that break an assumption, after which the system cannot lose.</summary>
    public static IEnumerable<Expr> Excusing(Game game)
    {
        var objective = game.Objective;
        HashSet<int> safe = [.. Enumerable.Range(0, game.Locations.Count).Where(location =>
            objective.DecidedFor(location) is null && Objective.Owner(objective.Colour(location)) == Player.System)];
        bool CanLeave(int location) =>
            game.Locations[location].Rules.Any(rule => rule.Choices.Any(choice => !safe.Contains(choice.Target)));
        while (safe.RemoveWhere(CanLeave) > 0)
        {
            // Each removal may open a way out for other locations.
        }

        List<Variable> seen = [.. game.Variables, .. game.Inputs];
        return game.Locations.Select((location, index) => safe.Contains(index) ? Expr.False : Expr.Or(
            Conditions(game, location, safe.Contains, seen).Where(part => part.Variables().Any(game.Inputs.Contains))));
    }

    private static IEnumerable<Expr> Conditions(
        Game game,
        Location location,
        Func<int, bool> isLost,
        IReadOnlyList<Variable> readable) => location.Rules
        .Where(rule => rule.Choices.All(choice => isLost(choice.Target)))
        .GroupBy(rule => Expr.And(rule.Guard.Flatten(Op.And).Where(part => part.Variables().All(readable.Contains))))
        .Where(rules => rules.Count() > 1 || !rules.First().Guard.Variables().Any(game.Controls.Contains))
        .Select(rules => rules.Key)
        .Where(condition => !condition.IsTrue);
}
