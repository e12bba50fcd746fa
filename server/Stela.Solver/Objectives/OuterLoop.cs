using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Accelerates the outer fixpoint at one colour: the opponent of the colour's owner wins if each visit to the colour
/// lowers a rank, as when every trip costs fuel.
/// </summary>
internal sealed class OuterLoop(SearchContext search, UnderApproximation claim, int colour, AccelerationBudget purse)
{
    private readonly Accelerator _accelerator = new(search, claim, purse, _ => { });
    private readonly Dictionary<int, Region> _seen = [];
    private List<int> _grewLast = [];
    private int _rounds;

    public int Colour { get; } = colour;

    public void Earn(long plainUnits) => purse.Earn(plainUnits);

    public bool Accelerate(int[] top, LoopBody round, LoopBody severalRounds, int[] open)
    {
        _rounds++;
        List<int> growing = [];
        List<Region> earlier = [];
        foreach (int location in search.MayAccelerate ? top : [])
        {
            var (before, after) = (_seen.GetValueOrDefault(location), claim.RegionAt(location));
            _seen[location] = after;
            if (before is not null && before != after && !after.IsEverything)
            {
                _accelerator.Observe(location, before, after);
                growing.Add(location);
                earlier.Add(before);
            }
        }

        // Locations that take turns to grow are heads of one loop.
        int[] heads = [.. growing.Union(_grewLast)];
        _grewLast = growing;
        if (_rounds > 2 && growing.Exists(location => _accelerator.Accelerate(location, _rounds, Shapes(location, heads, top, round, severalRounds, open))))
        {
            return true;
        }

        bool widened = false;
        foreach (var (location, before) in growing.Zip(earlier))
        {
            widened |= search.Widening?.Widen(claim, location, before, _rounds - 1) == true;
        }

        return widened;
    }

    private IEnumerable<LoopShape> Shapes(int location, int[] heads, int[] top, LoopBody round, LoopBody severalRounds, int[] open)
    {
        var inside = open.ToHashSet();
        if (heads.Length > 1)
        {
            yield return new("outer, all heads", 4, [location, .. heads.Except([location])], claim.Arena, inside.Contains, round);
        }

        yield return new("outer", 4, [location], claim.Arena, inside.Contains, round);

        if (_rounds > 4)
        {
            // The play may come back to the colour many times, under a rank of its own, before the outer rank falls.
            yield return new("outer, nested", 2, [location], claim.Arena, inside.Contains, severalRounds);

            yield return new("outer, twice", 1, [location], claim.Arena, inside.Contains, (hypothesis, hasEnough) =>
            {
                round(hypothesis, hasEnough);
                Array.ForEach(top, head => hypothesis.Step(head));
                round(hypothesis, hasEnough);
            });
        }
    }
}
