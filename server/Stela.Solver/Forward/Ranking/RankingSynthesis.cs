using System.Runtime.InteropServices;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>An affine function of the variables.</summary>
internal sealed record AffineRank(Rational[] Weights, Rational Constant);

/// <summary>
/// One level of a lexicographic ranking. No transition raises it, and those that are <paramref name="Falling"/> start
/// at 1 or more and lower it by <see cref="Decrease"/> or more.
/// </summary>
/// <param name="Reasons">What these facts rest on.</param>
internal sealed record RankingLevel(
    Dictionary<BoundedCell, AffineRank> Ranks,
    HashSet<Transition> Falling,
    List<Combination> Reasons)
{
    public static Rational Decrease { get; } = new(1, 2);
}

/// <summary>
/// Finds an affine function for each abstract state that no transition raises and as many as possible lower. It is a
/// linear program over the weights, whose constraints are the vertices and rays of the transitions, added as they are
/// violated.
/// </summary>
internal sealed class RankingSynthesis
{
    private const int MostRounds = 80;
    private const int MostUnknowns = 700;

    // Small weights are preferred, but far less than one more falling transition.
    private const double WeightCost = 1e-6;
    private const double ConstantCost = 1e-9;

    private readonly CompiledGame _game;
    private readonly AbstractGraph _graph;
    private readonly WorkMeter _meter;
    private readonly List<BoundedCell> _states;
    private readonly List<Transition> _transitions;

    // The unknowns: two parts of each weight, a constant for each state, and each transition's shortfall from falling
    // by 1.
    private readonly Dictionary<BoundedCell, (int Weights, int Constant)> _columns = [];
    private readonly int _firstShortfall;
    private readonly int _count;
    private readonly List<Constraint> _cuts = [];

    /// <param name="transitions">Those that should lower the function.</param>
    /// <param name="others">Those that merely must not raise it.</param>
    /// <param name="sharesWeights">Whether the cells of one location differ in their constants only.</param>
    public RankingSynthesis(
        CompiledGame game,
        AbstractGraph graph,
        List<BoundedCell> states,
        List<Transition> transitions,
        List<Transition> others,
        bool sharesWeights,
        WorkMeter meter)
    {
        _game = game;
        _graph = graph;
        _meter = meter;
        _states = states;
        _transitions = [.. transitions, .. others];
        Dictionary<int, int> groups = [];
        foreach (var (index, state) in states.Index())
        {
            int key = sharesWeights ? state.Location : index;
            groups.TryAdd(key, groups.Count);
            _columns[state] = (states.Count + (groups[key] * 2 * game.Numbers.Length), index);
        }

        _firstShortfall = states.Count + (groups.Count * 2 * game.Numbers.Length);
        _count = _firstShortfall + transitions.Count;
    }

    /// <param name="isBoundedEverywhere">Whether to ask for a lower bound also where the rank need not fall.</param>
    public RankingLevel? Find(bool isBoundedEverywhere)
    {
        if (Solve(isBoundedEverywhere) is not { } solution
            || Confirm(solution, value => Fractions.Nearest(value, 1e-9)) is not { } exact)
        {
            return null;
        }

        // Unrelated denominators make a proof many times slower to check.
        var rounded = ((int[])[1, 10, 1000, 100_000])
            .Select(grid => Confirm(solution, value => new(new(Math.Round(value * grid)), grid)));
        return rounded.FirstOrDefault(level => level?.Falling.Count >= exact.Falling.Count) ?? exact;
    }

    /// <summary>The weights of the variables in each state, for a function that need not be bounded.</summary>
    public Dictionary<BoundedCell, double[]>? FindWeights() => Solve(isBoundedEverywhere: false) is { } solution
        ? _states.ToDictionary(state => state, state => RankOf(state, solution)[..^1])
        : null;

    private double[]? Solve(bool isBoundedEverywhere)
    {
        if (_count > MostUnknowns)
        {
            return null;
        }

        var program = new DualSimplex(_count, _meter, isNonNegative: true);
        double[] objective = new double[_count];
        for (int i = 0; i < _count; i++)
        {
            objective[i] = i >= _firstShortfall ? -1 : i < _states.Count ? -ConstantCost : -WeightCost;
            double[] row = new double[_count];
            row[i] = -1;
            _cuts.Add(new(row, default));
            if (i >= _firstShortfall)
            {
                row[i] = 1;
                _cuts.Add(new(row, Extended.Of(1)));
            }
        }

        bool isSolved = program.Maximise(objective, CollectionsMarshal.AsSpan(_cuts));
        for (int round = 0; isSolved && round < MostRounds; round++)
        {
            double[] solution = [.. program.Point.Select(value => value.Real)];
            if (solution.Skip(_firstShortfall).All(shortfall => shortfall > 0.4))
            {
                return null;
            }

            int before = _cuts.Count;
            for (int index = 0; index < _transitions.Count; index++)
            {
                CutIfRaised(index, solution);
                if (isBoundedEverywhere)
                {
                    CutIfUnbounded(_transitions[index], solution);
                }
            }

            if (_cuts.Count == before)
            {
                return solution;
            }

            isSolved = program.Resume(CollectionsMarshal.AsSpan(_cuts));
        }

        return null;
    }

