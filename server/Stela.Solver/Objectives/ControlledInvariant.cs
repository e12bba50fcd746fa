using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Solves the game for a system that keeps as near to the start as it can. As in <see cref="ForwardInvariants"/>, each
/// location drops the literals that an arriving state breaks, but here the system takes the move that breaks the
/// fewest. That only takes moves from the system, so what it wins is won, and what the environment wins is thrown away.
/// </summary>
internal sealed class ControlledInvariant(LoweredGame game, WinningRegions won)
{
    private readonly Arena _arena = game.Arena;
    private readonly FormulaTable _table = game.Arena.Reasoner.Table;
    private readonly Prover _prover = game.Arena.Reasoner.Prover;

    // By location, the literals that still hold. It is null until a state arrives.
    private readonly List<Formula>?[] _held = new List<Formula>?[game.Arena.Count];
    private readonly List<int> _changed = [];
    private ArenaPart? _part;
    private bool _isSearched;

    /// <summary>Keeps the system's gains only if they give the verdict.</summary>
    public bool Decide(SearchContext search)
    {
        if (Solve(search) is not { } gained || !_prover.Implies(game.Start, gained[game.Game.Start]))
        {
            return false;
        }

        Adopt(gained);
        return true;
    }

    /// <summary>What the system wins inside the invariant, or null if there is none that restricts it.</summary>
    public UnderApproximation? Solve(SearchContext search)
    {
        if (!_isSearched)
        {
            _part = Find() is { } states && Restricts(states)
                ? new(_arena.Confined(states), states, won, LayerOrigin.Invariant)
                : null;
            _isSearched = true;
        }

        if (_part is null)
        {
            return null;
        }

        var regions = WinningRegions.AtOutset(_part.Arena, game.Game.Objective);
        foreach (int location in Enumerable.Range(0, _arena.Count).Where(location => won.System[location].IsTrue))
        {
            regions.System.Include(location, _table.True);
        }

        var budget = _arena.Reasoner.Budget;
        budget.Try(budget.Most, () => new Zielonka(search with { Cache = null }, game.Game.Objective).Solve(regions));

        return regions.System;
    }

    public void Adopt(UnderApproximation gained) => _part!.Adopt(gained);

    private Formula StatesAt(int location) =>
        won.System[location].IsTrue ? _table.True
            : _held[location] is { } literals ? _table.And(literals)
            : _table.False;

    private Formula[]? Find()
    {
        int start = game.Game.Start;
        while (_prover.FindModel(game.Start, _table.Not(StatesAt(start))) is { } model)
        {
            Keep(start, (_held[start] ?? game.Vocabulary).FindAll(model.Satisfies));
        }

        while (_changed is [int location, ..])
        {
            var here = _table.And(_arena.Invariants[location], StatesAt(location));
            if (_prover.FindModel(here, _arena.Cornered(location, StatesAt)) is not { } round)
            {
                _changed.RemoveAt(0);
            }
            else if (!MoveOn(location, round))
            {
                return null;
            }
        }

        return [.. Enumerable.Range(0, _arena.Count).Select(StatesAt)];
    }

    /// <summary>Lets in the next state that costs the fewest literals. It fails if every next state is lost.</summary>
    private bool MoveOn(int location, Model round)
    {
        var branch = Array.Find(_arena.Branches[location], branch => round.Satisfies(_arena.Enabled(branch)))!;
        (int Target, List<Formula> Kept, int Dropped)? best = null;
        foreach (var move in branch.Moves)
        {
            var safe = _table.Without(move.Available, move.Update.Apply(won.Environment[move.Target]));
            if (WithControls(round, safe) is not { } model)
            {
                continue;
            }

            var before = _held[move.Target] ?? game.Vocabulary;
            _prover.Budget.Charge(before.Count / 32);
            var kept = before.FindAll(literal => model.Satisfies(move.Update.Apply(literal)));
            int dropped = _held[move.Target] is null ? 0 : before.Count - kept.Count;
            if (best is null || dropped < best.Value.Dropped)
            {
                best = (move.Target, kept, dropped);
            }
        }

        if (best is { } chosen)
        {
            Keep(chosen.Target, chosen.Kept);
        }

        return best is not null;
    }

    /// <summary>The same state and inputs, with controls that meet the condition.</summary>
    private Model? WithControls(Model round, Formula condition)
    {
        if (!condition.MentionsAny(_arena.Controls))
        {
            return round.Satisfies(condition) ? round : null;
        }

        return _prover.FindModel(
            [condition, .. game.Variables.Concat(_arena.Inputs).Select(variable => round.Pin(_table, variable))]);
    }

    private void Keep(int location, List<Formula> literals)
    {
        _held[location] = literals;
        if (!_changed.Contains(location))
        {
            _changed.Add(location);
        }
    }

    /// <summary>Whether some move leaves the states. If none does, they are no more than the reachable part.</summary>
    private bool Restricts(Formula[] states) => Enumerable.Range(0, _arena.Count).Any(location =>
        _arena.Branches[location].Any(branch => branch.Moves.Any(move => _prover.Check(
            _arena.Invariants[location],
            states[location],
            _arena.Enabled(branch),
            move.Available,
            _table.Not(move.Update.Apply(_table.Or(states[move.Target], won.Environment[move.Target])))))));
}
