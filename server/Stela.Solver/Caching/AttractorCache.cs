using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// The cache of one run. Its entries are planned at the start and computed when an attractor could use them.
/// </summary>
internal sealed class AttractorCache : IAttractorCache
{
    // An entry over several locations is costlier and helps less often, so it waits until a location keeps growing.
    private const int GrowthsBeforeLargeEntries = 4;

    // Each partial entry has used up its whole budget. After a few, sub-games are taken to be no easier than the game.
    private const int PartialEntryLimit = 2;
    private const int MostCopiesCounted = 16;

    private readonly Arena _arena;
    private readonly SubgameStore _store;
    private readonly SearchContext _search;
    private readonly List<CachePlan> _plans;
    private readonly List<CachePlan>?[] _plansAt;
    private readonly Dictionary<Sequence<Var>, Positions> _renamings = [];
    private readonly Dictionary<CachePlan, Subgame> _subgames = [];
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
    public IEnumerable<CacheEntry> Entries =>
        _plans.SelectMany(plan => plan.Entries ?? []).Where(entry => entry.Source is not null);

    public void Apply(UnderApproximation won, int location, bool[] open, int growths, bool wholeOnly, Action<int> grew)
    {
        // A location that grows without end is not looked up at every step.
        if (growths > GrowthsBeforeLargeEntries && !int.IsPow2(growths))
        {
            return;
        }

        bool IsDue(CachePlan plan) =>
            plan.Player == won.Player && (plan.Locations.Length == 1 || growths >= GrowthsBeforeLargeEntries);
        foreach (var plan in _plansAt[location]?.Where(IsDue) ?? [])
        {
            plan.Entries ??= EntriesOf(plan);
            foreach (var entry in plan.Entries)
            {
                if (won.RegionAt(location).IsEverything)
                {
                    return;
                }

                try
                {
                    Apply(entry, won, open, wholeOnly, grew);
                }
                catch (UndecidedException) when (!_arena.Reasoner.Budget.IsSpent)
                {
                    // The cache is a short cut: the attractor is as exact without this entry.
                }
            }
        }
    }

    private void Apply(CacheEntry entry, UnderApproximation won, bool[] open, bool wholeOnly, Action<int> grew)
    {
        bool isLikelyWhole = entry.Source is null ? _partialEntries < PartialEntryLimit : entry.IsWhole;
        if (!entry.StaysAmong(open) || (wholeOnly && !isLikelyWhole))
        {
            return;
        }

        // A strengthening that only empties the target, or that is won already, cannot add anything.
        var strengthening = entry.StrengthenTarget(won);
        if (!_arena.Reasoner.Prover.Intersects(strengthening, _arena.Reasoner.Table.Or(entry.Target))
            || entry.Subgame.Locations.All(location => won.Contains(location, strengthening)))
        {
            return;
        }

        if (entry.Source is null)
        {
            entry.SubgameCache(_store, _search, () => CopiesOf(entry));
            _partialEntries += entry.IsWhole ? 0 : 1;
        }

        if (entry.IsWhole || !wholeOnly)
        {
            entry.AddTo(won, strengthening, grew);
        }
    }

    /// <summary>
    /// How many plans have this entry's structure, as a product has one for each state of its automata.
    /// </summary>
    private int CopiesOf(CacheEntry entry)
    {
        var structure = entry.Subgame.Structure();
        return _plans
            .Where(plan => plan.Player == entry.Player && plan.Locations.Length == entry.Subgame.Locations.Length)
            .Where(plan => SubgameOf(plan).Structure() == structure)
            .Take(MostCopiesCounted)
            .Count();
    }

    private Subgame SubgameOf(CachePlan plan) =>
        _subgames.TryGetValue(plan, out var known) ? known : _subgames[plan] = new(_arena, plan.Locations, _renamings);

    private List<CacheEntry> EntriesOf(CachePlan plan)
    {
        List<CacheEntry> entries = [];
        foreach (var target in plan.ConstructTargets(_arena))
        {
            var entry = new CacheEntry(_arena, plan.Player, SubgameOf(plan), target);
            bool isKnown = entries.Exists(other => other.Target.SequenceEqual(entry.Target));
            if (!isKnown && !entry.Target.All(states => states.IsTrue))
            {
                entries.Add(entry);
            }
        }

        return entries;
    }
}
