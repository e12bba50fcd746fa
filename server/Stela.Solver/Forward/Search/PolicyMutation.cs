using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>Changes a policy at random, mostly by overriding a decision that it made on its way to a loss.</summary>
internal sealed class PolicyMutation(CompiledGame game, PolicySpace space)
{
    private const int MostOverrides = 6;
    private const int MostConditions = 2;
    private const int Draws = 8;

    private readonly Random _random = new(1);

    public T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    /// <param name="play">The policy's worst play.</param>
    public Policy Vary(Policy policy, List<Visit> play)
    {
        var overrides = policy.Overrides;
        int at = _random.Next(Math.Max(1, overrides.Length));
        Override[] others = [.. overrides.Where((_, index) => index != at)];
        Policy With(HalfSpace[] conditions)
        {
            Override[] changed = [.. overrides];
            changed[at] = overrides[at] with { Conditions = conditions };
            return policy with { Overrides = changed };
        }

        switch (_random.Next(14))
        {
            case 0 when policy.Player == Player.System && game.ActionCount > 1:
                return policy with
                {
                    Priorities = PolicySpace.Promoted(policy.Priorities, _random.Next(game.ActionCount)),
                };
            case 1 when policy.Defaults.Length > 0:
                int[] defaults = [.. policy.Defaults];
                int pick = _random.Next(defaults.Length);
                defaults[pick] = Candidate(policy, pick);
                return policy with { Defaults = defaults };
            case 2 when overrides.Length > 0:
                return policy with { Overrides = others };
            case 3 or 4 or 5 when overrides.Length > 0 && overrides[at].Conditions is [_, ..] conditions:
                var moved = Any(conditions);
                return With([.. conditions.Select(half => half == moved ? Nudged(half) : half)]);
            case 6 when overrides.Length > 0 && overrides[at].Conditions.Length < MostConditions && game.Size > 0:
                var added = Condition(play, _random.Next(play.Count));
                return With([.. overrides[at].Conditions, _random.Next(2) == 0 ? added : added.Complement]);
            case 7 when policy.Setpoints is [var setpoint] && double.IsFinite(setpoint.Value):
                return policy with
                {
                    Setpoints = [setpoint with { Value = Nudged(new(setpoint.Term, setpoint.Value)).Limit }],
                };
            default:
                var kept = overrides.Length == MostOverrides || _random.Next(4) == 0 ? others : overrides;
                return Correction(policy, play) is { } correction
                    ? policy with { Overrides = [.. kept, correction] }
                    : policy;
        }
    }

    /// <summary>The policies with one part less.</summary>
    public static IEnumerable<Policy> Simplifications(Policy policy)
    {
        var overrides = policy.Overrides;
        for (int at = overrides.Length - 1; at >= 0; at--)
        {
            yield return policy with { Overrides = [.. overrides[..at], .. overrides[(at + 1)..]] };
            foreach (var kept in overrides[at].Conditions.Length > 1 ? overrides[at].Conditions : [])
            {
                var shorter = overrides[at] with { Conditions = [kept] };
                yield return policy with { Overrides = [.. overrides[..at], shorter, .. overrides[(at + 1)..]] };
            }
        }

        if (policy.Setpoints.Length > 0)
        {
            yield return policy with { Setpoints = [], Deadbeat = null, IsRelay = false };
        }

        if (policy.IsShielded)
        {
            yield return policy with { IsShielded = false };
        }
    }

    private int Candidate(Policy policy, int pick) =>
        _random.Next(Math.Min(policy.Candidates[pick].Length, _random.Next(2) == 0 ? 2 : int.MaxValue));

    /// <summary>An override that applies in some state of the play. States near its end are the likeliest.</summary>
    private Override? Correction(Policy policy, List<Visit> play)
    {
        for (int draw = 0; draw < Draws; draw++)
        {
            int index = _random.Next(2) == 0
                ? _random.Next(play.Count)
                : play.Count - (int)Math.Pow(play.Count, _random.NextDouble());
            int location = play[index].Location;
            int taken = index + 1 < play.Count ? play[index + 1].Action : -1;
            int[] actions = policy.Player == Player.System ? space.Alternatives(location, taken) : [];
            if (actions.Length + policy.Defaults.Length == 0)
            {
                continue;
            }

            bool[]? where = _random.Next(4) switch
            {
                0 => null,
                1 => space.Marked([location]),
                _ => space.Mode(location),
            };
            int count = game.Size == 0 ? 0 : Any<int>([0, 1, 1, 1, 1, 1, 1, 2, 2]);
            HalfSpace[] conditions = [.. Enumerable.Range(0, count).Select(_ => Condition(play, index))];
            if (space.ModeSlots.Count > 0 && _random.Next(2) == 0)
            {
                conditions = [.. conditions.Take(1), .. SameValue(Any(space.ModeSlots), play[index].State)];
            }

            int pick = _random.Next(actions.Length > 0 ? Override.Action : 0, policy.Defaults.Length);
            return new(where, conditions, pick, pick == Override.Action ? Any(actions) : Candidate(policy, pick));
        }

        return null;
    }

    private IEnumerable<HalfSpace> SameValue(int slot, double[] state)
    {
        var axis = Direction.Axis(game.Size, slot);
        double[] levels = game.Slots[slot].Sort == Sort.Bool ? [0, 1] : space.Levels(axis);
        if (state[slot] < levels[^1])
        {
            yield return new(axis, state[slot]);
        }

        if (state[slot] > levels[0])
        {
            yield return new HalfSpace(axis, state[slot] - 1).Complement;
        }
    }

    /// <summary>A half-space that holds one state of a play, and mostly the last one too.</summary>
    private HalfSpace Condition(List<Visit> play, int index)
    {
        double[] state = play[index].State;
        int slot = _random.Next(game.Size);
        if (game.Slots[slot].Sort == Sort.Bool)
        {
            var isFalse = new HalfSpace(Direction.Axis(game.Size, slot), 0);
            return state[slot] == 0 ? isFalse : isFalse.Complement;
        }

        var term = Any(space.CombinedTerms.Count > 0 && _random.Next(5) == 0 ? space.CombinedTerms : space.PlainTerms);
        double value = Direction.Dot(term.Weights, state);
        double last = Direction.Dot(term.Weights, play[^1].State);
        bool isUpper = last == value || _random.Next(5) == 0 ? _random.Next(2) == 0 : last < value;
        double span = space.Span(term);
        double unit = Fractions.Unit(span > 0 ? span : value, 2);
        double limit = Fractions.Tidy(unit * (isUpper ? Math.Ceiling(value / unit) : Math.Floor(value / unit)));
        if (_random.Next(4) == 0 || !double.IsFinite(limit))
        {
            limit = space.Levels(term).MinBy(level => Math.Abs(level - value));
        }

        return isUpper ? new(term, limit) : new(term.Opposite, 0 - limit);
    }

    private HalfSpace Nudged(HalfSpace half)
    {
        if (!game.IsNumeric(half.Direction))
        {
            return half.Complement;
        }

        double span = space.Span(half.Direction.Upward);
        double reach = (span > 0 ? span : 10 + Math.Abs(half.Limit)) / (1 << _random.Next(1, 6));
        return half with { Limit = PolicySpace.Between(half.Limit - reach, half.Limit + reach, _random.NextDouble()) };
    }
}
