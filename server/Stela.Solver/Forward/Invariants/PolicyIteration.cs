namespace Stela.Solver.Forward;

/// <summary>
/// Finds the least inductive invariant in a template by max-policy iteration. Sweeps raise each bound to what some
/// transition gives. Then the bounds that keep rising jump to the limit that those same transitions lead to. So there
/// is no widening, and the work does not depend on how far a counter runs.
/// </summary>
internal sealed class PolicyIteration(AbstractGraph graph, WorkMeter meter)
{
    private const int MostSweeps = 400;
    private const int RecentSweeps = 3;
    private const int MostDescents = 12;

    private int _sweep;
    private Func<TemplateBound, Extended, Extended>? _rounding;

    /// <summary>Goes on until the bounds are inductive, or a path loses and that is to end the run.</summary>
    /// <param name="goesOnAfterLoss">
    /// Finish the invariant in any case, so that a finer template can be read off it.
    /// </param>
    public void Run(bool goesOnAfterLoss)
    {
        while ((goesOnAfterLoss || !graph.CanLose) && Sweep())
        {
            Accelerate();
        }
    }

    /// <summary>Rounds the bounds outwards to short numbers, and goes on until they are inductive again.</summary>
    public bool Round(Func<TemplateBound, Extended, Extended> rounding)
    {
        _rounding = rounding;
        foreach (var state in graph.States)
        {
            state.IsStale = true;
            foreach (var bound in state.Bounds.Where(bound => bound.Bound.IsFinite))
            {
                bound.Bound = rounding(bound, bound.Bound);
            }
        }

        while (!graph.CanLose && Sweep())
        {
            // The bounds are within a rounding step of their limits, so they need no acceleration.
        }

        return !graph.CanLose;
    }

    private bool Sweep()
    {
        if (++_sweep > MostSweeps)
        {
            throw new AbandonedException();
        }

        bool wasStale = false;
        for (int i = 0; i < graph.States.Count; i++)
        {
            var state = graph.States[i];
            if (state.IsStale)
            {
                wasStale = true;
                state.IsStale = false;
                graph.Explore(state);
                state.Transitions.ForEach(Follow);
            }
        }

        return wasStale;
    }

    private void Follow(Transition transition)
    {
        var target = transition.Target;
        meter.Charge(2 * target.Bounds.Length);
        for (int index = 0; index < target.Bounds.Length; index++)
        {
            var bound = target.Bounds[index];
            if (target.IsReached
                && (bound.Bound.IsInfinity || transition.Reasons[index]?.Value.Implies(bound.Bound) == true))
            {
                continue;
            }

            transition.Reasons[index] = Maximise(transition, bound);
            var value = transition.Reasons[index]!.Value.AsBound();
            if (target.IsReached && value.Implies(bound.Bound))
            {
                continue;
            }

            if (!target.IsReached || value.Exceeds(bound.Bound))
            {
                bound.Cause = transition;
                bound.Rises++;
                bound.LastRise = _sweep;
            }

            bound.Bound = _rounding is null || value.IsInfinity ? value : _rounding(bound, value);
            target.IsStale = true;
        }

        target.IsStale |= !target.IsReached;
        target.IsReached = true;
    }

    private Combination Maximise(Transition transition, TemplateBound bound)
    {
        double[] objective = transition.After(bound.Direction.Weights, graph.Size);
        if (!graph.Solver.Maximise(objective, transition.Constraints, transition.Bases[bound.Index])
            && !graph.Solver.Maximise(objective, transition.Constraints))
        {
            throw new AbandonedException();
        }

        transition.Bases[bound.Index] = graph.Solver.Basis;
        return graph.Solver.Optimum(objective[^1]);
    }

    /// <summary>
    /// With its cause fixed, each bound is a concave function of the others. Their limit is found from above.
    /// </summary>
    private void Accelerate()
    {
        // Bounds that rise in turn round a long cycle are taken together now and then.
        int since = _sweep % 8 == 0 ? _sweep - 16 : _sweep - RecentSweeps;
        List<TemplateBound> rising = [.. graph.States
            .SelectMany(state => state.Bounds)
            .Where(bound => bound.Rises > 1 && bound.LastRise > since && bound.Bound.IsFinite)];
        var before = rising.ConvertAll(bound => bound.Bound);
        rising.ForEach(bound => bound.Bound = Extended.Infinity);
        Dictionary<TemplateBound, Combination> reasons = [];
        for (int descent = 0; descent < MostDescents && Lower(rising, reasons); descent++)
        {
            LinearFixpoint.Solve(rising, reasons, meter);

            // Rounding noise must not take a bound below what is known to be reached.
            for (int i = 0; i < rising.Count; i++)
            {
                rising[i].Bound = rising[i].Bound.Exceeds(before[i]) ? rising[i].Bound : before[i] with { Tiny = 0 };
            }
        }

        for (int i = 0; i < rising.Count; i++)
        {
            var limit = rising[i].Bound.AsBound();
            bool hasRisen = limit.Exceeds(before[i]);

            // A limit may never be met. If it is, the next sweep finds that.
            rising[i].Bound = !hasRisen
                ? before[i]
                : limit.IsInfinity ? limit : Extended.Of(limit.Real, isStrict: true);
            rising[i].Cause!.Target.IsStale |= hasRisen;
        }
    }

    private bool Lower(List<TemplateBound> bounds, Dictionary<TemplateBound, Combination> reasons)
    {
        bool hasFallen = false;
        foreach (var bound in bounds)
        {
            var reason = Maximise(bound.Cause!, bound);
            var value = reason.Value with { Tiny = 0 };
            if (bound.Bound.Exceeds(value))
            {
                hasFallen = true;
                reasons[bound] = reason;
                bound.Bound = value;
            }
        }

        return hasFallen;
    }
}
