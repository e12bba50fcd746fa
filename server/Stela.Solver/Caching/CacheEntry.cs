using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// From the source the player forces the play into the target, and keeps each independent variable as it is (paper,
/// Definition 4). Both are indexed like the sub-game's locations.
/// </summary>
internal sealed class CacheEntry
{
    private readonly Arena _whole;

    /// <summary>
    /// The first half of the paper's Algorithm 2. The source is computed only when an attractor needs it.
    /// </summary>
    public CacheEntry(Arena whole, Player player, Subgame subgame, Formula[] target)
    {
        _whole = whole;
        Player = player;
        Subgame = subgame;
        Target = Array.ConvertAll(
            target,
            states => whole.Reasoner.Projector.Exists([.. states.Vars.Except(subgame.Vars)], states));
    }

    public Player Player { get; }

    public Subgame Subgame { get; }

    public Formula[] Target { get; }

    public Formula[]? Source { get; private set; }

    public IReadOnlyList<Reason> Reasons { get; private set; } = [];

    /// <summary>Whether the source is all of the attractor in the sub-game.</summary>
    public bool IsWhole { get; private set; }

    public int Hits { get; private set; }

    /// <summary>The second half of the paper's Algorithm 2.</summary>
    /// <param name="copies">
    /// How many parts of the game have this sub-game's structure. It is asked only for a costly one.
    /// </param>
    public void SubgameCache(SubgameStore store, SearchContext search, Func<int>? copies = null)
    {
        (var attractor, IsWhole) =
            store.Attractor(Subgame, Player, Array.ConvertAll(Target, Subgame.Positions.Of), search, copies);
        Reasons = attractor.Reasons;
        Source = [.. Target.Select((_, i) => Subgame.Positions.ToNames.Apply(attractor[i]))];
    }

    /// <summary>The condition on the independent variables under which the target lies inside what is won.</summary>
    public Formula StrengthenTarget(UnderApproximation won)
    {
        var table = _whole.Reasoner.Table;
        var projector = _whole.Reasoner.Projector;
        return table.And(Subgame.Locations.Select((location, i) =>
            projector.ForAll(
                Subgame.Dependent,
                table.Implies(table.And(_whole.Invariants[location], Target[i]), won[location]))));
    }

    /// <summary>
    /// Whether the entry's play stays at open locations. Elsewhere the game counts as ended, and it may only end there.
    /// </summary>
    public bool StaysAmong(bool[] open) =>
        Enumerable.Range(0, Target.Length).All(i => open[Subgame.Locations[i]] || Target[i].IsTrue);

    public void AddTo(UnderApproximation won, Formula strengthening, Action<int> grew)
    {
        var table = _whole.Reasoner.Table;
        var locations = Subgame.Locations;
        var gains = Array.ConvertAll(Source!, states => table.And(states, strengthening));
        int[] gaining = [.. Enumerable.Range(0, gains.Length).Where(i => !won.Contains(locations[i], gains[i]))];
        if (gaining.Length > 0)
        {
            Hits++;
            won.Reasons.Add(
                new BorrowedReason(
                    LayerOrigin.Cache,
                    Reasons,
                    i => locations[i],
                    Subgame.Positions.ToNames,
                    _ => strengthening));
            foreach (int i in gaining)
            {
                won.Include(locations[i], gains[i]);
                grew(locations[i]);
            }
        }
    }
}
