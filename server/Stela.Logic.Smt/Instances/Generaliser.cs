using System.Runtime.CompilerServices;

namespace Stela.Logic.Instances;

/// <summary>
/// Model-based projection that keeps its terms. It turns the values of some unknowns at a point into terms over the
/// other variables, which satisfy a formula at that point and, with luck, far around it. Independent unknowns get terms
/// that are independent too, so that n of them do not need 2^n witnesses. A poor term costs time, never soundness.
/// </summary>
internal sealed class Generaliser(Floors floors)
{
    // The last term for an unknown that stood alone in this condition. The next term falls back on it.
    private readonly Dictionary<(Variable Unknown, Expr Condition), Expr> _earlier = [];

    /// <param name="point">It satisfies the formula.</param>
    public Dictionary<Variable, Expr> Generalise(Expr formula, IReadOnlyList<Variable> unknowns, Valuation point)
    {
        var conjuncts = new Conjuncts([.. unknowns], point);
        var parts = conjuncts.Of(formula);
        List<(Variable Unknown, Expr Term)> definitions = [];
        while (TakeDefinitions(parts, conjuncts) is { Count: > 0 } found)
        {
            definitions.AddRange(found.Select(pair => (pair.Key, pair.Value)));
            parts = conjuncts.Of(Expr.And(parts.Where(part => !Defines(part, found))).Substitute(found));
        }

        Variable[] rest = [.. unknowns.Except(definitions.Select(definition => definition.Unknown))];
        var terms = InstanceFinder.Generalise(Expr.And(parts), rest, point, floors);
        Widen(terms, parts, conjuncts);
        foreach (var (unknown, term) in Enumerable.Reverse(definitions))
        {
            terms[unknown] = term.Substitute(terms);
        }

        return terms;
    }

    /// <summary>Finds equations <c>unknown = term</c> such that no term mentions one of their unknowns.</summary>
    private static Dictionary<Variable, Expr> TakeDefinitions(List<Expr> parts, Conjuncts conjuncts)
    {
        Dictionary<Variable, Expr> found = [];
        HashSet<Variable> read = [];
        foreach (var (side, term) in parts.SelectMany(Readings))
        {
            if (side.Variable is not { } unknown || conjuncts.UnknownsIn(side).Count == 0)
            {
                continue;
            }

            var others = conjuncts.UnknownsIn(term);
            bool fits = term.Sort == unknown.Sort || unknown.Sort == Sort.Real;
            bool isCircular = others.Contains(unknown) || read.Contains(unknown) || others.Any(found.ContainsKey);
            if (fits && !isCircular && found.TryAdd(unknown, term))
            {
                read.UnionWith(others);
            }
        }

        return found;
    }

    private static IEnumerable<(Expr Side, Expr Term)> Readings(Expr part) =>
        part is { Op: Op.Equal, Operands: [var left, var right] } ? [(left, right), (right, left)] : [];

    private static bool Defines(Expr part, Dictionary<Variable, Expr> found) => Readings(part).Any(reading =>
        reading.Side.Variable is { } unknown && ReferenceEquals(found.GetValueOrDefault(unknown), reading.Term));

    /// <summary>Gives an unknown another value where its own conditions rule out the one that it has.</summary>
    private void Widen(Dictionary<Variable, Expr> terms, List<Expr> parts, Conjuncts conjuncts)
    {
        var alone = parts.Where(part => conjuncts.UnknownsIn(part).Count == 1)
            .GroupBy(part => conjuncts.UnknownsIn(part).First())
            .ToList();
        foreach (var group in alone)
        {
            var unknown = group.Key;
            bool Mentions(Expr part) => conjuncts.UnknownsIn(part).Contains(unknown);

            var condition = Expr.And(group);
            var term = terms[unknown];
            var serves = condition.Substitute(new Dictionary<Variable, Expr> { [unknown] = term });
            if (unknown.Sort == Sort.Bool)
            {
                terms[unknown] = term.IsTrue ? serves : Expr.Not(serves);
            }
            else if (alone.Count > 1 && parts.Count(Mentions) == group.Count())
            {
                bool hasEarlier = _earlier.TryGetValue((unknown, condition), out var earlier);
                terms[unknown] = _earlier[(unknown, condition)] = hasEarlier ? Pick(serves, term, earlier!) : term;
            }
        }
    }

    private static Expr Pick(Expr serves, Expr term, Expr earlier) =>
        earlier.Equals(term) || (earlier.Op == Op.Ite && earlier.Operands[1].Equals(term))
            ? earlier
            : Expr.Ite(serves, term, earlier);

    /// <summary>
    /// Splits a formula into parts that hold at the point and imply it where the other variables allow.
    /// </summary>
    private sealed class Conjuncts(HashSet<Variable> unknowns, Valuation point)
    {
        private static readonly HashSet<Variable> None = [];

        private readonly Evaluator _values = new(point);
        private readonly Dictionary<Expr, HashSet<Variable>> _unknowns = new(ReferenceEqualityComparer.Instance);

        public HashSet<Variable> UnknownsIn(Expr term) => term.Fold(Combine, _unknowns);

        public List<Expr> Of(Expr formula)
        {
            List<Expr> parts = [];
            Split(formula, parts, new(ReferenceEqualityComparer.Instance));
            return parts;
        }

        private HashSet<Variable> Combine(Expr node, HashSet<Variable>[] operands)
        {
            if (node.Variable is { } variable)
            {
                return unknowns.Contains(variable) ? [variable] : None;
            }

            var all = None;
            foreach (var some in operands)
            {
                all = all.IsSupersetOf(some) ? all : some.IsSupersetOf(all) ? some : [.. all, .. some];
            }

            return all;
        }

        private Expr SimplestOperand(Expr junction, bool value) => junction.Operands
            .Where(operand => _values.Holds(operand) == value)
            .MinBy(operand => UnknownsIn(operand).Count)!;

        private void Split(Expr node, List<Expr> parts, HashSet<Expr> seen)
        {
            int count = UnknownsIn(node).Count;
            if (count == 0 || !seen.Add(node))
            {
                return;
            }

            RuntimeHelpers.EnsureSufficientExecutionStack();
            bool holds = _values.Holds(node);
            IEnumerable<Expr>? reasons = node.Op switch
            {
                Op.Not => node.Operands,
                Op.And or Op.Or when holds == (node.Op == Op.And) => node.Operands,
                Op.And or Op.Or when count > 1 => [SimplestOperand(node, holds)],
                Op.Ite when count > 1 => [node.Operands[0], node.Operands[_values.Holds(node.Operands[0]) ? 1 : 2]],
                _ => null,
            };
            if (reasons is null)
            {
                parts.Add(holds ? node : Expr.Not(node));
                return;
            }

            foreach (var reason in reasons)
            {
                Split(reason, parts, seen);
            }
        }
    }
}
