using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// Turns a condition into the expression that a person would write: with equalities, ranges and distances, simple parts
/// first.
/// </summary>
/// <param name="known">Constraints that are taken for granted.</param>
internal sealed class Phrasing(Vocabulary vocabulary, IReadOnlyList<Constraint> known)
{
    // Pairing bounds takes cubic time.
    private const int MostBoundsPaired = 16;

    private readonly Comparisons _comparisons = new(vocabulary);
    private readonly Dictionary<Condition, Phrase> _phrases = [];

    /// <summary>
    /// Words and brackets count, not the length of names. A negated group is harder to read than its length says.
    /// </summary>
    public static int Size(Expr e)
    {
        string text = ExprPrinter.Print(e);
        return (2 * text.AsSpan().Count(' ')) + text.AsSpan().Count('(') + (4 * text.AsSpan().Count("!("));
    }

    /// <summary>As it stands, or as the negation of its complement if that is shorter.</summary>
    public Expr Write(Condition condition) =>
        new[] { Word(condition).Text, Expr.Not(Word(condition.Negated()).Text) }.MinBy(Size)!;

    private Phrase Word(Condition condition) =>
        _phrases.TryGetValue(condition, out var phrase)
            ? phrase
            : _phrases[condition] = Join(condition as Junction ?? new(IsAnd: true, [condition]));

    private Phrase Join(Junction junction)
    {
        List<Bound> bounds = [];
        List<Expr> parts = [];
        foreach (var part in junction.Parts)
        {
            if (part is Junction && Word(part).OnlyBound is { } distance)
            {
                bounds.Add(distance);
            }
            else if (part is not Constraint constraint)
            {
                parts.Add(Write(part));
            }
            else if (AsValue(constraint) is { } value)
            {
                parts.Add(value);
            }
            else if (constraint.Values.Cuts is [var cut])
            {
                bounds.Add(
                    constraint.Values.StartsInside
                        ? Bound.Upper(constraint.Subject, cut)
                        : Bound.Lower(constraint.Subject, cut));
            }
            else
            {
                parts.Add(AsIntervals(constraint));
            }
        }

        if (bounds.Count <= MostBoundsPaired)
        {
            PairDistances(bounds, junction.IsAnd);
            parts.AddRange(junction.IsAnd ? PairChains(bounds) : []);
        }

        var ordered = parts.Concat(bounds.Select(_comparisons.Write))
            .OrderBy(Depth)
            .ThenBy(vocabulary.Rank)
            .ThenBy(SpeaksOfRemainder);
        return new(
            junction.IsAnd ? Expr.And(ordered) : Expr.Or(ordered),
            parts.Count == 0 && bounds is [var only] ? only : null);
    }

    private static bool SpeaksOfRemainder(Expr e) =>
        e.Fold<bool>((node, operands) => node.Op == Op.Mod || operands.Contains(true));

    private static int Depth(Expr e) =>
        e.Op == Op.Not ? Depth(e.Operands[0])
        : e.Op == Op.Or || (e.Op == Op.And && e.Variables().Count > 1) ? 1 + e.Operands.Max(Depth)
        : 0;

    // A flag, or a subject with one value left.
    private Expr? AsValue(Constraint constraint)
    {
        var (subject, values) = constraint;
        var atom = subject.Terms.Count == 1 ? subject.Terms.Keys.Single() : null;
        if (values.Cuts.Count == 0)
        {
            return Expr.Bool(values.StartsInside);
        }

        if (atom is { Sort: Sort.Bool })
        {
            return values.StartsInside ? Expr.Not(atom) : atom;
        }

        if (atom?.Variable is { } variable
            && vocabulary.EnumOf(variable) is { Values.Count: <= EnumConditions.MostValues } type)
        {
            return EnumConditions.Among(variable, type, value => values.Contains(value));
        }

        bool isRemainder = atom is { Op: Op.Mod };
        var possible = isRemainder ? ValueSet.Between(0, atom!.Value.Abs() - 1, integers: true)
            : known.FirstOrDefault(other => other.Subject.Equals(subject))?.Values ?? ValueSet.All;
        Expr? Only(ValueSet set) =>
            set.Intersect(possible).Intervals is [var one] && one.Point(subject.IsInteger) is { } point
                ? _comparisons.Equation(subject, point)
                : null;
        return Only(values) ?? (isRemainder && Only(values.Complement) is { } excluded ? Expr.Not(excluded) : null);
    }

    // Either the intervals one by one, or their hull less single values: `0 <= x <= 9 && x != 5`.
    private Expr AsIntervals(Constraint constraint)
    {
        var (subject, values) = constraint;
        var intervals = values.Intervals;
        var holes = values.Complement.Intervals.Where(hole => hole is { From: not null, To: not null }).ToList();
        bool IsPoint(Interval interval) => interval.Point(subject.IsInteger) is not null;
        return
            holes.TrueForAll(IsPoint)
            && intervals.Count(IsPoint) <= holes.Count - (intervals[0].From is null && intervals[^1].To is null ? 0 : 1)
            ? Expr.And([
                Write(subject, new(intervals[0].From, intervals[^1].To)),
                .. holes.Select(hole => Expr.Not(Write(subject, hole))),
            ])
            : Expr.Or(intervals.Select(interval => Write(subject, interval)));
    }

    private Expr Write(LinearSum subject, Interval interval) => interval switch
    {
        _ when interval.Point(subject.IsInteger) is { } point => _comparisons.Equation(subject, point),
        ({ } from, { } to) => _comparisons.Range(Bound.Lower(subject, from), Bound.Upper(subject, to)),
        ({ } from, null) => _comparisons.Write(Bound.Lower(subject, from)),
        (null, { } to) => _comparisons.Write(Bound.Upper(subject, to)),
        _ => Expr.True,
    };

    // Single variables first, so that a diamond reads `abs(x) + abs(y) <= r` and not as two bounds on diagonals.
    private void PairDistances(List<Bound> bounds, bool both)
    {
        for (int atoms = 1; atoms <= 2; atoms++)
        {
            while (
                TakePair(bounds, (first, second) => _comparisons.Distance(first, second, both, atoms)) is { } distance)
            {
                bounds.Add(distance);
            }
        }
    }

    private List<Expr> PairChains(List<Bound> bounds)
    {
        List<Expr> chains = [];
        while (TakePair(bounds, _comparisons.Chain) is { } chain)
        {
            chains.Add(chain);
        }

        return chains;
    }

    private static T? TakePair<T>(List<Bound> bounds, Func<Bound, Bound, T?> combine)
        where T : class
    {
        foreach (
            var (first, second) in bounds.SelectMany(first =>
                bounds.Where(second => second != first).Select(second => (first, second))))
        {
            if (combine(first, second) is { } combined)
            {
                bounds.RemoveAll(bound => bound == first || bound == second);
                return combined;
            }
        }

        return null;
    }

    /// <param name="OnlyBound">All that the text says, if that is one bound, which may then pair with another.</param>
    private sealed record Phrase(Expr Text, Bound? OnlyBound);
}
