using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>What a game's comparisons suggest: terms and values worth watching, and values worth picking.</summary>
internal sealed class Landmarks
{
    private const int MostCandidates = 8;
    private const int MostTerms = 4;

    private readonly CompiledGame _game;
    private readonly List<LinearSum> _differences = [];

    // Those of the differences at which a truth value turns, and not merely a minimum or a maximum.
    private readonly HashSet<LinearSum> _decisive = [];

    public Landmarks(CompiledGame game, CancellationToken cancellation)
    {
        _game = game;
        foreach (var node in game.Nodes.Keys)
        {
            cancellation.ThrowIfCancellationRequested();
            bool compares = node.Op is (>= Op.Equal and <= Op.GreaterOrEqual) or Op.Min or Op.Max;
            if (node.Op == Op.Abs || (compares && node.Operands[0].Sort != Sort.Bool))
            {
                var right = node.Op == Op.Abs ? Expr.Number(0) : node.Operands[1];
                var cases = Cases(Expr.Subtract(node.Operands[0], right));
                _differences.AddRange(cases);
                _decisive.UnionWith(node.Sort == Sort.Bool ? cases : []);
            }
            else if (node.Op == Op.Mod)
            {
                _differences.AddRange(Cases(Expr.Subtract(node.Operands[0], Expr.Number(node.Value))));
            }
        }

        foreach (int slot in game.Numbers)
        {
            Values[Direction.Axis(game.Size, slot)] = [];
        }

        _differences.ForEach(Note);
        _differences.Where(_decisive.Contains).SelectMany(AtEndsOfInput).ToList().ForEach(Note);
        game.Game.Locations.SelectMany(location => location.Rules).SelectMany(rule => rule.Choices)
            .SelectMany(choice => choice.Update).SelectMany(RangeOfStoredControl).ToList().ForEach(Note);
        Dynamics = new(game);
        Inputs = [.. game.Game.Inputs.Select(input => Candidates(input, game.Game.InputDomain))];
        Controls = [.. game.Game.Controls.Select(control => Candidates(control, game.Game.ControlDomain))];
    }

    /// <summary>Each numeric variable and each compared term, with the values that it is compared with.</summary>
    public Dictionary<Direction, SortedSet<double>> Values { get; } = [];

    public LinearDynamics Dynamics { get; }

    public Code[][] Inputs { get; }

    public Code[][] Controls { get; }

    /// <summary>
    /// The sums that an expression can equal, with a few of its minima, maxima and conditionals resolved.
    /// </summary>
    private static List<LinearSum> Cases(Expr expression)
    {
        const int MostSteps = 12;
        List<LinearSum> sums = [LinearSum.Of(expression)];
        for (int i = 0; i < sums.Count && i < MostSteps; i++)
        {
            if (sums[i].Terms.Keys.FirstOrDefault(atom => atom.Op is Op.Min or Op.Max or Op.Ite or Op.Abs) is { } split)
            {
                var sum = sums[i];
                var last = LinearSum.Of(split.Operands[^1]);
                sums.Add(sum.Replace(split, split.Op == Op.Abs ? -last : LinearSum.Of(split.Operands[^2])));
                sums.Add(sum.Replace(split, last));
            }
        }

        return sums.FindAll(sum => sum.Terms.Keys.All(atom => atom.Op == Op.Variable));
    }

    /// <summary>What a comparison with one bounded input says of the state at both ends of its range.</summary>
    private IEnumerable<LinearSum> AtEndsOfInput(LinearSum difference) =>
        _game.Game.Inputs.Where(input => !difference[Expr.Of(input)].IsZero).ToList() is [var only]
        && ConstantRange.Of(only, _game.Game.InputDomain) is ({ } low, { } high)
            ? [difference.Replace(Expr.Of(only), low), difference.Replace(Expr.Of(only), high)]
            : [];

    private IEnumerable<LinearSum> RangeOfStoredControl(KeyValuePair<Variable, Expr> update) =>
        update.Value is { Variable: { } control, Sort: not Sort.Bool }
        && ConstantRange.Of(control, _game.Game.ControlDomain) is ({ } low, { } high)
            ? [LinearSum.Atom(Expr.Of(update.Key)) + -low, LinearSum.Atom(Expr.Of(update.Key)) + -high]
            : [];

