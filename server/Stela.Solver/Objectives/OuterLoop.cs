using Stela.Logic;

namespace Stela.Solver;

/// <summary>What an <see cref="OuterLoop"/> needs to know of the recursion that it accelerates.</summary>
/// <param name="Top">The open locations of the highest colour.</param>
/// <param name="OneRound">One round of the recursion, as the body of a loop.</param>
/// <param name="SeveralRounds">Several rounds, which may be accelerated in turn.</param>
internal sealed record RecursionLevel(int[] Open, int[] Top, LoopBody OneRound, LoopBody SeveralRounds);

/// <summary>
/// Accelerates the outer fixpoint at one colour: the opponent of the colour's owner wins if each visit to the colour
/// lowers a rank, as when every trip costs fuel.
/// </summary>
internal sealed class OuterLoop(SearchContext search, UnderApproximation won, int colour, AccelerationBudget budget)
{
    // Two rounds must have grown the region before there is anything to extrapolate.
    private const int FirstAcceleratedRound = 3;

    private readonly Accelerator _accelerator = new(search, won, budget, _ => { });
    private readonly Dictionary<int, Region> _seen = [];
    private List<int> _grewLast = [];

    public int Colour { get; } = colour;

    public int Rounds { get; private set; }

    public void Earn(long plainUnits) => budget.Earn(plainUnits);

    /// <summary>Is called once in each round, and says whether it added states.</summary>
    public bool Accelerate(RecursionLevel level)
    {
        Rounds++;
        List<int> growing = [];
        List<Region> earlier = [];
        foreach (int location in search.MayAccelerate ? level.Top : [])
        {
            var before = _seen.GetValueOrDefault(location);
            var after = won.RegionAt(location);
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
        bool AccelerateAt(int location) => _accelerator.Accelerate(location, Rounds, Shapes(location, heads, level));

        // The simplest region is nearest to the goal, and the others may only follow from it.
        var simplestFirst = growing.OrderBy(location => won[location].Literals().Count);
        if (Rounds >= FirstAcceleratedRound && simplestFirst.Any(AccelerateAt))
        {
            return true;
        }

        bool widened = false;
        foreach (var (location, before) in growing.Zip(earlier))
        {
            widened |= search.Widening?.Widen(won, location, before, Rounds - 1) == true;
        }

        return widened;
    }

    private IEnumerable<LoopShape> Shapes(int location, int[] heads, RecursionLevel level)
    {
        var inside = level.Open.ToHashSet();
        ScheduledLoop? Due(LoopKind kind) => search.Schedule.Due(kind, Rounds);

        if (Due(LoopKind.OuterEveryLocation) is { } everyLocation && heads.Length > 1)
        {
            yield return new(
                everyLocation,
                [location, .. heads.Except([location])],
                won.Arena,
                inside.Contains,
                level.OneRound);
        }

        if (Due(LoopKind.Outer) is { } outer)
        {
            yield return new(outer, [location], won.Arena, inside.Contains, level.OneRound);
        }

        // The play may come back to the colour many times, under a rank of its own, before the outer rank falls.
        if (Due(LoopKind.OuterNested) is { } nested)
        {
            yield return new(nested, [location], won.Arena, inside.Contains, level.SeveralRounds);
        }
    }
}
