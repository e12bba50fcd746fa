using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Accelerates the outer fixpoint at one colour: the opponent of the colour's owner wins if each visit to the colour
/// lowers a rank, as when every trip costs fuel.
/// </summary>
internal sealed class OuterLoop(Search search, Claim claim, int colour)
{
    private readonly Accelerator _accelerator = new(search, claim, _ => { });
    private readonly Dictionary<int, Region> _seen = [];
    private int _rounds;

    public int Colour { get; } = colour;

    public void Earn(long plainUnits) => _accelerator.Earn(plainUnits);

    public bool Accelerate(int[] top, LoopBody round, int[] open)
    {
        bool gained = false;
        _rounds++;
        foreach (int location in search.MayAccelerate ? top : [])
        {
            var (before, after) = (_seen.GetValueOrDefault(location), claim.RegionAt(location));
            _seen[location] = after;
            if (before is not null && before != after)
            {
                _accelerator.Observe(location, before, after);
                gained |= _rounds > 2 && _accelerator.Accelerate(location, _rounds - 1, Shapes(location, top, round, open));
            }
        }

        return gained;
    }

    private IEnumerable<LoopShape> Shapes(int location, int[] top, LoopBody round, int[] open)
    {
        var inside = open.ToHashSet();
        yield return new("outer", [location], claim.Arena, inside.Contains, round);
        if (top.Length > 1)
        {
            yield return new("outer, all heads", [location, .. top.Except([location])], claim.Arena, inside.Contains, round);
        }

        if (_rounds > 4)
        {
            yield return new("outer, twice", [location], claim.Arena, inside.Contains, (hypothesis, hasEnough) =>
            {
                round(hypothesis, hasEnough);
                Array.ForEach(top, head => hypothesis.Step(head));
                round(hypothesis, hasEnough);
            });
        }
    }
}
