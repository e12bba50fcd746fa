using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// One try at the acceleration rule. If from each state of a set the player reaches the claim, or comes back into the set
/// with a rank that is lower by a constant, and the rank is not negative outside the claim, then the set belongs to the attractor.
/// </summary>
internal sealed class LoopAttempt
{
    private readonly Claim _claim;
    private readonly LoopShape _shape;
    private readonly Rank _rank;
    private readonly Reasoner _reasoner;
    private readonly FormulaTable _table;
    private readonly Var _ghost;
    private readonly Rational _decrease;
    private readonly Formula[] _states;
    private readonly Formula[] _returning;
    private readonly Formula[][] _lastRemoved;

    public LoopAttempt(Search search, Claim claim, LoopShape shape, Candidate candidate)
    {
        (_claim, _shape, _rank, _reasoner, _table) = (claim, shape, candidate.Rank, claim.Arena.Reasoner, claim.Arena.Reasoner.Table);
        _ghost = _table.VarOf(search.Ghost(_rank.IsInteger ? Sort.Int : Sort.Real));

        // Whatever holds with a large decrease holds with a small one, so only a small one is tried.
        _decrease = _rank.IsInteger ? 1 : candidate.Pace < shape.Grain ? candidate.Pace : shape.Grain;

        // The rank must be bounded below outside the claim. Where the candidate was guessed, that holds as it is.
        var arrived = _rank.AtMost(_table, Affine.Of(0), strict: true);
        _states = [.. shape.Heads.Select(head => claim.Contains(head, _table.And(candidate.States, arrived))
            ? candidate.States
            : _table.And(candidate.States, _table.Implies(arrived, claim[head])))];
        _returning = new Formula[_states.Length];
        _lastRemoved = Array.ConvertAll(_states, _ => Array.Empty<Formula>());
    }

    public int Refinements { get; private set; }

    public bool IsInside(Claim claim) => claim.Contains(_shape.Heads[0], _states[0]);

    /// <summary>Adds the set to the claim if the rule holds.</summary>
    public bool Prove()
    {
        var heads = _shape.Heads;
        var hypothesis = _claim.Fork();
        var lower = _rank.AtMost(_table, Affine.Of(_ghost) - _decrease);
        for (int i = 0; i < heads.Length; i++)
        {
            hypothesis.Include(heads[i], _table.And(_states[i], lower));
        }

        _shape.Body(hypothesis);
        var atEntry = _reasoner.Update(new() { [_ghost] = _rank.Value(_table) }, []);
        bool holds = true;
        for (int i = 0; i < heads.Length; i++)
        {
            _returning[i] = atEntry.Apply(hypothesis[heads[i]]);
            holds = holds && !_reasoner.Prover.Check(_claim.Arena.Invariants[heads[i]], _states[i], _table.Not(_returning[i]));
        }

        if (holds)
        {
            _claim.Reasons.Add(new LoopReason(heads, [.. _states], _rank, _ghost, _decrease, hypothesis.Reasons));
            for (int i = 0; i < heads.Length; i++)
            {
                _claim.Include(heads[i], _states[i]);
            }
        }

        return holds;
    }

    /// <summary>After a failure, keeps the states that did return. If the same piece is lost twice, its whole ray goes.</summary>
    public void Refine()
    {
        Refinements++;
        for (int i = 0; i < _states.Length; i++)
        {
            int head = _shape.Heads[i];
            var domain = _claim.Arena.Invariants[head];
            var kept = _table.And(_states[i], _returning[i]);
            var removed = _reasoner.Joiner.Of(_table.Without(_states[i], _returning[i]), domain).Cubes;
            var rays = removed.Select(cube => Drift.Nearest(cube, _lastRemoved[i])).OfType<Drift>().Select(drift => drift.Ray(_reasoner, Sort.Real));
            _states[i] = _reasoner.Joiner.Of(_table.And(kept, _table.Implies(_table.Or(rays), _claim[head])), domain).Formula;
            _lastRemoved[i] = removed;
        }
    }
}
