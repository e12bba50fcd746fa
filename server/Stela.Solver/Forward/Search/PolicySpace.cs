using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// The constant policies of a game, and the terms and values that the others are made of.
/// </summary>
internal sealed class PolicySpace
{
    private const int MostVectors = 64;
    private const int MostOrders = 48;
    private const int MostCombinedVariables = 6;
    private const int MostModes = 4;

    private readonly CompiledGame _game;
    private readonly Landmarks _landmarks;
    private readonly Random _random = new(1);

    // The actions that compete at each location, and the groups of locations at which the same ones do.
    private readonly int[][] _actions;
    private readonly List<bool[]> _modes;
    private readonly List<Direction> _plainTerms;
    private readonly List<Direction> _dynamicTerms;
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
        _dynamicTerms = [.. landmarks.Dynamics.NormalModes.Concat(Forecasts()).Except(_plainTerms)];
        _combinedTerms = [.. _dynamicTerms.Concat(Combinations()).Except(_plainTerms)];
        ModeSlots = [.. Enumerable.Range(0, game.Size).Where(slot => game.Slots[slot].Sort == Sort.Bool
            || (game.Slots[slot].Sort == Sort.Int && Span(Direction.Axis(game.Size, slot)) is > 0 and < MostModes))];
    }

    /// <summary>The variables with so few values that they act as locations do.</summary>
    public IReadOnlyList<int> ModeSlots { get; }

    public IReadOnlyList<double[]> Starts { get; }

    /// <summary>The lowest candidate for every pick, and the choices in the order of the file.</summary>
    public Policy First(Player player)
    {
        var candidates = player == Player.System ? _landmarks.Controls : _landmarks.Inputs;
        return new(player, candidates, new int[candidates.Length], [.. Enumerable.Range(0, _game.ActionCount)]);
    }

    /// <summary>The same, but it prefers each action that some rule lists first, which is often to carry on.</summary>
    public Policy Steady() => First(Player.System) with
    {
        Priorities = _game.Rules.SelectMany(rules => rules).Where(rule => rule.Choices.Length > 1)
            .Select(rule => rule.Choices[0].Action).Distinct().Reverse()
            .Aggregate(First(Player.System).Priorities, Promoted),
    };

    /// <summary>The policies that always pick the same candidates and have one order of priority.</summary>
    public IEnumerable<Policy> Constant(Player player)
    {
        var first = First(player);
        var orders = player == Player.System ? Orders(first.Priorities) : [first.Priorities];
        return Vectors(first.Candidates)
            .SelectMany(vector => orders.Select(order => first with { Defaults = vector, Priorities = order }))
            .Take(2 * MostVectors);
    }

    /// <summary>The terms that the game compares, the numeric variables first.</summary>
    public IReadOnlyList<Direction> PlainTerms => _plainTerms;

    /// <summary>The normal modes and forecasts. They are the first of the combined terms.</summary>
    public IReadOnlyList<Direction> DynamicTerms => _dynamicTerms;

    /// <summary>The groups of locations at which the same actions compete.</summary>
    public IReadOnlyList<bool[]> Modes => _modes;

    /// <summary>For each location, the actions that compete there.</summary>
    public IReadOnlyList<int[]> Rivals => _actions;

    public IReadOnlyList<Direction> CombinedTerms => _combinedTerms;

    /// <summary>
    /// The actions that compete with one that was taken at a location, or all that compete there if none was.
    /// </summary>
    public int[] Alternatives(int location, int taken)
    {
        var rules = _game.Rules[location];
        if (taken < 0 || Array.TrueForAll(rules, rule => rule.Choices.Length < 2))
        {
            return Array.FindAll(_actions[location], action => action != taken);
        }

        return [.. rules
            .Where(rule => Array.Exists(rule.Choices, choice => choice.Action == taken))
            .SelectMany(rule => rule.Choices.Select(choice => choice.Action))
            .Where(action => action != taken)];
    }

    /// <summary>The locations at which the same actions compete as at this one.</summary>
    public bool[] Mode(int location) => _modes.Find(mode => mode[location])!;

    /// <summary>The distance between the extreme values that a term starts at or is compared with.</summary>
    public double Span(Direction term) => Levels(term)[^1] - Levels(term)[0];

    public static int[] Promoted(int[] priorities, int action) =>
        [.. priorities.Select((priority, index) => index == action ? priorities.Min() - 1 : priority)];

    /// <summary>A short number near a point between two others.</summary>
    public static double Between(double low, double high, double share) =>
        Fractions.Round(low + (share * (high - low)), Fractions.Unit(high - low, 2));

    private int[] ActionsAt(int location)
    {
        // Where guards may overlap, as in a product, the choices of different rules compete too.
        var choices = _game.Rules[location]
            .SelectMany(rule => rule.Choices)
            .Where(choice => _game.Winners[choice.Target] is null);
        var listed =
            _game.Rules[location].Where(rule => rule.Choices.Length > 1).SelectMany(rule => rule.Choices).ToList();
        bool isPartitioned = listed.Count > 0 || _game.Game.Locations[location].GuardsPartition;
        int[] actions = [.. (isPartitioned ? listed : choices).Select(choice => choice.Action).Distinct().Order()];
        return actions.Length > 1 ? actions : [];
    }

    public bool[] Marked(HashSet<int> locations) =>
        [.. Enumerable.Range(0, _actions.Length).Select(locations.Contains)];

    private IEnumerable<Direction> Forecasts() => ((int[])[10, 30, 100, 3])
        .SelectMany(rounds => _plainTerms.SelectMany(term => _landmarks.Dynamics.Forecasts(term, rounds)))
        .Take(MostOrders);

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
            [.. Enumerable.Range(0, _game.Size).Select(slot =>
                sum.Contains(slot) ? 1.0 : sum.Contains(~slot) ? -1 : 0)];
        return sums.Select(sum => Direction.Of(Weights(sum))).OfType<Direction>();
    }

    /// <summary>In ascending order, the values that a term starts at or is compared with.</summary>
    public double[] Levels(Direction term)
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
                    values.UnionWith(Levels(Direction.Axis(_game.Size, slot)).Select(level =>
                        rest + (term.Weights[slot] * level)));
                }
            }

            _levels[term] = levels = [.. values];
        }

        return levels;
    }

    /// <summary>All combinations of the first two candidates come first.</summary>
    private List<int[]> Vectors(Code[][] candidates)
    {
        int[] Draw(int most) => Array.ConvertAll(candidates, values => _random.Next(Math.Min(most, values.Length)));
        List<int[]> vectors =
            [Array.ConvertAll(candidates, values => Math.Min(1, values.Length - 1)), new int[candidates.Length]];
        vectors.Add(Array.ConvertAll(
            candidates,
            values => Math.Max(0, Array.FindIndex(values, value => value.Op != Op.Constant))));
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
        string Effect(int[] order) =>
            string.Join(' ', contests.SelectMany(actions => actions.OrderBy(action => order[action])));
        return [.. orders.DistinctBy(Effect).Take(MostOrders)];
    }
}
