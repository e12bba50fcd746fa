using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Plain steps, depth first. Where many tasks can be done in any order, stepping the whole region lists every subset of
/// them. Following one cube backwards while each step drops a literal finds one good order instead.
/// </summary>
internal static class DepthFirstPreimage
{
    private const int LeastSteps = 3;

    /// <param name="cube">Of the claim, at a location with a self-loop.</param>
    public static bool Follow(UnderApproximation claim, int location, Formula cube)
    {
        var arena = claim.Arena;
        List<Reason> steps = [];
        while (true)
        {
            var before = arena.EnforceablePredecessor(claim.Player, location, target => target == location ? cube : claim[target]);
            var shorter = arena.Reasoner.Joiner.Of(before, arena.Invariants[location]).Cubes.Where(other => other.Conjuncts.Length < cube.Conjuncts.Length);
            if (shorter.OrderBy(other => other.Conjuncts.Length).FirstOrDefault(other => !claim.Contains(location, other)) is not { } next)
            {
                break;
            }

            steps.Add(new StepReason(location, cube = next));
        }

        if (steps.Count < LeastSteps)
        {
            return false;
        }

        claim.Reasons.AddRange(steps);
        claim.Include(location, cube);
        return true;
    }
}
