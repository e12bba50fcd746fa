using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// An arena on some of a game's states, such that what a player wins there it wins in the whole game.
/// </summary>
/// <param name="states">The states of each location that belong to the part.</param>
internal sealed class ArenaPart(Arena arena, Formula[] states, WinningRegions whole, LayerOrigin origin)
{
    public Arena Arena { get; } = arena;

    public Formula[] States { get; } = states;

    /// <summary>
    /// Regions in the part that begin with what is won, and whose gains go straight to the whole game's.
    /// </summary>
    public WinningRegions Mirror() => new(Mirror(whole.System), Mirror(whole.Environment));

    /// <summary>Passes a finished set of the part on to the whole game's.</summary>
    public void Adopt(UnderApproximation part)
    {
        var passOn = PassOn(part);
        for (int location = 0; location < Arena.Count; location++)
        {
            passOn(location);
        }
    }

    private UnderApproximation Mirror(UnderApproximation won)
    {
        var part = new UnderApproximation(Arena, won.Player);
        for (int location = 0; location < Arena.Count; location++)
        {
            part.Include(location, won[location]);
        }

        part.Grew = PassOn(part);
        return part;
    }

    /// <summary>Adds a location's states, cut to the part, to the whole game's region.</summary>
    private Action<int> PassOn(UnderApproximation part)
    {
        var won = whole[part.Player];
        var reason = new BorrowedReason(origin, part.Reasons, location => location, null, location => States[location]);
        var table = Arena.Reasoner.Table;
        var before = new Formula[Arena.Count];
        var passed = new Formula?[Arena.Count];
        return location =>
        {
            if (!ReferenceEquals(won.Reasons.LastOrDefault(), reason))
            {
                won.Reasons.Add(reason);
            }

            // The part's set only grows, so it takes the place of what was passed on last.
            before[location] = won[location] == passed[location] ? before[location] : won[location];
            passed[location] = table.Or(before[location], table.And(part[location], States[location]));
            won.GrowTo(location, passed[location]!);
        };
    }
}
