using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <param name="IsClosed">The fixpoint was reached.</param>
internal sealed record StoredAttractor(UnderApproximation States, bool IsClosed);

/// <summary>
/// The attractors of sub-games, by structure, player and target. It lasts as long as its reasoner, across games.
/// </summary>
internal sealed class SubgameStore
{
    private const long Allowance = 1500;
    private const int GrowthLimit = 12;

    private readonly Dictionary<Key, StoredAttractor> _attractors = [];

    /// <summary>
    /// The attractor of a target, given in positions. One that the budget cut short is a valid entry too.
    /// </summary>
    /// <param name="copies">
    /// How many parts of the game share the result. Each would pay for it alone, so the budgets add up.
    /// </param>
    public StoredAttractor Attractor(
        Subgame subgame,
        Player player,
        Formula[] target,
        SearchContext search,
        Func<int>? copies)
    {
        var key = new Key(player, search.Accelerates ? search.Schedule : null, new(target), subgame.Structure());
        if (_attractors.TryGetValue(key, out var known))
        {
            return known;
        }

        var attractor = Compute(subgame, player, target, search, Allowance);
        if (!attractor.IsClosed && copies?.Invoke() is > 1 and int count)
        {
            attractor = Compute(subgame, player, target, search, Allowance * 2 * count);
        }

        return _attractors[key] = attractor;
    }

    private static StoredAttractor Compute(
        Subgame subgame,
        Player player,
        Formula[] target,
        SearchContext search,
        long allowance)
    {
        var budget = subgame.Arena.Reasoner.Budget;
        var states = new UnderApproximation(subgame.Arena, player);
        for (int location = 0; location < target.Length; location++)
        {
            states.Include(location, target[location]);
        }

        bool isClosed;
        using (budget.Limit(allowance))
        {
            bool[] open = [.. target.Select(_ => true), false];
            var inside = search with
            {
                Cache = null,
                Lost = null,
                GhostPrefix = "cached rank",
                WholeGameLocations = subgame.Locations,
            };
            isClosed =
                new Attractor(inside, states, open, GrowthLimit).AttractorAccCache(Enumerable.Range(0, target.Length));
        }

        // What the caller's own budget cut short deserves another try later.
        budget.ThrowIfSpent();
        return new(states, isClosed);
    }

    private sealed record Key(Player Player, Schedule? Schedule, Sequence<Formula> Target, Sequence<object> Structure);
}
