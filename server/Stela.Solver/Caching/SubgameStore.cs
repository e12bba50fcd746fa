using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

internal sealed record StoredAttractor(UnderApproximation UnderApproximation, bool IsClosed);

/// <summary>The attractors of sub-games, by structure, player and target. It lasts as long as its reasoner, across games.</summary>
internal sealed class SubgameStore
{
    private const long Allowance = 1500;

    private readonly Dictionary<List<object>, StoredAttractor> _attractors = new(new SameItems());

    /// <summary>The attractor of a target, given in positions. One that the budget cut short is a valid entry too.</summary>
    public StoredAttractor Attractor(Subgame subgame, Player player, Formula[] target, bool accelerates, Tally tally)
    {
        List<object> key = [player, accelerates, .. target, .. subgame.Structure()];
        if (_attractors.TryGetValue(key, out var known))
        {
            return known;
        }

        var budget = subgame.Arena.Reasoner.Budget;
        var claim = new UnderApproximation(subgame.Arena, player);
        for (int location = 0; location < target.Length; location++)
        {
            claim.Include(location, target[location]);
        }

        bool isClosed;
        using (budget.Limit(Allowance))
        {
            bool[] open = [.. target.Select(_ => true), false];
            isClosed = new Attractor(new(null, accelerates, tally, GhostPrefix: "cached rank"), claim, open, growthLimit: 12).AttractorAccCache(Enumerable.Range(0, target.Length));
        }

        // What the caller's own budget cut short deserves another try later.
        budget.ThrowIfSpent();
        return _attractors[key] = new(claim, isClosed);
    }

    private sealed class SameItems : IEqualityComparer<List<object>>
    {
        public bool Equals(List<object>? x, List<object>? y) => x!.SequenceEqual(y!);

        public int GetHashCode(List<object> obj) => obj.Aggregate(0, (hash, item) => (hash * 31) + item.GetHashCode());
    }
}
