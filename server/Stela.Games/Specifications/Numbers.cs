namespace Stela.Games;

/// <summary>A sequence of integers that is compared by value, for use as a key. Nobody may change its array.</summary>
internal sealed record Numbers(int[] Items)
{
    public int this[int index] => Items[index];

    public bool Equals(Numbers? other) => other is not null && Items.AsSpan().SequenceEqual(other.Items);

    public override int GetHashCode()
    {
        int hash = Items.Length;
        foreach (int item in Items)
        {
            hash = (int)uint.RotateLeft((uint)(hash * 1000003), 5) + item;
        }

        return hash;
    }
}
