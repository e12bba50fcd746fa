using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>The simple policies of a game: listed from the simplest on, and varied at random.</summary>
internal sealed class PolicySpace
{
    private const int MostVectors = 64;
    private const int MostOrders = 48;
    private const int MostOverrides = 6;
    private const int MostCombinedVariables = 6;

    private readonly CompiledGame _game;
    private readonly Landmarks _landmarks;
    private readonly Random _random = new(1);

    // The actions that compete at each location, and the groups of locations at which the same ones do.
    private readonly int[][] _actions;
    private readonly List<bool[]> _modes;
    private readonly List<Direction> _plainTerms;
    private readonly List<Direction> _combinedTerms;
    private readonly Dictionary<Direction, double[]> _levels = [];

    public PolicySpace(CompiledGame game, Landmarks landmarks, IReadOnlyList<double[]> starts)
    {
        _game = game;
        _landmarks = landmarks;
        Starts = starts;
        _actions = [.. game.Rules.Select((_, location) => game.Winners[location] is null ? ActionsAt(location) : [])];
        _modes = [.. Enumerable.Range(0, _actions.Length)
            .Where(location => game.Winners[location] is null)
            .GroupBy(location => string.Join(' ', _actions[location]))
            .Select(group => Marked([.. group]))];
        _plainTerms = [.. landmarks.Values.Keys];
        _combinedTerms = [.. Combinations().Except(_plainTerms)];
    }

    public IReadOnlyList<double[]> Starts { get; }

    /// <summary>The lowest candidate for every pick, and the choices in the order of the file.</summary>
    public Policy First(Player player)
    {
        var candidates = player == Player.System ? _landmarks.Controls : _landmarks.Inputs;
        return new(player, candidates, new int[candidates.Length], [.. Enumerable.Range(0, _game.ActionCount)]);
    }

    /// <summary>The policies that always pick the same candidates and have one order of priority.</summary>
    public IEnumerable<Policy> Constant(Player player)
    {
        var first = First(player);
        var orders = player == Player.System ? Orders(first.Priorities) : [first.Priorities];
        return Vectors(first.Candidates)
            .SelectMany(vector => orders.Select(order => first with { Defaults = vector, Priorities = order }))
            .Take(2 * MostVectors);
    }

    /// <summary>The system's policies that steer one term, or all variables, towards a setpoint.</summary>
    /// <param name="firstStep">The state after the first round under a policy.</param>
    public IEnumerable<Policy> Tracking(Func<Policy, double[]?> firstStep)
    {
        var first = First(Player.System);
        var axes = _plainTerms.Take(_game.Numbers.Length).Where(axis => Levels(axis).Length > 1).ToList();
        Setpoint[] Around(Func<Direction, double> centre) =>
            [.. axes.Select(axis => new Setpoint(axis, centre(axis), 1 / Fractions.Unit(Span(axis), 1)))];

        foreach (var terms in (List<Direction>[])[_plainTerms, _combinedTerms])
        {
            foreach (var term in terms)
            {
                var deadbeat = FindDeadbeat(first, term, firstStep);
                foreach (double value in Setpoints(term))
                {
                    var policy = first with { Setpoints = [new(term, value)] };
                    if (deadbeat is not null && double.IsFinite(value))
                    {
                        yield return policy with { Deadbeat = deadbeat };
                    }

                    yield return policy;
                }
            }

            if (terms == _plainTerms && axes.Count is > 1 and <= 3)
            {
                yield return first with { Setpoints = Around(axis => Direction.Dot(axis.Weights, Starts[0])) };
                yield return first with { Setpoints = Around(axis => Between(Levels(axis)[0], Levels(axis)[^1], 0.5)) };
            }
        }
    }

    /// <summary>The policy with one random change.</summary>
    public Policy Vary(Policy policy)
    {
        var overrides = policy.Overrides;
        int at = _random.Next(Math.Max(1, overrides.Length));
        Override[] others = [.. overrides.Where((_, index) => index != at)];
        switch (_random.Next(10))
        {
            case 0 when policy.Player == Player.System:
                return policy with { Priorities = Promoted(policy.Priorities, _random.Next(Math.Max(1, _game.ActionCount))) };
            case 1 when policy.Defaults.Length > 0:
                int[] defaults = [.. policy.Defaults];
                int pick = _random.Next(defaults.Length);
                defaults[pick] = RandomCandidate(policy, pick);
                return policy with { Defaults = defaults };
            case 2 when overrides.Length > 0:
                return policy with { Overrides = others };
            case 3 or 4 when overrides.Length > 0 && overrides[at].Condition is { } condition:
                var moved = overrides[at] with { Condition = condition with { Limit = Nudged(condition) } };
                return policy with { Overrides = [.. overrides[..at], moved, .. overrides[(at + 1)..]] };
            default:
                var kept = overrides.Length == MostOverrides || _random.Next(3) == 0 ? others : overrides;
                return RandomOverride(policy) is { } added ? policy with { Overrides = [.. kept, added] } : policy;
        }
    }

