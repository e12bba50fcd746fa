using Stela.Certificates;
using Stela.Games;

namespace Stela.Solver;

/// <summary>
/// Finds the bounds that the system must keep since it loses at once beyond them, as where a game says "if x &lt; 0, go
/// to a losing sink". As invariants they appear in no cube, so regions keep the simple shapes that acceleration needs.
/// </summary>
internal static class ImpliedInvariants
{
    /// <summary>The game without the lost states beyond such bounds, or null if it has none.</summary>
    public static ArenaPart? Confine(WinningRegions won)
    {
        var arena = won.Arena;
        var table = arena.Reasoner.Table;
        var lost = won.Environment;
        var kept = Array.ConvertAll(arena.Invariants, _ => table.True);
        foreach (int location in won.OpenLocations())
        {
            var atOnce = arena.EnforceablePredecessor(
                Player.Environment,
                location,
                target => table.Constant(lost[target].IsTrue));
            var beyond =
                arena.Reasoner.Joiner.Of(atOnce, arena.Invariants[location]).Cubes.Where(cube => cube.IsNumericBound);
            kept[location] = table.Not(table.Or(beyond));
            if (!lost.Contains(location, table.Not(kept[location])))
            {
                lost.Reasons.Add(new StepReason(location, table.Not(kept[location])));
                lost.Include(location, table.Not(kept[location]));
            }
        }

        return Array.TrueForAll(kept, states => states.IsTrue)
            ? null
            : new(arena.Confined(kept), kept, won, LayerOrigin.Pruning);
    }
}
