using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Splits the guards of a large location into clusters that cannot overlap one another, because they confine a variable to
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
        foreach (var variable in groups.SelectMany(group => ranges[group].Keys).CountBy(v => v).OrderByDescending(use => use.Value).Take(SmallEnough))
        {
            parts = [.. parts.SelectMany(part => Split(part, group => ranges[group].GetValueOrDefault(variable.Key, Interval.All)))];
        }

        return [.. parts.Select(part => part.OrderBy(group => group.First.Span.Start).ToList())];
    }

    private static List<List<GuardGroup>> Split(List<GuardGroup> groups, Func<GuardGroup, Interval> rangeOf)
    {
        List<List<GuardGroup>> parts = [];
        var reach = Interval.All.Low;
        foreach (var group in groups.OrderBy(group => rangeOf(group).Low))
        {
            if (parts.Count == 0 || rangeOf(group).Low.CompareTo(reach) > 0)
            {
                parts.Add([]);
            }

            parts[^1].Add(group);
            reach = Later(reach, rangeOf(group).High);
        }

        return parts;
    }

    // One bound on each side is enough: a range may be too wide, never too narrow.
    private static Dictionary<Variable, Interval> RangesOf(Expr guard)
    {
        Dictionary<Variable, Interval> ranges = [];
        foreach (var conjunct in Conjuncts(guard))
        {
            if (Confines(conjunct) is var (variable, range))
            {
                var known = ranges.GetValueOrDefault(variable, Interval.All);
                ranges[variable] = new(Later(known.Low, range.Low), range.High == Interval.All.High ? known.High : range.High);
            }
        }

        return ranges;
    }

    private static IEnumerable<Expr> Conjuncts(Expr guard) => guard.Op == Op.And ? guard.Operands.SelectMany(a => a.Op == Op.And ? a.Operands : [a]) : [guard];

    private static (Variable, Interval)? Confines(Expr atom) => atom switch
    {
        { Variable: { } flag } => (flag, Interval.Of(Op.Equal, 1)),
        { Op: Op.Not, Operands: [{ Variable: { } flag }] } => (flag, Interval.Of(Op.Equal, 0)),
        { Op: >= Op.Equal and <= Op.GreaterOrEqual, Operands: [{ Variable: { } left }, { IsConstant: true } right] } => (left, Interval.Of(atom.Op, right.Value)),
        { Op: >= Op.Equal and <= Op.GreaterOrEqual, Operands: [{ IsConstant: true } left, { Variable: { } right }] } => (right, Interval.Of(Mirror(atom.Op), left.Value)),
        _ => null,
    };

    private static Op Mirror(Op op) => op switch
    {
        Op.Less => Op.Greater,
        Op.LessOrEqual => Op.GreaterOrEqual,
        Op.Greater => Op.Less,
        Op.GreaterOrEqual => Op.LessOrEqual,
        _ => op,
    };

    private static Point Later(Point a, Point b) => a.CompareTo(b) >= 0 ? a : b;

    /// <summary>A number, or just beside it, or infinitely far to one side.</summary>
    private sealed record Point(int Infinity, Rational Value, int Side) : IComparable<Point>
    {
        public int CompareTo(Point? other) => (Infinity, Value, Side).CompareTo((other!.Infinity, other.Value, other.Side));
    }

    /// <summary>Both ends belong to it.</summary>
    private sealed record Interval(Point Low, Point High)
    {
        public static Interval All { get; } = new(new(-1, 0, 0), new(1, 0, 0));

        public static Interval Of(Op comparison, Rational bound) => new(
            comparison is Op.Less or Op.LessOrEqual ? All.Low : new(0, bound, comparison == Op.Greater ? 1 : 0),
            comparison is Op.Greater or Op.GreaterOrEqual ? All.High : new(0, bound, comparison == Op.Less ? -1 : 0));
    }
}
