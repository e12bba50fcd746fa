using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>A formula on its way to being worded. Two that differ only in order are equal.</summary>
internal abstract record Condition
{
    public abstract Condition Negated();
}

/// <summary>
/// The subject, a direction of <see cref="Directions.Split"/>, has one of these values. A Boolean is 0 or 1.
/// </summary>
internal sealed record Constraint(LinearSum Subject, ValueSet Values) : Condition
{
    /// <summary>Whether it leaves a number one value.</summary>
    public bool IsPoint => Values.Intervals is [var only] && only.Point(Subject.IsInteger) is not null;

    public override Constraint Negated() => new(Subject, Values.Complement);
}

internal sealed record Junction(bool IsAnd, IReadOnlyList<Condition> Parts) : Condition
{
    public static Condition Of(bool isAnd, IEnumerable<Condition> parts)
    {
        List<Condition> flat =
        [
            .. parts.SelectMany(part => part is Junction inner && inner.IsAnd == isAnd ? inner.Parts : [part])
                .Distinct(),
        ];
        return flat.Count == 1 ? flat[0] : new Junction(isAnd, flat);
    }

    public override Condition Negated() => new Junction(!IsAnd, [.. Parts.Select(part => part.Negated())]);

    public bool Includes(Junction other) => IsAnd == other.IsAnd && other.Parts.All(Parts.Contains);

    public bool Equals(Junction? other) => other is not null && Parts.Count == other.Parts.Count && Includes(other);

    public override int GetHashCode() => Parts.Aggregate(IsAnd ? 1 : 0, (hash, part) => hash + part.GetHashCode());
}
