using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// A growing set of states that a player wins, given the states it began with, and the reason for each addition. A
/// reason is recorded before its states are added, so an interruption never leaves a state without one.
/// </summary>
internal sealed class UnderApproximation
{
    private readonly Region[] _regions;

    // Each holds the region and what was included since without being joined, as many sets are never needed as cubes.
    private readonly Formula[] _states;

    public UnderApproximation(Arena arena, Player player)
        : this(arena, player, new Region[arena.Count], new Formula[arena.Count])
    {
        Array.Fill(_regions, arena.Reasoner.Joiner.Empty);
        Array.Fill(_states, arena.Reasoner.Table.False);
    }

    private UnderApproximation(Arena arena, Player player, Region[] regions, Formula[] states)
    {
        Arena = arena;
        Player = player;
        _regions = regions;
        _states = states;
    }

    public Arena Arena { get; }

    public Player Player { get; }

    public List<Reason> Reasons { get; } = [];

    /// <summary>
    /// Is told of each location that gained states. Forks do not inherit it: what they hold is assumed, not won.
    /// </summary>
    public Action<int>? Grew { get; set; }

    public Formula this[int location] => _states[location];

    /// <summary>Makes a copy that has these states and no reasons yet.</summary>
    public UnderApproximation Fork() => new(Arena, Player, [.. _regions], [.. _states]);

    public Region RegionAt(int location)
    {
        if (_states[location] != _regions[location].Formula)
        {
            _regions[location] =
                Arena.Reasoner.Joiner.Join(_regions[location], _states[location], Arena.Invariants[location]);
            _states[location] = _regions[location].Formula;
        }

        return _regions[location];
    }

    public bool Contains(int location, Formula states) =>
        Arena.Reasoner.Prover.Implies(Arena.Reasoner.Table.And(states, Arena.Invariants[location]), _states[location]);

    /// <summary>Adds states that are assumed, or whose reason has just been recorded.</summary>
    public void Include(int location, Formula states) =>
        GrowTo(location, Arena.Reasoner.Table.Or(_states[location], states));

    /// <summary>Does the same, for a formula that holds all of the location's present states too.</summary>
    public void GrowTo(int location, Formula states)
    {
        if (_states[location] != states)
        {
            _states[location] = states;
            Grew?.Invoke(location);
        }
    }

    public Formula Predecessor(int location) =>
        Arena.EnforceablePredecessor(Player, location, target => _states[target]);

    /// <summary>Adds the enforceable predecessors at one location, and says whether any were new.</summary>
    public bool Step(int location)
    {
        var before = RegionAt(location);
        var after = Arena.Reasoner.Joiner.Join(before, Predecessor(location), Arena.Invariants[location]);
        if (after == before)
        {
            return false;
        }

        Reasons.Add(new StepReason(location, Arena.Reasoner.Table.Or(after.Cubes.Except(before.Cubes))));
        _regions[location] = after;
        _states[location] = after.Formula;
        Grew?.Invoke(location);
        return true;
    }

    /// <summary>
    /// Does the same without making cubes, which is cheap but does not tell whether anything was new.
    /// </summary>
    public void StepLazily(int location)
    {
        var states = Predecessor(location);
        Reasons.Add(new StepReason(location, states));
        Include(location, states);
    }

    /// <summary>
    /// Whether each of these states is in the set or an enforceable predecessor of it. For the system, that needs no
    /// projection of inputs.
    /// </summary>
    public bool CanStepFrom(int location, Formula states)
    {
        var table = Arena.Reasoner.Table;
        var failing = Player == Player.System
            ? Arena.Cornered(location, target => _states[target])
            : table.Not(Predecessor(location));
        return !Arena.Reasoner.Prover.IsSatisfiable(
            table.And(Arena.Invariants[location], states, table.Not(_states[location]), failing));
    }
}
