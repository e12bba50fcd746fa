namespace Stela.Diagnosis;

/// <summary>Junker's QuickXplain, which finds k items among n with about 2k log(n / k) tests.</summary>
internal static class MinimalSubset
{
    /// <summary>
    /// A subset that has the property, given that all the items together have it. It is minimal if the property is
    /// monotone. A test that says false when in doubt can only make the subset larger.
    /// </summary>
    public static T[] Of<T>(T[] items, Func<T[], bool> hasProperty) =>
        items.Length == 0 || hasProperty([]) ? [] : Needed([], items, hasProperty);

    // The property holds of the kept items with all the candidates, and not of the kept items alone.
    private static T[] Needed<T>(T[] kept, T[] candidates, Func<T[], bool> hasProperty)
    {
        if (candidates.Length == 1)
        {
            return candidates;
        }

        var first = candidates[..(candidates.Length / 2)];
        var second = candidates[first.Length..];
        if (hasProperty([.. kept, .. first]))
        {
            return Needed(kept, first, hasProperty);
        }

        var ofSecond = Needed([.. kept, .. first], second, hasProperty);
        var ofFirst = hasProperty([.. kept, .. ofSecond]) ? [] : Needed([.. kept, .. ofSecond], first, hasProperty);
        return [.. ofFirst, .. ofSecond];
    }
}
