namespace Stela.Logic;

/// <summary>Compares lists by their items, so that they can be keys.</summary>
internal sealed class SequenceComparer<T> : IEqualityComparer<IReadOnlyList<T>>
    where T : notnull
{
    public static SequenceComparer<T> Instance { get; } = new();

    public bool Equals(IReadOnlyList<T>? x, IReadOnlyList<T>? y) => x!.SequenceEqual(y!);

    public int GetHashCode(IReadOnlyList<T> obj) => obj.Aggregate(0, (hash, item) => (hash * 31) + item.GetHashCode());
}
