using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Takes plain steps depth first. Where many tasks can be done in any order, stepping the whole region lists every
/// subset of them. Following one cube backwards while each step drops a literal finds one good order instead.
/// </summary>
internal static class DepthFirstPreimage
{
    private const int LeastSteps = 3;

    /// <param name="cube">A cube that is won, at a location with a self-loop.</param>
    public static bool Follow(UnderApproximation won, int location, Formula cube)
    {
        var arena = won.Arena;
        List<Reason> steps = [];
        while (true)
        {
            var before =
                arena.EnforceablePredecessor(won.Player, location, target => target == location ? cube : won[target]);
            var shorter = arena.Reasoner.Joiner.Of(before, arena.Invariants[location]).Cubes
                .Where(other => other.Conjuncts.Length < cube.Conjuncts.Length)
                .OrderBy(other => other.Conjuncts.Length);
            if (shorter.FirstOrDefault(other => !won.Contains(location, other)) is not { } next)
            {
                break;
            }

            cube = next;
            steps.Add(new StepReason(location, cube));
        }

        if (steps.Count < LeastSteps)
        {
            return false;
        }

        won.Reasons.AddRange(steps);
        won.Include(location, cube);
        return true;
    }
}
