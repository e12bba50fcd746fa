namespace Stela.Logic;

/// <summary>
/// An immutable set of valuations as a short list of cubes, the newest last. <see cref="Joiner"/> makes them.
/// </summary>
internal sealed class Region(Formula[] cubes, Formula formula)
{
    public Formula[] Cubes { get; } = cubes;

    public Formula Formula { get; } = formula;

    public bool IsEmpty => Cubes.Length == 0;

    /// <summary>
    /// A region that holds all of the domain that it was joined within is always this, as each cube is generalised as
    /// far as it goes.
    /// </summary>
    public bool IsEverything => Formula.IsTrue;
}
