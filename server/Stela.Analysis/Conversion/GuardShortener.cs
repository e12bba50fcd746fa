using Stela.Language.Formatting.Conditions;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// The guard of an <c>.rpg</c> leaf lists every test on the way to it. This drops the tests that others settle, so that
/// the second case of a chain reads <c>x == 2</c>, not <c>x != 1 &amp;&amp; x == 2</c>. It needs no Z3.
/// </summary>
internal sealed class GuardShortener
{
    private const int MostTests = 256;

    private readonly Dictionary<Expr, Constraint> _constraints = new(ReferenceEqualityComparer.Instance);

    public Expr Shorten(Expr guard)
    {
        var tests = guard.Flatten(Op.And).Take(MostTests + 1).ToList();
        if (tests.Count > MostTests)
        {
            return guard;
        }

        // Each test is judged by the ones that are kept after it, so two can never excuse each other.
        Dictionary<LinearSum, ValueSet> known = [];
        List<Expr> kept = [];
        foreach (var test in tests.AsEnumerable().Reverse())
        {
            if (Value(test, known, depth: 3) != true)
            {
                var (subject, values) = Read(test);
                known[subject] = known.GetValueOrDefault(subject, ValueSet.All).Intersect(values);
                kept.Insert(0, test);
            }
        }

        return Expr.And(kept);
    }

    /// <returns>Null if what is known does not settle it.</returns>
    private bool? Value(Expr e, Dictionary<LinearSum, ValueSet> known, int depth)
    {
        if (e.Op == Op.Not)
        {
            return !Value(e.Operands[0], known, depth);
        }

        if (e.Op is Op.And or Op.Or)
        {
            return depth == 0
                ? null
                : e.Operands.Select(operand => Value(operand, known, depth - 1))
                .Aggregate((a, b) => e.Op == Op.And ? a & b : a | b);
        }

        var (subject, values) = Read(e);
        return !known.TryGetValue(subject, out var possible) ? null
            : possible.Intersect(values) is var both && both == possible ? true
            : both == ValueSet.All.Complement ? false
            : null;
    }

    private Constraint Read(Expr test) =>
        _constraints.TryGetValue(test, out var read) ? read : _constraints[test] = Literals.Read(test);
}