    private void Note(LinearSum difference)
    {
        double[] weights = new double[_game.Slots.Length];
        foreach (var (atom, weight) in difference.Terms)
        {
            weights[_game.SlotOf(atom.Variable!)] = Fractions.ToDouble(weight);
        }

        if (Direction.Largest(weights.AsSpan(_game.Size)) == 0
            && Direction.Of(weights.AsSpan(0, _game.Size)) is { } term)
        {
            double value = -Fractions.ToDouble(difference.Constant) / Direction.Largest(weights);
            Values.TryAdd(term.Upward, []);
            Values[term.Upward].Add(term.Equals(term.Upward) ? value : 0 - value);
        }
    }

    /// <summary>
    /// The values at which a comparison turns: first the extreme constants, then terms, then the rest.
    /// </summary>
    private Code[] Candidates(Variable pick, Expr domain)
    {
        if (pick.Sort == Sort.Bool)
        {
            return [_game.Compile(Expr.False), _game.Compile(Expr.True)];
        }

        var self = Expr.Of(pick);
        int firstUnknown = _game.Game.Inputs.Contains(pick) ? _game.Size : _game.SlotOf(pick);
        SortedSet<Rational> turning = [];
        List<Expr> terms = [];
        if (firstUnknown > _game.Size && Dynamics.Feedforward(_game.SlotOf(pick)) is { } feedforward)
        {
            terms.Add(feedforward);
        }

        // Where a sum saturates is of no use to an opponent that has the two ends of a range.
        bool isDisturbance = firstUnknown == _game.Size && ConstantRange.Of(pick, domain) is ({ }, { });
        foreach (var difference in _differences.Where(sum => !sum[self].IsZero))
        {
            var solved = LinearSum.Atom(self) - (1 / difference[self] * difference);
            if (solved.Terms.Count == 0)
            {
                turning.Add(pick.Sort == Sort.Int ? solved.Constant.Floor() : solved.Constant);
            }
            else if ((pick.Sort == Sort.Real || solved.IsInteger)
                && (!isDisturbance || _decisive.Contains(difference))
                && solved.Terms.Keys.All(atom => _game.SlotOf(atom.Variable!) < firstUnknown))
            {
                terms.Add(solved.ToExpr());
            }
        }

        var range = Expr.And(domain.Flatten(Op.And).Where(part => part.Variables() is [var only] && only == pick));
        var constants = Constants(pick, turning, range).ConvertAll(Expr.Number);
        var ordered = constants.Take(2).Concat(terms.Distinct().Take(MostTerms)).Concat(constants.Skip(2));
        return [.. ordered.Take(MostCandidates).DefaultIfEmpty(Expr.Number(0)).Select(_game.Compile)];
    }

    private static List<Rational> Constants(Variable pick, SortedSet<Rational> turning, Expr range)
    {
        bool IsLegal(Rational value) => Valuation.Empty.With(pick, value).Satisfies(range);
        var step = pick.Sort == Sort.Int ? Rational.One : new Rational(1, 100);
        if (turning.Count == 0)
        {
            turning = [-1, 0, 1];
        }

        // The end of an open range is replaced by a value just inside it.
        List<Rational> legal = [.. turning
            .SelectMany(value => IsLegal(value) ? [value] : new[] { value - step, value + step })
            .Where(IsLegal)
            .Order()];
        if (legal is not [var low, ..])
        {
            return [];
        }

        var high = legal[^1];
        List<Rational> values = [low, high, .. legal, low - 1, high + 1];
        if (pick.Sort == Sort.Int && high - low < MostCandidates)
        {
            values.AddRange(Enumerable.Range(0, (int)(high - low).Numerator).Select(offset => low + offset));
        }
        else if (!range.IsTrue)
        {
            var middle = (low + high) / 2;
            values.Add(low < 0 && high > 0 ? 0 : pick.Sort == Sort.Int ? middle.Floor() : middle);
        }

        return [.. values.Distinct().Where(IsLegal)];
    }
}
