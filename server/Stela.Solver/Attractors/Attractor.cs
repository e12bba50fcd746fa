using Stela.Logic;

namespace Stela.Solver;

/// <summary>Grows a set, at the open locations, by the states from which its player forces the play into it.</summary>
internal sealed class Attractor(
    SearchContext search,
    UnderApproximation won,
    bool[] open,
    int growthLimit = int.MaxValue,
    Func<bool>? hasEnough = null)
{
    // A location with a self-loop gets a few rounds at once, so that its predecessors see the loop's whole result.
    private const int RoundsPerVisit = 3;

    private readonly Budget _budget = won.Arena.Reasoner.Budget;
    private readonly int[] _growths = new int[open.Length];
    private readonly bool[] _isWaiting = new bool[open.Length];
    private readonly Queue<int> _waiting = new();
    private readonly HashSet<int> _resumed = [];
    private Accelerator? _accelerator;

    /// <summary>
    /// Attractors that follow one another share one, so that they do not each pay for the same failures.
    /// </summary>
    public AccelerationBudget AccelerationBudget { get; init; } =
        search.NewAccelerationBudget(won.Arena.Reasoner.Budget);

    private Accelerator Accelerator => _accelerator ??= new(search, won, AccelerationBudget, WakePredecessors);

    /// <summary>
    /// The paper's Algorithm 1, with a work list: a location is visited again only when a successor grew. It returns
    /// whether the fixpoint was reached. If not, the set is still won, but its complement proves nothing.
    /// </summary>
    public bool AttractorAccCache(IEnumerable<int> from)
    {
        bool isClosed = true;
        Wake(from);
        while (_waiting.TryDequeue(out int location) && !_budget.IsSpent)
        {
            _isWaiting[location] = false;
            try
            {
                Resume(location);
                for (int round = 0; round < RoundsPerVisit && Step(location) is { } before; round++)
                {
                    WakePredecessors(location);
                    ApplyCache(location);
                    Accelerate(location);
                    search.Widening?.Widen(won, location, before, _growths[location]);
                    if (hasEnough?.Invoke() == true)
                    {
                        return false;
                    }

                    if (!won.Arena.Successors[location].Contains(location))
                    {
                        break;
                    }
                }
            }
            catch (UndecidedException failure)
            {
                search.WorkLog.RecordFailure(failure, search.InWholeGame(location));
                isClosed = false;
            }

            isClosed &= _growths[location] < growthLimit;
        }

        return isClosed && !_budget.IsSpent;
    }

    /// <summary>
    /// After a turn that ran out, the next step is likely to be costly, so loops are tried on what is there first.
    /// </summary>
    private void Resume(int location)
    {
        if (search is { MayAccelerate: true, Depth: 0, Turn: > 0 }
            && _resumed.Add(location)
            && !won.RegionAt(location).IsEmpty)
        {
            Accelerator.Observe(location, won.Arena.Reasoner.Joiner.Empty, won.RegionAt(location));
            Accelerate(location);
        }
    }

    /// <returns>The region as it was, if the step added to it.</returns>
    private Region? Step(int location)
    {
        if (won[location].IsTrue || _growths[location] >= growthLimit || _budget.IsSpent)
        {
            return null;
        }

        long before = _budget.Spent;
        _budget.Charge(1);
        var old = won.RegionAt(location);
        bool grew;
        try
        {
            grew = won.Step(location);
        }
        finally
        {
            search.WorkLog.RecordStep(search.InWholeGame(location), _budget.Spent - before);
        }

        AccelerationBudget.Earn(_budget.Spent - before);
        if (grew)
        {
            _growths[location]++;
            Accelerator.Observe(location, old, won.RegionAt(location));
        }

        return grew ? old : null;
    }

    private void ApplyCache(int location)
    {
        if (search.Cache is { } cache && !won[location].IsTrue && !_budget.IsSpent)
        {
            cache.Apply(won, location, open, _growths[location], search.Accelerates, WakePredecessors);
        }
    }

    private void Accelerate(int location)
    {
        int urgency = search is { Depth: 0, Turn: > 0 }
            ? Math.Max(_growths[location], 2) + search.Turn
            : _growths[location];
        if (search.MayAccelerate && urgency > 1 && !won[location].IsTrue)
        {
            Accelerator.Accelerate(location, urgency, LoopShapes.Through(search, won, location, open, urgency));
        }
    }

    private void WakePredecessors(int location) => Wake(won.Arena.Predecessors[location]);

    private void Wake(IEnumerable<int> locations)
    {
        foreach (int location in locations)
        {
            if (open[location] && !_isWaiting[location] && !won[location].IsTrue)
            {
                _isWaiting[location] = true;
                _waiting.Enqueue(location);
            }
        }
    }
}
