using Stela.Logic;

namespace Stela.Language;

/// <summary>One way to meet a relation: the guard holds, and each solved primed variable equals its value.</summary>
/// <param name="Guard">This and the values speak only of those primed variables that are not solved.</param>
internal sealed record TransitionCase(Expr Guard, IReadOnlyDictionary<Variable, Expr> Solved);

/// <summary>
/// Rewrites a relation as a disjunction of guarded updates, since the solver finds ranking functions in updates. For
/// example, <c>x > 0 &amp;&amp; (x' = x - 1 || x' = 0)</c> becomes two cases with the guard <c>x > 0</c>. The cases
/// together are always equivalent to the relation. If there would be too many, its disjunctions stay in the guard.
/// </summary>
/// <param name="mostWork">Work is counted in the nodes that are simplified. The bound keeps typing fluent.</param>
internal sealed class CaseSplitter(NextValues next, CancellationToken cancellation, long mostWork = 10_000_000)
{
    private const int MostCases = 256;
    private const long MostWorkPerRelation = 1_000_000;

    private readonly Dictionary<Expr, IReadOnlyList<TransitionCase>> _known = [];
    private readonly KnownFacts _facts = new();
    private readonly PiecewiseDefinitions _definitions = new(next, cancellation);
    private long _work;

    private enum Gain
    {
        None,
        SolvesBoolean,
        SolvesNumber,
    }

    public long Work => _work;

    public IReadOnlyList<TransitionCase> Split(Expr relation)
    {
        if (!_known.TryGetValue(relation, out var cases))
        {
            var whole = Propagate(new(relation, new Dictionary<Variable, Expr>()));
            if (whole is not null && _definitions.Rewrite(whole.Guard) is var defined && !defined.Equals(whole.Guard))
            {
                whole = Propagate(whole with { Guard = defined });
            }

            cases = CasesOf(whole);
            _known[relation] = cases;
        }

        return cases;
    }

    /// <summary>Splits without looking for piecewise definitions, which are themselves found by splitting.</summary>
    public IReadOnlyList<TransitionCase> SplitPlainly(Expr relation) =>
        CasesOf(Propagate(new(relation, new Dictionary<Variable, Expr>())));

    /// <summary>Whether trying every disjunct shows that the condition is false. If not, it may still be.</summary>
    public bool IsContradictory(Expr condition)
    {
        if (Propagate(new(condition, new Dictionary<Variable, Expr>())) is not { Guard: var guard })
        {
            return true;
        }

        var conjuncts = Parts(guard, Op.And);
        var shortest = conjuncts.Where(part => part.Op == Op.Or).MinBy(part => part.Operands.Count);
        return shortest is not null && shortest.Operands.All(disjunct =>
            _work < mostWork && IsContradictory(Expr.And(conjuncts.Except([shortest]).Append(disjunct))));
    }

    private static bool IsBooleanLiteral(Expr e) => (e.Op == Op.Not ? e.Operands[0] : e).Variable is not null;

    private static IReadOnlyList<Expr> Parts(Expr e, Op junction) => e.Op == junction ? e.Operands : [e];

    private List<TransitionCase> CasesOf(TransitionCase? whole) => whole is null ? [] : SplitFully(whole) ?? [whole];

    // Returns null if that takes too many cases or too long.
    private List<TransitionCase>? SplitFully(TransitionCase whole)
    {
        long allowed = Math.Min(_work + MostWorkPerRelation, mostWork);
        List<TransitionCase> done = [];
        Stack<TransitionCase> pending = new([whole]);
        while (pending.TryPop(out var current))
        {
            if (done.Count >= MostCases || _work > allowed)
            {
                return null;
            }

            var conjuncts = Parts(current.Guard, Op.And);
            Dictionary<Expr, Gain> gains = [];
            var best = conjuncts.Where(part => part.Op == Op.Or).MaxBy(part => GainOf(part, gains));
            if (best is null || gains[best] == Gain.None)
            {
                done.Add(current);
                continue;
            }

            foreach (var alternative in Alternatives(best).AsEnumerable().Reverse())
            {
                var guard = Expr.And(conjuncts.Select(part => ReferenceEquals(part, best) ? alternative : part));
                if (_work > allowed)
                {
                    return null;
                }

                if (Propagate(current with { Guard = guard }) is { } narrowed)
                {
                    pending.Push(narrowed);
                }
            }
        }

        return done;
    }

