using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// A place on the number line just before or just after a value. Between two integers it is always after the lower.
/// </summary>
internal readonly record struct Cut(Rational Value, bool IsAfter)
{
    public static Cut After(Rational value, bool integers) => new(integers ? value.Floor() : value, true);

    public static Cut Before(Rational value, bool integers) =>
        integers ? new(value.Ceiling() - 1, true) : new(value, false);

    public bool IsAtMost(Cut other) => Value < other.Value || (Value == other.Value && (other.IsAfter || !IsAfter));
}

/// <summary>The values between two cuts. A missing cut is infinity.</summary>
internal readonly record struct Interval(Cut? From, Cut? To)
{
    public Rational? Point(bool integers) =>
        To is { IsAfter: true } to && From == Cut.Before(to.Value, integers) ? to.Value : (Rational?)null;
}

/// <summary>A union of intervals: membership flips at each cut, in rising order.</summary>
internal sealed record ValueSet(bool StartsInside, IReadOnlyList<Cut> Cuts)
{
    public static ValueSet All { get; } = new(true, []);

    public ValueSet Complement => new(!StartsInside, Cuts);

    public IReadOnlyList<Interval> Intervals => [.. Enumerable.Range(0, Cuts.Count + 1)
        .Where(i => StartsInside == (i % 2 == 0))
        .Select(i => new Interval(i > 0 ? Cuts[i - 1] : null, i < Cuts.Count ? Cuts[i] : null))];

    public static ValueSet Below(Cut cut) => new(true, [cut]);

    public static ValueSet Above(Cut cut) => new(false, [cut]);

    public static ValueSet Between(Rational lowest, Rational highest, bool integers) =>
        Above(Cut.Before(lowest, integers)).Intersect(Below(Cut.After(highest, integers)));

    public bool Contains(Rational value) => Intersect(Between(value, value, integers: false)).Cuts.Count > 0;

    public ValueSet Union(ValueSet other) => Complement.Intersect(other.Complement).Complement;

    public ValueSet Intersect(ValueSet other)
    {
        bool inside = StartsInside && other.StartsInside;
        List<Cut> cuts = [];
        foreach (var cut in Cuts.Union(other.Cuts).OrderBy(cut => cut.Value).ThenBy(cut => cut.IsAfter))
        {
            if (inside != (IsInsidePast(cut) && other.IsInsidePast(cut)))
            {
                inside = !inside;
                cuts.Add(cut);
            }
        }

        return new(StartsInside && other.StartsInside, cuts);
    }

    public bool Equals(ValueSet? other) =>
        other is not null && StartsInside == other.StartsInside && Cuts.SequenceEqual(other.Cuts);

    public override int GetHashCode() => Cuts.Aggregate(StartsInside ? 1 : 0, HashCode.Combine);

    private bool IsInsidePast(Cut place) => StartsInside == (Cuts.Count(cut => cut.IsAtMost(place)) % 2 == 0);
}
