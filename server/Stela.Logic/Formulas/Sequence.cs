namespace Stela.Logic;

/// <summary>A list that equals another with the same items, so that it can be a key or a part of one.</summary>
internal readonly record struct Sequence<T>(IReadOnlyList<T> Items)
    where T : notnull
{
    public bool Equals(Sequence<T> other) => Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Aggregate(0, (hash, item) => (hash * 31) + item.GetHashCode());
}
