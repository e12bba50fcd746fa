using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// The updates as matrices, with saturations left out. They show the terms in which a plant with drag, lag or delay
/// is simple.
/// </summary>
internal sealed class LinearDynamics
{
    private const int MostVariables = 16;
    private const int MostMatrices = 8;
    private const double Noise = 1e-9;

    private readonly CompiledGame _game;

    // A matrix has a row for each variable, with a weight for each slot and last a constant.
    private readonly List<double[][]> _matrices = [];

    // The variables that the system moves directly, by a control or by its choice.
    private readonly HashSet<int> _actuated = [];

    public LinearDynamics(CompiledGame game)
    {
        _game = game;
        if (game.Numbers.Length <= MostVariables)
        {
            FindMatrices();
        }

        NormalModes = [.. _matrices.SelectMany(LeftEigenvectors).Where(IsCompound).Distinct()];
    }

    /// <summary>
    /// The sums of several variables whose next value depends on no other term, such as the stock with all that is on
    /// order, or the place where a coasting vehicle stops. Those that do not decay come first.
    /// </summary>
    public List<Direction> NormalModes { get; }

    /// <summary>How much a term moves for each unit of a control.</summary>
    public double Gain(Direction term, int control) =>
        _matrices.Select(matrix => After(term, matrix)[control]).FirstOrDefault(gain => gain != 0);

    /// <summary>Where a term that other variables drive would be after some rounds at its present rate.</summary>
    public IEnumerable<Direction> Forecasts(Direction term, int rounds) => _matrices
        .Select(matrix => Change(term, matrix))
        .Where(change => Math.Abs(Direction.Dot(change, term.Weights)) < Noise)
        .Select(change => Direction.Of([.. change.Select((rate, slot) => term.Weights[slot] + (rounds * rate))]))
        .OfType<Direction>()
        .Select(forecast => forecast.Upward)
        .Where(IsCompound)
        .Distinct();

    /// <summary>
    /// The state nearest to another in which one variable has a given value, and what the system does not move
    /// directly is at rest under middling inputs.
    /// </summary>
    public double[] Equilibrium(double[] near, int slot, double value)
    {
        // An equation is a form over the variables and a constant that must be zero.
        List<double[]> equations = [[.. Direction.Axis(_game.Size, slot).Weights, -value]];
        foreach (int row in _matrices.Count > 0 ? _game.Numbers.Except(_actuated) : [])
        {
            double[] form = _matrices[0][row];
            double drift = _game.Game.Inputs.Select((input, pick) => form[_game.Size + pick] * Middle(input)).Sum();
            equations.Add([.. form[.._game.Size], form[^1] + drift]);
            equations[^1][row] -= 1;
        }

        return Matrices.Project(near, equations);
    }

    /// <summary>The value of a control that cancels what the inputs add to a term, if there is one.</summary>
    public Expr? Feedforward(int control)
    {
        var terms = NormalModes.Concat(_game.Numbers.Select(slot => Direction.Axis(_game.Size, slot)));
        foreach (double[] next in terms.SelectMany(term => _matrices.Select(matrix => After(term, matrix))))
        {
            var inputs = Enumerable.Range(_game.Size, _game.Game.Inputs.Count)
                .Where(slot => next[slot] != 0 && next[control] != 0)
                .Select(slot => KeyValuePair.Create(
                    Expr.Of(_game.Slots[slot]),
                    Fractions.Nearest(-next[slot] / next[control])));
            var sum = new LinearSum(inputs);
            if (sum.Terms.Count > 0 && (sum.IsInteger || _game.Slots[control].Sort == Sort.Real))
            {
                return sum.ToExpr();
            }
        }

        return null;
    }

    private static bool IsCompound(Direction term) => term.Weights.Count(weight => weight != 0) > 1;

    private double Middle(Variable input) => ConstantRange.Of(input, _game.Game.InputDomain) is ({ } low, { } high)
        ? Fractions.ToDouble((low + high) / 2)
        : 0;

