using Stela.Games;
using Stela.Logic;
using static Stela.Solver.Forward.PolicySpace;

namespace Stela.Solver.Forward;

/// <summary>The system's policies with a setpoint or few thresholds, listed from the likeliest on.</summary>
internal sealed class PolicyFamilies(CompiledGame game, Landmarks landmarks, PolicySpace space)
{
    /// <summary>The system's policies that steer one term, or all variables, towards a setpoint.</summary>
    public IEnumerable<Policy> Tracking()
    {
        var first = space.First(Player.System);
        var axes = space.PlainTerms.Take(game.Numbers.Length).Where(axis => space.Levels(axis).Length > 1).ToList();
        Setpoint[] Around(Func<Direction, double> centre) =>
            [.. axes.Select(axis => new Setpoint(axis, centre(axis), 1 / Fractions.Unit(space.Span(axis), 1)))];

        IEnumerable<Policy> Steering(IReadOnlyList<Direction> terms)
        {
            // Every term has its likeliest setpoint tried before any has its second.
            var setpoints = terms.SelectMany(term => Setpoints(term).Select((value, rank) => (term, value, rank)));
            var deadbeats = terms.ToDictionary(term => term, FindDeadbeat);
            foreach (var (term, value, _) in setpoints.OrderBy(setpoint => setpoint.rank))
            {
                var policy = first with { Setpoints = [new(term, value)] };
                if (deadbeats[term] is { } deadbeat && double.IsFinite(value))
                {
                    yield return policy with { Deadbeat = deadbeat };
                }

                if (double.IsFinite(value))
                {
                    yield return policy with { IsRelay = true };
                }

                yield return policy;
            }
        }

        Policy[] centring = axes.Count is < 2 or > 3 ? [] :
        [
            first with { Setpoints = Around(axis => Direction.Dot(axis.Weights, space.Starts[0])) },
            first with { Setpoints = Around(axis => Between(space.Levels(axis)[0], space.Levels(axis)[^1], 0.5)) },
        ];
        return Steering([.. space.PlainTerms, .. space.DynamicTerms])
            .Concat(centring)
            .Concat(Steering([.. space.CombinedTerms.Except(space.DynamicTerms)]));
    }

    /// <summary>The policies that differ from one of the given in one decision, on one side of one threshold.</summary>
    public IEnumerable<Policy> Switching(IReadOnlyList<Policy> bases)
    {
        var thresholds = space.PlainTerms.Concat(landmarks.Dynamics.NormalModes).Distinct()
            .SelectMany(term => Thresholds(term).Select((limit, rank) => (Half: new HalfSpace(term, limit), rank)))
            .OrderBy(threshold => threshold.rank)
            .SelectMany(threshold => (HalfSpace[])[threshold.Half, threshold.Half.Complement]);
        return from half in thresholds
               from basis in bases
               from decision in OtherDecisions(basis)
               select basis with { Overrides = [decision with { Conditions = [half] }] };
    }

    /// <summary>The policies with another decision near each end of a variable's range.</summary>
    public IEnumerable<Policy> TwoPoint(Policy basis) =>
        from shares in ((double Low, double High)[])[(0, 0.9), (0.2, 0.8), (0.4, 0.6)]
        from axis in space.PlainTerms.Take(game.Numbers.Length).Where(axis => space.Span(axis) > 0)
        let levels = space.Levels(axis)
        let low = new HalfSpace(axis, Between(levels[0], levels[^1], shares.Low))
        let high = new HalfSpace(axis, Between(levels[0], levels[^1], shares.High)).Complement
        from below in OtherDecisions(basis)
        from above in OtherDecisions(basis)
        where below != above
        select basis with { Overrides = [below with { Conditions = [low] }, above with { Conditions = [high] }] };

