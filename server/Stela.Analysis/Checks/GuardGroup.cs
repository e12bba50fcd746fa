using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Rules with equivalent guards, in the order of the text. In the game they are one guard with all their choices.
/// </summary>
internal sealed class GuardGroup(BoundRule first)
{
    public List<BoundRule> Rules { get; } = [first];

    public BoundRule First => first;

    public Expr Guard => first.Guard!;

    public IEnumerable<BoundChoice> Choices => Rules.SelectMany(rule => rule.Choices);

    public static List<GuardGroup> Singly(BoundLocation location) =>
        [.. location.Rules.Select(rule => new GuardGroup(rule))];

    /// <summary>Groups the guards that are written alike.</summary>
    public static List<GuardGroup> ByText(BoundLocation location)
    {
        List<GuardGroup> groups = [];
        Dictionary<Expr, GuardGroup> known = [];
        foreach (var rule in location.Rules)
        {
            if (!rule.IsOtherwise && known.TryGetValue(rule.Guard!, out var group))
            {
                group.Rules.Add(rule);
                continue;
            }

            groups.Add(new(rule));
            if (!rule.IsOtherwise)
            {
                known[rule.Guard!] = groups[^1];
            }
        }

        return groups;
    }

    public void Absorb(GuardGroup later)
    {
        Rules.AddRange(later.Rules);
        Rules.Sort((a, b) => a.Span.Start - b.Span.Start);
    }
}
