using Stela.Logic;

namespace Stela.Games;

internal static class Reachability
{
    private const long Allowance = 20_000;

    /// <summary>
    /// Locations that no play from the start visits. There may be more: past its budget this finds none.
    /// </summary>
    public static IReadOnlySet<int> ProvenUnreachable(Game game, CancellationToken cancellation)
    {
        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        using var limit = reasoner.Budget.Limit(Allowance + (20L * game.Locations.Count));
        try
        {
            var invariants = ForwardInvariants.Find(new(ResidueGame.Of(game, cancellation).Game, reasoner));
            return Enumerable.Range(0, invariants.Length).Where(location => invariants[location].IsFalse).ToHashSet();
        }
        catch (UndecidedException)
        {
            return new HashSet<int>();
        }
    }
}