    private void FindMatrices()
    {
        // Operands are compiled before their node, so one pass in order is enough.
        double[][] forms = new double[_game.Nodes.Count][];
        foreach (var code in _game.Nodes.Values.OrderBy(code => code.Id))
        {
            forms[code.Id] = Linearised(code, Array.ConvertAll(code.Operands, operand => forms[operand.Id]));
        }

        var rules = _game.Rules.Where((_, location) => _game.Winners[location] is null).SelectMany(rules => rules);
        foreach (var choices in rules.Select(rule => rule.Choices))
        {
            _actuated.UnionWith(_game.Numbers.Where(slot => Array.Exists(
                choices,
                choice => choice.Update[slot].Level == 2 || choice.Update[slot].Id != choices[0].Update[slot].Id)));
        }

        var actions = rules.SelectMany(rule => rule.Choices).DistinctBy(choice => choice.Action);
        foreach (var choice in actions.TakeWhile(_ => _matrices.Count < MostMatrices))
        {
            double[][] matrix = Array.ConvertAll(choice.Update, code => forms[code.Id]);
            bool IsSame(double[][] other) =>
                other.Zip(matrix).All(rows => rows.First.AsSpan(..^1).SequenceEqual(rows.Second.AsSpan(..^1)));
            bool isCoupled = _game.Numbers.Any(row =>
                matrix[row][..^1].Where((weight, slot) => weight != 0 && slot != row).Any());
            if (isCoupled && !_matrices.Exists(IsSame))
            {
                _matrices.Add(matrix);
            }
        }
    }

    private double[] Linearised(Code code, double[][] operands)
    {
        int slots = _game.Slots.Length + 1;
        static (int, int) Reach(double[] form) =>
            (form[..^1].Count(weight => weight != 0), Array.FindLastIndex(form[..^1], weight => weight != 0));
        return code.IsBool ? new double[slots] : code.Op switch
        {
            Op.Variable => Direction.Axis(slots, code.Slot).Weights,
            Op.Constant => [.. new double[slots - 1], code.Value],
            Op.Add => [.. Enumerable.Range(0, slots).Select(slot => operands.Sum(form => form[slot]))],
            Op.Scale => Array.ConvertAll(operands[0], weight => code.Value * weight),
            Op.Mod => operands[0],
            Op.Min or Op.Max or Op.Ite => operands.TakeLast(2).MaxBy(Reach)!,
            _ => new double[slots],
        };
    }

    private double[] After(Direction term, double[][] matrix) => [.. Enumerable.Range(0, _game.Slots.Length)
        .Select(slot => Fractions.Tidy(_game.Numbers.Sum(row => term.Weights[row] * matrix[row][slot])))];

    private double[] Change(Direction term, double[][] matrix) =>
        [.. After(term, matrix).Zip(term.Weights, (after, before) => Fractions.Tidy(after - before))];

    private IEnumerable<Direction> LeftEigenvectors(double[][] matrix)
    {
        foreach (double eigenvalue in Eigenvalues(matrix).Where(value => value > 0).Distinct().OrderDescending())
        {
            double[][] transposed = [.. _game.Numbers.Select(column =>
                Array.ConvertAll(_game.Numbers, row => matrix[row][column] - (row == column ? eigenvalue : 0)))];
            foreach (double[] vector in Matrices.NullSpace(transposed))
            {
                double[] weights = new double[_game.Size];
                foreach (var (index, slot) in _game.Numbers.Index())
                {
                    weights[slot] = vector[index] / Direction.Largest(vector);
                }

                // An irrational direction is still of use when it is rounded.
                var direction = Direction.Of(weights) is { Scale: <= 1e5 } exact
                    ? exact
                    : Direction.Of(Array.ConvertAll(weights, weight => Math.Round(weight, 3)));
                if (direction is not null)
                {
                    yield return direction.Upward;
                }
            }
        }
    }

    /// <summary>The real eigenvalues, if no more than two variables drive each other, and else some guesses.</summary>
    private IEnumerable<double> Eigenvalues(double[][] matrix)
    {
        yield return 1;
        foreach (int first in _game.Numbers)
        {
            yield return matrix[first][first];
            foreach (int second in _game.Numbers.Where(slot => slot > first))
            {
                double coupling = matrix[first][second] * matrix[second][first];
                double mean = (matrix[first][first] + matrix[second][second]) / 2;
                double discriminant = Math.Pow(matrix[first][first] - mean, 2) + coupling;
                if (coupling != 0 && discriminant >= 0)
                {
                    yield return mean + Math.Sqrt(discriminant);
                    yield return mean - Math.Sqrt(discriminant);
                }
            }
        }
    }
}
