using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Definition 1 of the paper, within the invariant of one location and the domains: exactly one guard holds, and it
/// leaves the system a choice. A sound location costs one question for each, however many rules it has.
/// </summary>
internal sealed class GuardCheck(CheckContext context, BoundLocation location)
{
    private const int MostOverlaps = 20;
    private const int MostPartners = 8;

    private readonly Expr _given = context.Given(location)!;
    private readonly List<GuardGroup> _groups = GuardGroup.ByText(location);

    // Each later guard with the earlier ones that it overlaps.
    private readonly Dictionary<GuardGroup, List<GuardGroup>> _overlaps = [];

    /// <summary>Reports the errors, and returns the rules grouped by meaning.</summary>
    public List<GuardGroup> Run()
    {
        CheckCoverage();
        try
        {
            GuardClusters.Of(_groups.FindAll(group => !group.First.IsOtherwise)).ForEach(FindOverlaps);
        }
        finally
        {
            // Also those found before Z3 gave up.
            foreach (var (later, earlier) in _overlaps)
            {
                ReportOverlap(later, earlier);
            }
        }

        new DeadEndCheck(context, location, _given).Run(_groups);
        return _groups;
    }

    private Valuation? Satisfy(params Expr[] conditions) => context.Satisfy(Expr.And([_given, .. conditions]));

    private Diagnostic WithWitness(
        string code, TextSpan span, Expr fault, Valuation found, Func<string, string> message)
    {
        var witness = Witness.Of(context, _given, fault, found);
        return new(code, span, message(witness.When)) { Witness = witness.Values };
    }

    private void CheckCoverage()
    {
        var gap = _groups.Exists(group => group.First.IsOtherwise)
            ? Expr.False
            : Expr.Not(Expr.Or(_groups.Select(group => group.Guard)));
        if (Satisfy(gap) is { } found && context.Diagnostics.Accepts(DiagnosticCodes.UncoveredCase))
        {
            var diagnostic = WithWitness(DiagnosticCodes.UncoveredCase, location.Symbol.NameSpan, gap, found, when =>
                _groups.Count == 0
                    ? "This location has no rule, so a play could not go on. Add one, which may stay here."
                    : $"No guard holds {when}. Add a rule for this case, or 'otherwise'.");
            context.Diagnostics.Add(diagnostic with { Fixes = new GuardFixes(context, location).Cover(gap) });
        }
    }

    private void FindOverlaps(List<GuardGroup> written)
    {
        while (written.Count > 1
            && _overlaps.Count < MostOverlaps
            && Satisfy(Count(written, 0, written.Count).Two) is { } found)
        {
            var later = written.Where(group => found.Satisfies(group.Guard))
                .Skip(1)
                .First(group => !_overlaps.ContainsKey(group));
            var partners = Partners(later, written.GetRange(0, written.IndexOf(later)), found);
            var equivalent = partners.Find(earlier => AreEquivalent(earlier, later));
            if (equivalent is not null)
            {
                Merge(later, into: equivalent);
                written.Remove(later);
            }
            else
            {
                _overlaps[later] = partners;
            }
        }
    }

    private bool AreEquivalent(GuardGroup a, GuardGroup b) => Satisfy(Expr.Not(Expr.Equal(a.Guard, b.Guard))) is null;

    private void Merge(GuardGroup later, GuardGroup into)
    {
        into.Absorb(later);
        _groups.Remove(later);
        foreach (var partners in _overlaps.Values)
        {
            bool overlapped = partners.Remove(later);
            if (overlapped && !partners.Contains(into))
            {
                partners.Add(into);
            }
        }
    }

    // Whether any of these guards holds, any not yet reported, and one not yet reported together with an earlier one.
    private Tally Count(List<GuardGroup> groups, int start, int end)
    {
        if (end - start == 1)
        {
            return new(
                groups[start].Guard,
                _overlaps.ContainsKey(groups[start]) ? Expr.False : groups[start].Guard,
                Expr.False);
        }

        var left = Count(groups, start, (start + end) / 2);
        var right = Count(groups, (start + end) / 2, end);
        return new(
            Expr.Or(left.Any, right.Any),
            Expr.Or(left.Unreported, right.Unreported),
            Expr.Or(left.Two, right.Two, Expr.And(left.Any, right.Unreported)));
    }

    private List<GuardGroup> Partners(GuardGroup later, List<GuardGroup> earlier, Valuation? found)
    {
        List<GuardGroup> partners = [];
        while (found is not null && partners.Count <= MostPartners)
        {
            partners.AddRange(
                earlier.FindAll(group => found.Satisfies(group.Guard)).Take(MostPartners + 1 - partners.Count));
            earlier.RemoveAll(partners.Contains);
            found = Satisfy(later.Guard, Expr.Or(earlier.Select(group => group.Guard)));
        }

        partners.Sort((a, b) => a.First.Span.Start - b.First.Span.Start);
        return partners;
    }

    private void ReportOverlap(GuardGroup later, List<GuardGroup> earlier)
    {
        if (!context.Diagnostics.Accepts(DiagnosticCodes.OverlappingGuards)
            || Satisfy(earlier[0].Guard, later.Guard) is not { } found)
        {
            return;
        }

        int line = context.Analysis.Source.PositionAt(earlier[0].First.GuardSpan.Start).Line + 1;
        var both = Expr.And(earlier[0].Guard, later.Guard);
        var diagnostic = WithWitness(DiagnosticCodes.OverlappingGuards, later.First.GuardSpan, both, found, when =>
            $"Both guards hold {when}. Narrow this guard or the one on line {line}, so that they exclude each other.");
        context.Diagnostics.Add(
            diagnostic with
            {
                Related =
                [
                    .. earlier.Select(group => new RelatedSpan(group.First.GuardSpan, "The guard that it overlaps")),
                ],
                Fixes = earlier.Count > MostPartners ? [] : new GuardFixes(context, location).Separate(later, earlier),
            });
    }

    private sealed record Tally(Expr Any, Expr Unreported, Expr Two);
}
