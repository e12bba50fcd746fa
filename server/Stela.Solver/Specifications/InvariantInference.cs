using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Finds what each variable of an automaton implies, such as <c>pending[i]</c> while a grant is owed. Without that,
/// regions must also cover the combinations that no play reaches, and with n automata they get 2^n cubes. It starts
/// from many implications, and drops those that a round breaks (Houdini).
/// </summary>
internal sealed class InvariantInference(Product product, Reasoner reasoner, Lowering lowering)
{
    private const long Allowance = 60_000;

    private readonly FormulaTable _table = reasoner.Table;

    // Locations that differ only in the parity automaton's state have the same rounds, so the first stands for all.
    private readonly Dictionary<ProductLocation, int> _representatives = [];
    private readonly OrderedDictionary<int, List<Implication>> _invariants = [];

    /// <summary>The product within its invariants, or as it is if they cost too much to find.</summary>
    public Product Restrict()
    {
        if (product.AutomatonVariables.Count == 0 || !reasoner.Budget.Try(Allowance, Infer))
        {
            return product;
        }

        var found =
            _invariants.ToDictionary(pair => pair.Key, pair => Expr.And(pair.Value.Select(each => each.Clause)));
        return product.Within(
            [.. Enumerable.Range(0, product.Locations.Count).Select(at => found[Representative(at)])]);
    }

    private int Representative(int location)
    {
        var key = product.Locations[location] with { ParityState = 0 };
        return _representatives.TryAdd(key, location) ? location : _representatives[key];
    }

    private bool Infer()
    {
        var candidates = new InvariantCandidates(product);
        for (int location = 0; location < product.Locations.Count; location++)
        {
            if (Representative(location) == location)
            {
                _invariants[location] = candidates.At(location);
                reasoner.Budget.Charge(_invariants[location].Count / 10);
                reasoner.Budget.ThrowIfSpent();
            }
        }

        SortedSet<int> waiting = [.. _invariants.Keys];
        while (waiting.Count > 0)
        {
            int source = waiting.Min;
            waiting.Remove(source);
            var location = product.Game.Locations[source];
            foreach (var rule in location.Rules)
            {
                foreach (var choice in rule.Choices)
                {
                    int target = Representative(choice.Target);
                    var isTaken = product.Taking(location, rule, choice);
                    if (DropBroken(_invariants[source], isTaken, choice, _invariants[target]))
                    {
                        waiting.Add(target);
                    }
                }
            }
        }

        foreach (var invariant in _invariants.Values)
        {
            DropImplied(invariant);
        }

        return true;
    }

    private bool DropBroken(List<Implication> before, Expr condition, Choice choice, List<Implication> after)
    {
        int count = after.Count;
        if (count == 0)
        {
            return false;
        }

        var isTaken = lowering.ToFormula(condition);
        Dictionary<Expr, Expr> memo = new(ReferenceEqualityComparer.Instance);
        Formula Next(Expr literal) => lowering.ToFormula(literal.Substitute(choice.Update, memo));
        var holdsBefore = All(before);
        foreach (var bit in after.Select(each => each.Bit).Distinct().ToList())
        {
            Formula Implied() => _table.And(after.Where(each => each.Bit == bit).Select(each => Next(each.Literal)));
            while (reasoner.Prover.FindModel(isTaken, holdsBefore, Next(bit), _table.Not(Implied())) is { } round)
            {
                after.RemoveAll(each => round.Satisfies(Next(each.Bit)) && !round.Satisfies(Next(each.Literal)));
                holdsBefore = All(before);
            }
        }

        return after.Count < count;
    }

    private void DropImplied(List<Implication> invariant)
    {
        foreach (var implication in Enumerable.Reverse(invariant).ToList())
        {
            var others = invariant.Where(each => each.Bit == implication.Bit && each != implication);
            if (!reasoner.Prover.Check(All(others), _table.Not(lowering.ToFormula(implication.Clause))))
            {
                invariant.Remove(implication);
            }
        }
    }

    private Formula All(IEnumerable<Implication> implications) =>
        _table.And(implications.Select(each => lowering.ToFormula(each.Clause)));
}
