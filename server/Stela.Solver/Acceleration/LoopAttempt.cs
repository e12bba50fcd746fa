using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// One try at the acceleration rule. If from each state of a set the player reaches what it has won, or comes back into
/// the set with a rank that is lower by a constant, and the rank is not negative outside what is won, then the set
/// belongs to the attractor.
/// </summary>
internal sealed class LoopAttempt
{
    private const int Lag = 32;

    private readonly UnderApproximation _won;
    private readonly Rank _rank;
    private readonly Reasoner _reasoner;
    private readonly FormulaTable _table;
    private readonly Var _ghost;
    private readonly Rational _decrease;
    private readonly Formula[] _states;
    private readonly Formula[][] _lastRemoved;
    private UnderApproximation _hypothesis;

    public LoopAttempt(SearchContext search, UnderApproximation won, LoopShape shape, Candidate candidate)
    {
        _won = won;
        _hypothesis = won;
        Shape = shape;
        _rank = candidate.Rank;
        _reasoner = won.Arena.Reasoner;
        _table = won.Arena.Reasoner.Table;
        _ghost = _table.VarOf(search.Ghost(_rank.IsInteger ? Sort.Int : Sort.Real));

        // Whatever holds with a large decrease holds with a small one, so only a small one is tried.
        _decrease = _rank.IsInteger ? 1 : candidate.Pace < shape.Grain ? candidate.Pace : shape.Grain;

        // Where the candidate was guessed, its states of negative rank are won already. Other heads may lag behind.
        Formula Guess(int head) => search.WithoutLost(head, candidate.States);
        Formula Negative() => _rank.AtMost(_table, Affine.Of(0), strict: true);
        bool IsBounded(int head) => won.Contains(head, _table.And(Guess(head), Negative()));
        _rank = Array.TrueForAll(shape.Heads, IsBounded) ? _rank : _rank.RaisedBy(Lag * candidate.Pace);
        _states =
        [
            .. shape.Heads.Select(head =>
                IsBounded(head) ? Guess(head) : _table.And(Guess(head), _table.Implies(Negative(), won[head]))),
        ];
        _lastRemoved = Array.ConvertAll(_states, _ => Array.Empty<Formula>());
    }

    public LoopShape Shape { get; }

    /// <summary>The set at the first head.</summary>
    public Formula States => _states[0];

    public int Refinements { get; private set; }

    /// <summary>Adds the set to what is won if the rule holds.</summary>
    public bool Prove()
    {
        var heads = Shape.Heads;
        var ghost = Affine.Of(_ghost);
        var lower = _rank.AtMost(_table, ghost - _decrease);
        var entry = _table.Without(_rank.AtMost(_table, ghost), _rank.AtMost(_table, ghost, strict: true));
        var entering = Array.ConvertAll(_states, states => _table.And(states, entry));
        _hypothesis = _won.Fork();
        for (int i = 0; i < heads.Length; i++)
        {
            _hypothesis.Include(heads[i], _table.And(_states[i], lower));
        }

        bool Returns() => Enumerable.Range(0, heads.Length).All(i => _hypothesis.CanStepFrom(heads[i], entering[i]));
        Shape.Body(_hypothesis, Returns);
        if (!Returns())
        {
            return false;
        }

        _hypothesis.Reasons.AddRange(heads.Select((head, i) => new StepReason(head, entering[i])));
        _won.Reasons.Add(new LoopReason(heads, [.. _states], _rank, _ghost, _decrease, _hypothesis.Reasons));
        for (int i = 0; i < heads.Length; i++)
        {
            _won.Include(heads[i], _states[i]);
        }

        return true;
    }

    /// <summary>
    /// After a failure, keeps the states that did return. If alike pieces are lost twice, their whole ray goes.
    /// </summary>
    /// <returns>Whether more is left than the body gains without any loop.</returns>
    public bool Refine()
    {
        Refinements++;
        var atEntry = _reasoner.Update(new() { [_ghost] = _rank.Value(_table) }, []);
        for (int i = 0; i < _states.Length; i++)
        {
            int head = Shape.Heads[i];
            var domain = _won.Arena.Invariants[head];
            var returning = atEntry.Apply(_table.Or(_hypothesis[head], _hypothesis.Predecessor(head)));
            var removed = _reasoner.Joiner.Of(_table.Without(_states[i], returning), domain).Cubes;
            var rays = removed
                .Select(cube => CubeExtrapolation.Nearest(cube, _lastRemoved[i]))
                .OfType<CubeExtrapolation>()
                .Select(family => family.Ray(_reasoner, Sort.Real));
            var kept =
                _table.And(_states[i], _table.Not(_table.Or(removed)), _table.Implies(_table.Or(rays), _won[head]));
            _states[i] = _reasoner.Joiner.Of(kept, domain).Formula;
            _lastRemoved[i] = removed;
        }

        return !Shape.WithoutLoop(_won).Contains(Shape.Heads[0], States);
    }
}