    /// <summary>The constant and tracking policies with a shield, if the game has bounds to shield from.</summary>
    public IEnumerable<Policy> Shielded() => Array.TrueForAll(game.Fatal, states => states.Op == Op.Constant)
        ? []
        : space.Constant(Player.System).Concat(Tracking()).Select(policy => policy with { IsShielded = true });

    /// <summary>Overrides without conditions. One action may mean different things at different locations.</summary>
    private IEnumerable<Override> OtherDecisions(Policy policy)
    {
        var actions =
            from mode in space.Modes
            from action in space.Rivals[Array.IndexOf(mode, true)].OrderBy(rival => policy.Priorities[rival]).Skip(1)
            select new Override(mode, [], Override.Action, action);
        var values =
            from pick in Enumerable.Range(0, policy.Candidates.Length)
            from value in Enumerable.Range(0, Math.Min(3, policy.Candidates[pick].Length))
            where value != policy.Defaults[pick]
            select new Override(null, [], pick, value);
        return actions.Concat(values);
    }

    private IEnumerable<double> Thresholds(Direction term) => Setpoints(term).Where(double.IsFinite);

    private Deadbeat? FindDeadbeat(Direction term)
    {
        foreach (var (pick, control) in game.Game.Controls.Index())
        {
            double gain = landmarks.Dynamics.Gain(term, game.FirstSlot(Player.System) + pick);
            if (control.Sort == Sort.Real ? gain != 0 : Math.Abs(gain) == 1)
            {
                return new(pick, gain);
            }
        }

        return null;
    }

    /// <summary>The middle of the narrowest gap, or the level between two such gaps.</summary>
    private static IEnumerable<double> Goal(double[] levels)
    {
        var gaps = levels.Zip(levels.Skip(1)).OrderBy(gap => Fractions.Tidy(gap.Second - gap.First)).ToList();
        return gaps is [var below, var above, ..] && Fractions.Tidy(below.First + above.Second - (2 * above.First)) == 0
            ? [above.First]
            : gaps.Take(1).Select(gap => Between(gap.First, gap.Second, 0.5));
    }

    /// <summary>The term's values when the plant rests with a variable at a likely goal, or at a level.</summary>
    private IEnumerable<double> AtRest(Direction term)
    {
        double start = Direction.Dot(term.Weights, space.Starts[0]);
        double[] Levels(int slot) => [.. landmarks.Values[Direction.Axis(game.Size, slot)]];
        var goals = game.Numbers.SelectMany(slot => Goal(Levels(slot)).Select(value => (slot, value)));
        var levels = game.Numbers.SelectMany(slot => Levels(slot).Take(4).Select(value => (slot, value)));
        return goals.Concat(levels)
            .Where(target => !term.Equals(Direction.Axis(game.Size, target.slot)))
            .Select(target => landmarks.Dynamics.Equilibrium(space.Starts[0], target.slot, target.value))
            .Select(state => Direction.Dot(term.Weights, state))
            .Where(value => Math.Abs(value - start) > 1e-6)
            .Select(value => Fractions.Round(value, Fractions.Unit(value, 4)));
    }

    private IEnumerable<double> Setpoints(Direction term)
    {
        double[] levels = space.Levels(term);
        double start = Direction.Dot(term.Weights, space.Starts[0]);
        var gaps = levels.Zip(levels.Skip(1)).OrderByDescending(gap => gap.Second - gap.First).Take(4).ToList();
        IEnumerable<double> Inside(double share) => gaps.Select(gap => Between(gap.First, gap.Second, share));

        double[] atRest = [.. AtRest(term)];

        // A wide gap is likely to be a safe range, and a narrow one a goal.
        double[] setpoints =
        [
            .. atRest.Take(2), .. Inside(0.5).Take(1), .. Goal(levels),
            double.NegativeInfinity, double.PositiveInfinity, start,
            .. Inside(0.5), .. levels.Take(6), .. atRest, .. Inside(0.8), .. Inside(0.2),
        ];
        return setpoints.Distinct();
    }
}