    public T Any<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    /// <summary>The distance between the extreme values that a term starts at or is compared with.</summary>
    public double Span(Direction term) => Levels(term)[^1] - Levels(term)[0];

    private static int[] Promoted(int[] priorities, int action) =>
        [.. priorities.Select((priority, index) => index == action ? priorities.Min() - 1 : priority)];

    /// <summary>A short number near a point between two others.</summary>
    private static double Between(double low, double high, double share)
    {
        double unit = Fractions.Unit(high - low, 2);
        return Math.Round(Math.Round((low + (share * (high - low))) / unit) * unit, 9) + 0.0;
    }

    private static Deadbeat? FindDeadbeat(Policy first, Direction term, Func<Policy, double[]?> firstStep, int pick, Sort sort)
    {
        if (first.Candidates[pick] is not [{ Op: Op.Constant } low, { Op: Op.Constant } high, ..] || sort == Sort.Bool)
        {
            return null;
        }

        var second = first with { Defaults = [.. first.Defaults.Select((_, index) => index == pick ? 1 : 0)] };
        if (firstStep(first) is not { } from || firstStep(second) is not { } to)
        {
            return null;
        }

        double gain = Math.Round((Direction.Dot(term.Weights, to) - Direction.Dot(term.Weights, from)) / (high.Value - low.Value), 9);
        return (sort == Sort.Real ? gain != 0 : Math.Abs(gain) == 1) ? new(pick, gain) : null;
    }

    private Deadbeat? FindDeadbeat(Policy first, Direction term, Func<Policy, double[]?> firstStep) => _game.Game.Controls
        .Select((control, pick) => FindDeadbeat(first, term, firstStep, pick, control.Sort))
        .FirstOrDefault(deadbeat => deadbeat is not null);

    private int[] ActionsAt(int location)
    {
        // Where guards may overlap, as in a product, the choices of different rules compete too.
        var choices = _game.Rules[location].SelectMany(rule => rule.Choices).Where(choice => _game.Winners[choice.Target] is null);
        var listed = _game.Rules[location].Where(rule => rule.Choices.Length > 1).SelectMany(rule => rule.Choices).ToList();
        bool isPartitioned = listed.Count > 0 || _game.Game.Locations[location].GuardsPartition;
        int[] actions = [.. (isPartitioned ? listed : choices).Select(choice => choice.Action).Distinct().Order()];
        return actions.Length > 1 ? actions : [];
    }

    private bool[] Marked(HashSet<int> locations) => [.. Enumerable.Range(0, _actions.Length).Select(locations.Contains)];

    /// <summary>The sums and differences of two variables, and the sums of three and of all.</summary>
    private IEnumerable<Direction> Combinations()
    {
        int[] slots = [.. _game.Numbers.Take(MostCombinedVariables)];
        List<int[]> sums = [_game.Numbers];
        foreach (int first in slots)
        {
            foreach (int second in slots.Where(slot => slot > first))
            {
                sums.AddRange([[first, second], [first, ~second]]);
                sums.AddRange(slots.Where(slot => slot > second).Select(third => (int[])[first, second, third]));
            }
        }

        double[] Weights(int[] sum) =>
            [.. Enumerable.Range(0, _game.Size).Select(slot => sum.Contains(slot) ? 1.0 : sum.Contains(~slot) ? -1 : 0)];
        return sums.Select(sum => Direction.Of(Weights(sum))).OfType<Direction>();
    }

    /// <summary>In ascending order, the values that a term starts at or is compared with.</summary>
    private double[] Levels(Direction term)
    {
        if (!_levels.TryGetValue(term, out double[]? levels))
        {
            SortedSet<double> values = [.. Starts.Select(start => Direction.Dot(term.Weights, start))];
            if (_landmarks.Values.TryGetValue(term, out var compared))
            {
                values.UnionWith(compared);
            }
            else
            {
                foreach (int slot in _game.Numbers.Where(slot => term.Weights[slot] != 0))
                {
                    double rest = Direction.Dot(term.Weights, Starts[0]) - (term.Weights[slot] * Starts[0][slot]);
                    values.UnionWith(Levels(Direction.Axis(_game.Size, slot)).Select(level => rest + (term.Weights[slot] * level)));
                }
            }

            _levels[term] = levels = [.. values];
        }

        return levels;
    }

