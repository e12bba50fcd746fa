using Stela.Language.Formatting.Conditions;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Splits the guards of a large location into clusters that cannot overlap one another, because they confine a term to
/// ranges that lie apart. Z3 would need time for each pair in a table of a thousand <c>x == n</c> rules.
/// </summary>
internal static class GuardClusters
{
    private const int SmallEnough = 16;

    /// <summary>Each cluster keeps the order of the text.</summary>
    public static List<List<GuardGroup>> Of(List<GuardGroup> groups)
    {
        if (groups.Count <= SmallEnough)
        {
            return [groups];
        }

        var ranges = groups.ToDictionary(group => group, group => RangesOf(group.Guard));
        List<List<GuardGroup>> parts = [groups];
        foreach (
            var subject in groups.SelectMany(group => ranges[group].Keys)
                .CountBy(subject => subject)
                .OrderByDescending(use => use.Value)
                .Take(SmallEnough))
        {
            parts = [.. parts.SelectMany(part => Split(part, group => ranges[group].GetValueOrDefault(subject.Key)))];
        }

        return [.. parts.Select(part => part.OrderBy(group => group.First.Span.Start).ToList())];
    }

    private static List<List<GuardGroup>> Split(List<GuardGroup> groups, Func<GuardGroup, Interval> rangeOf)
    {
        List<List<GuardGroup>> parts = [];
        Cut? reach = null;
        foreach (
            var group in groups.OrderBy(group => rangeOf(group).From?.Value)
                .ThenBy(group => rangeOf(group).From?.IsAfter))
        {
            var (from, to) = rangeOf(group);
            if (parts.Count == 0 || (from is { } start && reach?.IsAtMost(start) == true))
            {
                parts.Add([]);
                reach = to;
            }

            parts[^1].Add(group);
            reach = to is { } end && reach is { } known ? (known.IsAtMost(end) ? end : known) : null;
        }

        return parts;
    }

    // A range may be too wide, never too narrow.
    private static Dictionary<LinearSum, Interval> RangesOf(Expr guard) =>
        Literals.ReadCube(guard.Flatten(Op.And))
            .ToDictionary(
                constraint => constraint.Subject,
                constraint =>
                    constraint.Values.Intervals is [var first, ..] all ? new Interval(first.From, all[^1].To) : default
            );
}