    private Gain GainOf(Expr e, Dictionary<Expr, Gain> memo)
    {
        if (!memo.TryGetValue(e, out var gain))
        {
            gain = !next.OccurIn(e) ? Gain.None
                : e.Op is Op.And or Op.Or ? e.Operands.Max(operand => GainOf(operand, memo))
                : next.Solve(e) is not { } solved ? Gain.None
                : solved.Key.Sort == Sort.Bool ? Gain.SolvesBoolean : Gain.SolvesNumber;
            memo[e] = gain;
        }

        return gain;
    }

    // The tests come first, and later alternatives assume that they fail. So `c -> x' = 0` splits on `c`.
    private List<Expr> Alternatives(Expr disjunction)
    {
        var present = Expr.Or(disjunction.Operands.Where(part => !next.OccurIn(part)));
        var others = disjunction.Operands.Where(next.OccurIn).ToList();
        List<Expr> alternatives = [present];
        List<Expr> failed = [Expr.Not(present)];
        foreach (var test in others.Where(IsBooleanLiteral))
        {
            alternatives.Add(Expr.And([.. failed, test]));
            failed.Add(Expr.Not(test));
        }

        alternatives.AddRange(
            others.Where(part => !IsBooleanLiteral(part)).Select(part => Expr.And([.. failed, part])));
        return alternatives;
    }

    // Solves the equations among the conjuncts, and lets the other literals simplify the rest. Null means false.
    private TransitionCase? Propagate(TransitionCase current)
    {
        var guard = current.Guard;
        var solved = current.Solved;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            _facts.Clear();
            guard = Simplify(guard, isPositive: true, []);
            if (guard.IsFalse)
            {
                return null;
            }

            var values = Solve(Parts(guard, Op.And));
            if (values.Count > 0)
            {
                Dictionary<Expr, Expr> memo = new(ReferenceEqualityComparer.Instance);
                guard = Expr.And(Parts(guard, Op.And).Where(part => !Defines(part, values))).Substitute(values, memo);
                solved = solved.Select(known => KeyValuePair.Create(known.Key, known.Value.Substitute(values, memo)))
                    .Concat(values).ToDictionary();
                continue;
            }

            var simpler = UseLiterals(Parts(guard, Op.And));
            if (simpler.Equals(guard))
            {
                return new(guard, solved);
            }

            guard = simpler;
        }
    }

    private bool Defines(Expr conjunct, Dictionary<Variable, Expr> values) =>
        next.Solve(conjunct) is { } solved && solved.Value.Equals(values.GetValueOrDefault(solved.Key));

    // Values without primed variables can be put in all at once. Any other has to go in alone.
    private Dictionary<Variable, Expr> Solve(IReadOnlyList<Expr> conjuncts)
    {
        var solutions = conjuncts.Select(next.Solve).OfType<KeyValuePair<Variable, Expr>>().ToList();
        var plain = solutions.Where(solution => !next.OccurIn(solution.Value))
            .DistinctBy(solution => solution.Key)
            .ToList();
        return new(plain.Count > 0 ? plain : solutions.Take(1));
    }

    private Expr UseLiterals(IReadOnlyList<Expr> conjuncts)
    {
        var kept = new Expr[conjuncts.Count];
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i] = conjuncts[i];
            if (kept[i].Op != Op.Or && _facts.ValueOf(kept[i]) is { } value)
            {
                kept[i] = Expr.Bool(value);
            }
            else if (kept[i].Op != Op.Or)
            {
                _facts.Assume(kept[i]);
            }
        }

        Dictionary<(Expr, bool), Expr> memo = [];
        return Expr.And(kept.Select(part => part.Op == Op.Or ? Simplify(part, isPositive: true, memo) : part));
    }

    // Gives the negation normal form with flat junctions, and without the literals that the facts settle.
    private Expr Simplify(Expr e, bool isPositive, Dictionary<(Expr, bool), Expr> memo)
    {
        _work++;
        if (e.Op == Op.Not)
        {
            return Simplify(e.Operands[0], !isPositive, memo);
        }

        if (e.Op is not (Op.And or Op.Or))
        {
            return _facts.ValueOf(e) is { } value ? Expr.Bool(value == isPositive) : isPositive ? e : Expr.Not(e);
        }

        if (!memo.TryGetValue((e, isPositive), out var simple))
        {
            var junction = (e.Op == Op.And) == isPositive ? Op.And : Op.Or;
            var parts = e.Operands.SelectMany(operand => Parts(Simplify(operand, isPositive, memo), junction))
                .Distinct();
            simple = junction == Op.And ? Expr.And(parts) : Expr.Or(parts);
            memo[(e, isPositive)] = simple;
        }

        return simple;
    }
}