    private IEnumerable<double> Setpoints(Direction term)
    {
        double[] levels = Levels(term);
        double start = Direction.Dot(term.Weights, Starts[0]);
        var gaps = levels.Zip(levels.Skip(1)).OrderByDescending(gap => gap.Second - gap.First).Take(4).ToList();
        double[] shares = [0.5, 0.8, 0.2];
        var inner = shares.SelectMany(share => gaps.Select(gap => Between(gap.First, gap.Second, share)));
        return ((double[])[double.NegativeInfinity, double.PositiveInfinity, start, .. inner, .. levels.Take(6)]).Distinct();
    }

    /// <summary>All combinations of the first two candidates come first.</summary>
    private List<int[]> Vectors(Code[][] candidates)
    {
        int[] Draw(int most) => Array.ConvertAll(candidates, values => _random.Next(Math.Min(most, values.Length)));
        List<int[]> vectors = [Array.ConvertAll(candidates, values => Math.Min(1, values.Length - 1)), new int[candidates.Length]];
        vectors.AddRange(Enumerable.Range(0, MostVectors).Select(_ => Draw(2)));
        vectors.AddRange(Enumerable.Range(0, MostVectors).Select(_ => Draw(int.MaxValue)));
        return [.. vectors.DistinctBy(vector => string.Join(' ', vector)).Take(MostVectors)];
    }

    private List<int[]> Orders(int[] first)
    {
        int[] competing = [.. _actions.SelectMany(actions => actions).Distinct().Take(MostOrders / 2)];
        List<int[]> orders = [first, .. competing.Select(action => Promoted(first, action))];
        for (int draw = 0; draw < MostOrders && competing.Length > 2; draw++)
        {
            orders.Add([.. first]);
            _random.Shuffle(orders[^1]);
        }

        var contests = _modes.ConvertAll(mode => _actions[Array.IndexOf(mode, true)]);
        string Effect(int[] order) => string.Join(' ', contests.SelectMany(actions => actions.OrderBy(action => order[action])));
        return [.. orders.DistinctBy(Effect).Take(MostOrders)];
    }

    private int RandomCandidate(Policy policy, int pick) =>
        _random.Next(Math.Min(policy.Candidates[pick].Length, _random.Next(2) == 0 ? 2 : int.MaxValue));

    private Override? RandomOverride(Policy policy)
    {
        int[] deciding = [.. Enumerable.Range(0, _actions.Length).Where(location => _game.Winners[location] is null
            && (policy.Defaults.Length > 0 || (policy.Player == Player.System && _actions[location].Length > 0)))];
        if (deciding.Length == 0)
        {
            return null;
        }

        int at = Any(deciding);
        bool[]? where = _random.Next(4) switch
        {
            0 => null,
            1 => Marked([at]),
            _ => _modes.Find(mode => mode[at]),
        };
        var condition = where is not null && _random.Next(6) == 0 ? null : RandomCondition();
        int pick = _random.Next(policy.Player == Player.System && _actions[at].Length > 0 ? -1 : 0, policy.Defaults.Length);
        return new(where, condition, pick, pick == Override.Action ? Any(_actions[at]) : RandomCandidate(policy, pick));
    }

    private HalfSpace? RandomCondition()
    {
        if (_game.Size == 0)
        {
            return null;
        }

        int slot = _random.Next(_game.Size);
        var half = new HalfSpace(Direction.Axis(_game.Size, slot), 0);
        if (_game.Slots[slot].Sort != Sort.Bool)
        {
            var term = Any(_combinedTerms.Count > 0 && _random.Next(4) == 0 ? _combinedTerms : _plainTerms);
            double[] levels = Levels(term);
            double low = Any(levels);
            double high = Any(levels);
            half = new(term, low == high ? low : Between(low, high, _random.Next(11) / 10.0), _random.Next(2) == 0);
        }

        return _random.Next(2) == 0 ? half : half.Complement;
    }

    private double Nudged(HalfSpace condition)
    {
        if (!_game.Numbers.Any(slot => condition.Direction.Weights[slot] != 0))
        {
            return condition.Limit;
        }

        double span = Span(condition.Direction.Upward);
        double reach = (span > 0 ? span : 10) / (1 << _random.Next(1, 6));
        return Between(condition.Limit - reach, condition.Limit + reach, _random.NextDouble());
    }
}
