using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>The cache of one run. Its entries are planned at the start and computed when an attractor could use them.</summary>
internal sealed class AttractorCache : IAttractorCache
{
    // An entry over several locations is costlier and helps less often, so it waits until a location keeps growing.
    private const int GrowthsBeforeLargeEntries = 4;

    // Each partial entry has used up its whole budget. After a few, sub-games are taken to be no easier than the game.
    private const int PartialEntryLimit = 2;

    private readonly Arena _arena;
    private readonly SubgameStore _store;
    private readonly SearchContext _search;
    private readonly List<CachePlan> _plans;
    private readonly List<CachePlan>?[] _plansAt;
    private readonly Dictionary<Sequence<Var>, Positions> _renamings = [];
    private int _partialEntries;

    /// <param name="search">How the attractors of the sub-games are computed.</param>
    public AttractorCache(Arena arena, List<CachePlan> plans, SubgameStore store, SearchContext search)
    {
        _arena = arena;
        _plans = plans;
        _store = store;
        _search = search;
        _plansAt = new List<CachePlan>?[arena.Count];
        foreach (var plan in plans.OrderBy(plan => plan.Locations.Length))
        {
            Array.ForEach(plan.Locations, location => (_plansAt[location] ??= []).Add(plan));
        }
    }

    /// <summary>The entries that were computed.</summary>
    public IEnumerable<CacheEntry> Entries => _plans.SelectMany(plan => plan.Entries ?? []).Where(entry => entry.Source is not null);

    public void Apply(UnderApproximation claim, int location, bool[] open, int growths, bool wholeOnly, Action<int> grew)
    {
        // A location that grows without end is not looked up at every step.
        if (growths > GrowthsBeforeLargeEntries && !int.IsPow2(growths))
        {
            return;
        }

        foreach (var plan in _plansAt[location] ?? [])
        {
            if (plan.Player == claim.Player && (plan.Locations.Length == 1 || growths >= GrowthsBeforeLargeEntries))
            {
                foreach (var entry in plan.Entries ??= EntriesOf(plan))
                {
                    if (claim.RegionAt(location).IsEverything)
                    {
                        return;
                    }

                    Apply(entry, claim, open, wholeOnly, grew);
                }
            }
        }
    }

    private void Apply(CacheEntry entry, UnderApproximation claim, bool[] open, bool wholeOnly, Action<int> grew)
    {
        var (table, locations) = (_arena.Reasoner.Table, entry.Subgame.Locations);
        try
        {
            if (!entry.StaysAmong(open) || (wholeOnly && (entry.Source is null ? _partialEntries >= PartialEntryLimit : !entry.IsWhole)))
            {
                return;
            }

            // A strengthening that only empties the target, or that the claim has already, cannot add anything.
            var strengthening = entry.StrengthenTarget(claim);
            if (_arena.Reasoner.Prover.Intersects(strengthening, table.Or(entry.Target)) && locations.Any(location => !claim.Contains(location, strengthening)))
            {
                if (entry.Source is null)
                {
                    entry.SubgameCache(_store, _search);
                    _partialEntries += entry.IsWhole ? 0 : 1;
                }

                if (entry.IsWhole || !wholeOnly)
                {
                    entry.AddTo(claim, strengthening, grew);
                }
            }
        }
        catch (UndecidedException) when (!_arena.Reasoner.Budget.IsSpent)
        {
            // The cache is a short cut: the attractor is as exact without this entry.
        }
    }

    private List<CacheEntry> EntriesOf(CachePlan plan)
    {
        var subgame = new Subgame(_arena, plan.Locations, _renamings);
        List<CacheEntry> entries = [];
        foreach (var entry in plan.ConstructTargets(_arena.Reasoner.Table).Select(target => new CacheEntry(_arena, plan.Player, subgame, target)))
        {
            if (!entry.Target.All(states => states.IsTrue) && !entries.Exists(other => other.Target.SequenceEqual(entry.Target)))
            {
                entries.Add(entry);
            }
        }

        return entries;
    }
}
