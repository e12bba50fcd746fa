namespace Stela.Logic;

/// <summary>
/// <c>Standard + Infinitesimal · δ</c> for a tiny positive δ, which turns strict bounds into weak ones.
/// </summary>
internal readonly struct DeltaRational(SmallRational standard, SmallRational infinitesimal = default)
{
    public SmallRational Standard { get; } = standard;

    public SmallRational Infinitesimal { get; } = infinitesimal;

    public bool IsInteger => Standard.IsInteger && Infinitesimal.Numerator == 0;

    public long Floor =>
        Standard.IsInteger && Infinitesimal.Numerator < 0 ? checked(Standard.Numerator - 1) : Standard.Floor;

    public DeltaRational Plus(SmallRational factor, in DeltaRational other) => new(
        Standard + (factor * other.Standard),
        other.Infinitesimal.Numerator == 0 ? Infinitesimal : Infinitesimal + (factor * other.Infinitesimal));

    public int CompareTo(in DeltaRational other) =>
        Standard.CompareTo(other.Standard) is not 0 and int order
            ? order
            : Infinitesimal.CompareTo(other.Infinitesimal);
}
