namespace Stela.Logic;

/// <summary>
/// Answers the small queries, which are nearly all, without the cost of a call to Z3. It keeps a point inside the
/// asserted bounds and splits only on a disjunction that the point breaks. It learns no clauses: what takes more than a
/// few splits, or more than a machine word, is Unknown here and goes to Z3.
/// </summary>
internal sealed class CaseSearch
{
    private const int SplitLimit = 1000;
    private const int IntegerSplitLimit = 40;

    private readonly SearchGraph _graph = new();
    private readonly Simplex _simplex = new();
    private readonly List<Node> _asserted = [];
    private readonly List<Node> _refuted = [];
    private readonly IntegerCuts _cuts;
    private long _query;
    private int _splits;
    private int _integerSplits;
    private Support _conflict;

    public CaseSearch() => _cuts = new(_simplex, _asserted);

    /// <summary>After an unsatisfiable check: what the contradiction rests on.</summary>
    public Support Conflict => _conflict;

    /// <summary>Grows with the effort spent, and is the same in each run.</summary>
    public long Effort { get; private set; }

    public Satisfiability Check(IReadOnlyList<Formula> assumptions)
    {
        _query++;
        _splits = 0;
        _integerSplits = 0;
        _simplex.Reset();
        _asserted.Clear();
        _refuted.Clear();
        try
        {
            for (int i = 0; i < assumptions.Count; i++)
            {
                if (_graph.NodeOf(assumptions[i]) is not { } node)
                {
                    return Satisfiability.Unknown;
                }

                if (!Assert(node, Support.Assumption(i)))
                {
                    return Satisfiability.Unsatisfiable;
                }
            }

            return Search(0);
        }
        catch (OverflowException)
        {
            return Satisfiability.Unknown;
        }
    }

    /// <summary>
    /// After a satisfiable check: the point, with δ small enough. Each model is confirmed in exact arithmetic.
    /// </summary>
    public Model? ReadModel(IReadOnlyList<Formula> assumptions)
    {
        for (var delta = Rational.One; delta.Denominator.GetBitLength() < 80; delta /= 4)
        {
            Dictionary<Var, Rational> values = [];
            foreach (var column in _simplex.Variables)
            {
                values[_graph.VarOf[column]] =
                    column.Value.Standard.ToRational() + (column.Value.Infinitesimal.ToRational() * delta);
            }

            var model = new Model(values);
            if (assumptions.All(model.Satisfies))
            {
                return model;
            }
        }

        return null;
    }

    private Satisfiability Search(int depth)
    {
        while (true)
        {
            if (!_simplex.Repair(ref _conflict) || !Propagate(out var choice, out bool changed))
            {
                return Satisfiability.Unsatisfiable;
            }

            if (changed)
            {
                continue;
            }

            var cut = choice is null ? _cuts.Find() : null;
            choice ??= cut?.First;
            if (choice is null)
            {
                return Satisfiability.Satisfiable;
            }

            if (++_splits > SplitLimit || (cut is not null && ++_integerSplits > IntegerSplitLimit))
            {
                return Satisfiability.Unknown;
            }

            var outcome = Try(choice, depth);
            if (outcome != Satisfiability.Unsatisfiable || !_conflict.UsesDecision(depth))
            {
                return outcome;
            }

            var because = _conflict.WithoutDecision(depth);
            if (!(cut is null ? Refute(choice, because) : Assert(cut.Second, because | cut.Because)))
            {
                return Satisfiability.Unsatisfiable;
            }
        }
    }

    private Satisfiability Try(Node choice, int depth)
    {
        int bounds = _simplex.Mark;
        int asserted = _asserted.Count;
        int refuted = _refuted.Count;
        var outcome = Assert(choice, Support.Decision(depth)) ? Search(depth + 1) : Satisfiability.Unsatisfiable;
        if (outcome == Satisfiability.Unsatisfiable)
        {
            _simplex.Undo(bounds);
            for (; _asserted.Count > asserted; _asserted.RemoveAt(_asserted.Count - 1))
            {
                _asserted[^1].AssertedIn = 0;
            }

            for (; _refuted.Count > refuted; _refuted.RemoveAt(_refuted.Count - 1))
            {
                _refuted[^1].RefutedIn = 0;
            }
        }

        return outcome;
    }

