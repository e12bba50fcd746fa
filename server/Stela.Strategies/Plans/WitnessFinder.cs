using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Strategies;

/// <summary>Finds the terms by which a player picks its inputs or controls in each part of a plan.</summary>
internal static class WitnessFinder
{
    /// <returns>The locations of the parts for which Z3 found none. Those stay out of the table.</returns>
    public static List<int> Fill(
        WitnessTable table,
        Game game,
        Plan root,
        Player player,
        CancellationToken cancellation)
    {
        List<int> failed = [];
        if (Successors.PickedBy(game, player).Count == 0)
        {
            return failed;
        }

        using var smt = new SmtSession(cancellation);
        var successors = new Successors(game);
        foreach (var plan in root.Tree())
        {
            foreach (var (layer, location, part, bound) in plan.ForcingParts())
            {
                Dictionary<int, Expr> targets = [];
                Expr Target(int next) =>
                    targets.TryGetValue(next, out var known)
                        ? known
                        : targets[next] = Expr.Or(plan.Before(bound, next));

                var added = Expr.And(part.States, Expr.Not(Expr.Or(plan.Before(part.Stage, location))));
                var claim = successors.Forcing(player, location, added, Target);
                if (claim.Mentioned().Length == 0)
                {
                    continue;
                }

                List<Witness> found = [.. table.Of(layer, location) ?? []];
                var answer = new WitnessSearch(smt, claim, ObligationProver.DefaultResourceLimit).Run(found);
                if (answer.Status == Satisfiability.Unsatisfiable)
                {
                    table.Set(layer, location, found);
                }
                else
                {
                    failed.Add(location);
                }
            }
        }

        return failed;
    }
}
