using Stela.Games;

namespace Stela.Solver;

/// <summary>What each player has won. The play counts as ended there, so arenas are never cut.</summary>
internal sealed record WinningRegions(UnderApproximation System, UnderApproximation Environment)
{
    public Arena Arena => System.Arena;

    public UnderApproximation this[Player player] => player == Player.System ? System : Environment;

    /// <summary>Before any reasoning: the locations where the objective is decided at once.</summary>
    public static WinningRegions AtOutset(Arena arena, Objective objective)
    {
        var regions = new WinningRegions(new(arena, Player.System), new(arena, Player.Environment));
        for (int location = 0; location < arena.Count; location++)
        {
            if (objective.DecidedFor(location) is { } winner)
            {
                regions[winner].Include(location, arena.Reasoner.Table.True);
            }
        }

        return regions;
    }

    public WinningRegions With(UnderApproximation won) =>
        won.Player == Player.System ? this with { System = won } : this with { Environment = won };

    public int[] OpenLocations() => [.. Enumerable.Range(0, Arena.Count).Where(location => !Covers(location))];

    public bool Covers(int location) => System[location].IsTrue || Environment[location].IsTrue
        || System.Contains(location, Arena.Reasoner.Table.Not(Environment[location]));
}