    /// <summary>The weight of each variable, and last the constant.</summary>
    private double[] RankOf(BoundedCell state, double[] solution)
    {
        var (weights, constant) = _columns[state];
        double[] rank = new double[_game.Size + 1];
        for (int i = 0; i < WeightCount(state); i++)
        {
            double weight = solution[weights + (2 * i)] - solution[weights + (2 * i) + 1];
            rank[_game.Numbers[i]] = Math.Abs(weight) < 1e-10 ? 0 : weight;
        }

        rank[^1] = solution[constant];
        return rank;
    }

    /// <summary>The most that a transition adds to the rank.</summary>
    private Combination Rise(Transition transition, double[] before, double[] after)
    {
        double[] change = transition.After(after, _graph.Size);
        for (int slot = 0; slot < _game.Size; slot++)
        {
            double difference = change[slot] - before[slot];
            change[slot] = Math.Abs(difference) < 1e-9 * Math.Abs(before[slot]) ? 0 : difference;
        }

        return Maximise(change, change[^1] + after[^1] - before[^1], transition);
    }

    /// <summary>The most that the rank is below zero before a transition.</summary>
    private Combination Depth(Transition transition, double[] rank) =>
        Maximise(Array.ConvertAll(rank[..^1], weight => -weight), -rank[^1], transition);

    private Combination Maximise(double[] objective, double constant, Transition transition) =>
        _graph.Solver.Maximise(objective, transition.Constraints)
            ? _graph.Solver.Optimum(constant)
            : throw new AbandonedException();

    private void CutIfRaised(int index, double[] solution)
    {
        var transition = _transitions[index];
        double[] before = RankOf(transition.Source, solution);
        var rise = Rise(transition, before, RankOf(transition.Target, solution)).Value;
        int shortfall = _firstShortfall + index;
        double fall = shortfall < _count ? 1 - solution[shortfall] : 0;
        if (rise.IsFinite && rise.Real + fall < 1e-6 + (1e-9 * Direction.Largest(before)))
        {
            return;
        }

        double[] point = rise.IsFinite ? [.. _graph.Solver.FinitePoint(transition.Constraints), 1] : [.. Ray(), 0];
        double[] row = new double[_count];
        AddRank(
            row,
            transition.Target,
            Array.ConvertAll(transition.Update, form => Direction.Dot(form, point)),
            point[^1],
            1);
        AddRank(row, transition.Source, point, point[^1], -1);
        if (shortfall < _count)
        {
            row[shortfall] = -point[^1];
        }

        _cuts.Add(new(row, Extended.Of(shortfall < _count ? -point[^1] : 0)));
    }

    private void CutIfUnbounded(Transition transition, double[] solution)
    {
        if (!Depth(transition, RankOf(transition.Source, solution)).Value.IsFinite)
        {
            double[] row = new double[_count];
            AddRank(row, transition.Source, Ray(), 0, -1);
            _cuts.Add(new(row, default));
        }
    }

    /// <summary>Before the start and after a loss there are no variables, so the function is a constant.</summary>
    private int WeightCount(BoundedCell state) =>
        state == _graph.Entry || state == _graph.Loss ? 0 : _game.Numbers.Length;

    private double[] Ray() => [.. _graph.Solver.Point.Select(value => value.Huge)];

    private void AddRank(double[] row, BoundedCell state, double[] point, double unit, int sign)
    {
        var (weights, constant) = _columns[state];
        row[constant] += sign * unit;
        for (int i = 0; i < WeightCount(state); i++)
        {
            int column = weights + (2 * i);
            double sum = row[column] + (sign * point[_game.Numbers[i]]);
            row[column] = Math.Abs(sum) < 1e-10 ? 0 : sum;
            row[column + 1] = 0 - row[column];
        }
    }

    /// <summary>Turns the solution into fractions, and finds what holds of those.</summary>
    private RankingLevel? Confirm(double[] solution, Converter<double, Rational> toFraction)
    {
        var exact = _states.ToDictionary(
            state => state,
            state => Array.ConvertAll(RankOf(state, solution), toFraction));
        double[] Rank(BoundedCell state) => Array.ConvertAll(exact[state], Fractions.ToDouble);

        HashSet<Transition> falling = new(ReferenceEqualityComparer.Instance);
        List<Combination> reasons = [];
        double deepest = 0;
        foreach (var transition in _transitions)
        {
            var rise = Rise(transition, Rank(transition.Source), Rank(transition.Target));
            if (rise.Value.Exceeds(Extended.Of(1e-7)))
            {
                return null;
            }

            reasons.Add(rise);
            if (rise.Value.Real < -0.55 && Depth(transition, Rank(transition.Source)) is { Value.IsFinite: true } depth)
            {
                falling.Add(transition);
                reasons.Add(depth);
                deepest = Math.Max(deepest, depth.Value.Real);
            }
        }

        var shift = Fractions.Nearest(Math.Ceiling(deepest) + 2, 0);
        var ranks =
            exact.ToDictionary(pair => pair.Key, pair => new AffineRank(pair.Value[..^1], pair.Value[^1] + shift));
        return falling.Count == 0 ? null : new(ranks, falling, reasons);
    }
}
