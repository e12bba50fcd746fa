using Stela.Logic;

namespace Stela.Language;

/// <summary>States as a condition when obligations are broken. Shared parts are stated once.</summary>
/// <param name="counts">Which obligations to consider.</param>
internal sealed class ObligationFaults(Func<Obligation.Leaf, bool> counts)
{
    private readonly Dictionary<Obligation, Expr> _faults = [];

    public Expr Of(Obligation obligation)
    {
        if (_faults.TryGetValue(obligation, out var known))
        {
            return known;
        }

        return _faults[obligation] = obligation switch
        {
            Obligation.Guarded guarded => Expr.And(guarded.Condition, Of(guarded.Inner)),
            Obligation.Group group => Expr.Or(group.Parts.Select(Of)),
            Obligation.Leaf leaf when counts(leaf) => leaf.Fault,
            _ => Expr.False,
        };
    }

    /// <summary>The first obligation that the values break, and the conditions on the way to it.</summary>
    public (Obligation.Leaf Leaf, Expr Path) Find(Obligation obligation, Valuation values)
    {
        List<Expr> path = [];
        while (obligation is not Obligation.Leaf)
        {
            if (obligation is Obligation.Guarded guarded)
            {
                path.Add(guarded.Condition);
                obligation = guarded.Inner;
            }
            else
            {
                obligation = ((Obligation.Group)obligation).Parts.First(part => values.Satisfies(Of(part)));
            }
        }

        return ((Obligation.Leaf)obligation, Expr.And(path));
    }
}