    /// <summary>
    /// Asserts what the broken disjunctions force, and offers a case of the one with the fewest left.
    /// </summary>
    private bool Propagate(out Node? choice, out bool changed)
    {
        choice = null;
        changed = false;
        int fewest = int.MaxValue;
        Effort += _asserted.Count + _simplex.Mark;
        for (int i = 0; i < _asserted.Count; i++)
        {
            var node = _asserted[i];
            if (node.Kind != FormulaKind.Or || Holds(node))
            {
                continue;
            }

            var because = node.AssertedBy;
            Node? first = null;
            int open = 0;
            foreach (var child in node.Children)
            {
                if (!IsRefuted(child, ref because))
                {
                    first ??= child;
                    open++;
                }
            }

            if (open == 0)
            {
                _conflict = because;
                return false;
            }

            // A case that is asserted already, and yet broken, is mended where its own parts are.
            if (Array.Exists(node.Children, IsAsserted))
            {
                continue;
            }

            if (open == 1)
            {
                changed = true;
                if (!Assert(first!, because))
                {
                    return false;
                }
            }
            else if (open < fewest)
            {
                fewest = open;
                choice = first;
            }
        }

        return true;
    }

    private bool Assert(Node node, Support reason)
    {
        if (node.Kind <= FormulaKind.Lower)
        {
            return _simplex.Assert(node.Column, node.Kind == FormulaKind.Upper, node.Bound, reason, ref _conflict);
        }

        if (IsAsserted(node))
        {
            return true;
        }

        if (node.Modulus != 0 && _cuts.Contradicting(node) is { } other)
        {
            _conflict = reason | other.AssertedBy;
            return false;
        }

        node.AssertedIn = _query;
        node.AssertedBy = reason;
        _asserted.Add(node);
        if (node.Kind == FormulaKind.And)
        {
            foreach (var child in node.Children)
            {
                if (!Assert(child, reason))
                {
                    return false;
                }
            }
        }
        else if (node.Modulus != 0)
        {
            // Brings its variables into the query, so that they are checked for being whole.
            _simplex.ValueOf(node.Column);
        }

        return true;
    }

    private bool Refute(Node node, Support reason)
    {
        if (node.Kind > FormulaKind.Lower)
        {
            node.RefutedIn = _query;
            node.RefutedBy = reason;
            _refuted.Add(node);
            return true;
        }

        bool wasUpper = node.Kind == FormulaKind.Upper;
        var step = node.Column.IsInteger ? new DeltaRational(new(1)) : new DeltaRational(default, new(1));
        return _simplex.Assert(
            node.Column,
            !wasUpper,
            node.Bound.Plus(new(wasUpper ? 1 : -1), step),
            reason,
            ref _conflict);
    }

    private bool IsAsserted(Node node) => node.AssertedIn == _query;

    private bool IsRefuted(Node node, ref Support because)
    {
        if (node.Kind <= FormulaKind.Lower)
        {
            var opposite = _simplex.Against(node.Column, node.Kind == FormulaKind.Upper, node.Bound);
            because |= opposite?.Support ?? default;
            return opposite is not null;
        }

        if (node.RefutedIn == _query)
        {
            because |= node.RefutedBy;
            return true;
        }

        for (int i = 0; node.Kind == FormulaKind.And && i < node.Children.Length; i++)
        {
            if (IsRefuted(node.Children[i], ref because))
            {
                return true;
            }
        }

        return false;
    }

    private bool Holds(Node node)
    {
        if (node.Kind <= FormulaKind.Lower)
        {
            return _simplex.ValueOf(node.Column).CompareTo(node.Bound) != (node.Kind == FormulaKind.Upper ? 1 : -1);
        }

        if (node.Modulus != 0)
        {
            return _cuts.Holds(node);
        }

        if (node.TruthVersion != _simplex.Version)
        {
            bool isAnd = node.Kind == FormulaKind.And;
            int i = 0;
            while (i < node.Children.Length && Holds(node.Children[i]) == isAnd)
            {
                i++;
            }

            Effort += i;
            node.Truth = (i == node.Children.Length) == isAnd;
            node.TruthVersion = _simplex.Version;
        }

        return node.Truth;
    }
}
