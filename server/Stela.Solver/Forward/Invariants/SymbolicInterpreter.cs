using System.Runtime.InteropServices;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// Symbolic execution over affine forms, each the weights of the coordinates and then a constant. A comparison that can
/// go either way goes one way, and the other is kept as a path to run later.
/// </summary>
internal sealed class SymbolicInterpreter : Interpreter<double[]>
{
    private const int MostQuotients = 3;

    private readonly WorkMeter _meter;
    private readonly Player _opponent;
    private readonly bool[] _isInteger;
    private readonly Constraint[] _booleanRanges;
    private readonly double[][] _coordinates;

    private readonly ConstantRange[] _ranges;
    private readonly List<int> _decisions = [];
    private readonly List<Constraint> _constraints = [];
    private readonly List<(double[] Dividend, double Divisor)> _quotients = [];
    private readonly Stack<PathPrefix> _waiting = [];
    private BoundedCell _source = null!;
    private int _firstCondition;
    private int _position;

    public SymbolicInterpreter(CompiledGame game, Player opponent, WorkMeter meter)
        : base(game)
    {
        _meter = meter;
        _opponent = opponent;
        int quotients = Math.Min(MostQuotients, game.Nodes.Keys.Count(node => node.Op is Op.Div or Op.Mod));
        Sort[] sorts =
        [
            .. game.Game.Variables.Concat(game.Picks(opponent)).Select(variable => variable.Sort),
            .. Enumerable.Repeat(Sort.Int, quotients),
        ];
        Size = sorts.Length;
        Solver = new(Size, meter);
        _isInteger = Array.ConvertAll(sorts, sort => sort != Sort.Real);
        _coordinates = [.. Enumerable.Range(0, Size).Select(index => Direction.Axis(Size + 1, index).Weights)];
        var domain = opponent == Player.System ? game.Game.ControlDomain : game.Game.InputDomain;
        var ranges = game.Picks(opponent).Select(pick => ConstantRange.Of(pick, domain));
        _ranges = [.. ranges, .. new ConstantRange[quotients]];
        _booleanRanges = [.. Enumerable.Range(0, Size).Where(index => sorts[index] == Sort.Bool).SelectMany(ZeroOrOne)];
    }

    /// <summary>The number of coordinates.</summary>
    public int Size { get; }

    public DualSimplex Solver { get; }

    /// <summary>What holds on the current path.</summary>
    public Constraint[] Constraints => [.. _constraints];

    /// <summary>Whether the current path has turned out to hold no state, so that its end means nothing.</summary>
    public bool IsPathEmpty { get; private set; }

    /// <summary>Told where the comparisons turn that went both ways.</summary>
    public Action<HalfSpace>? Forked { get; set; }

    /// <summary>
    /// Runs a round once for each path that begins with the prefix and that a state of the source can take.
    /// </summary>
    public void Explore(BoundedCell source, PathPrefix prefix, Action round)
    {
        _source = source;
        _waiting.Clear();
        _waiting.Push(prefix);
        Constraint[] cell = [.. source.Cell.Select(ToConstraint), .. _booleanRanges];
        while (_waiting.TryPop(out var path))
        {
            _decisions.Clear();
            _decisions.AddRange(path.Decisions);
            _constraints.Clear();
            _constraints.AddRange(source.Bounds);
            _constraints.AddRange(cell);
            _firstCondition = _constraints.Count;
            _constraints.AddRange(path.Conditions);
            _quotients.Clear();
            _position = 0;
            IsPathEmpty = false;
            Array.Copy(_coordinates, Slots, Game.Size);
            Array.Copy(_coordinates, Game.Size, Slots, Game.FirstSlot(_opponent), Game.Picks(_opponent).Count);
            Changed(null);
            Evaluations = 0;
            round();
            _meter.Charge(50 + (Evaluations * 10));
        }
    }

    /// <summary>Each of the numbers below the count, on a path of its own.</summary>
    public int Choose(int count)
    {
        if (_position == _decisions.Count)
        {
            for (int other = count - 1; other > 0 && !IsPathEmpty; other--)
            {
                _waiting.Push(new([.. _decisions, other], [.. _constraints[_firstCondition..]]));
            }

            _decisions.Add(0);
        }

        return _decisions[_position++];
    }

    public override double[] Constant(double value)
    {
        double[] form = new double[Size + 1];
        form[Size] = value;
        return form;
    }

    public override double[] Sum(double[] a, double factor, double[] b)
    {
        double[] sum = new double[Size + 1];
        for (int i = 0; i <= Size; i++)
        {
            double value = a[i] + (factor * b[i]);
            sum[i] = Math.Abs(value) <= 1e-13 * Math.Abs(a[i]) ? 0 : value;
        }

        return sum;
    }

    public override bool IsBelow(double[] a, double[] b, bool isStrict = false)
    {
        double[] difference = Sum(a, -1, b);
        if (Direction.Largest(difference.AsSpan(0, Size)) == 0)
        {
            return Extended.Of(difference[Size]).Implies(Extended.Of(0, isStrict));
        }

        if (_position == _decisions.Count)
        {
            _decisions.Add(IsPathEmpty || Branch(difference, isStrict) ? 1 : 0);
        }

        return _decisions[_position++] == 1;
    }

    protected override double[] Quotient(double[] dividend, double divisor)
    {
        // A value that wraps round has one of three quotients, and each is a case. Others get a coordinate.
        bool IsUnder(int multiple) => IsBelow(dividend, Constant(multiple * divisor), isStrict: true);
        if (Direction.Largest(dividend.AsSpan(0, Size)) == 0)
        {
            return Constant(Math.Floor(Math.Round(dividend[Size]) / divisor));
        }

        if (!IsUnder(-1) && IsUnder(2))
        {
            return Constant(IsUnder(0) ? -1 : IsUnder(1) ? 0 : 1);
        }

        int first = Game.Size + Game.Picks(_opponent).Count;
        int index = _quotients.FindIndex(known => known.Divisor == divisor && known.Dividend.SequenceEqual(dividend));
        if (index < 0)
        {
            index = first + _quotients.Count < Size ? _quotients.Count : throw new AbandonedException();
            _quotients.Add((dividend, divisor));

            // While a prefix is run again, its conditions already hold these.
            if (_position == _decisions.Count)
            {
                double[] remainder = Sum(dividend, -divisor, _coordinates[first + index]);
                _constraints.Add(ToConstraint(Sum(Constant(0), -1, remainder), isStrict: false));
                _constraints.Add(ToConstraint(Sum(remainder, -1, Constant(divisor)), isStrict: true));
            }
        }

        return _coordinates[first + index];
    }

    private IEnumerable<Constraint> ZeroOrOne(int index)
    {
        var axis = Direction.Axis(Size, index);
        return [new(axis.Weights, Extended.Of(1)), new(axis.Opposite.Weights, Extended.Of(0))];
    }

    /// <summary>Decides whether a form is negative on this path, and keeps the other outcome for later.</summary>
    private bool Branch(double[] form, bool isStrict)
    {
        var yes = ToConstraint(form, isStrict);
        var no = ToConstraint(Sum(Constant(0), -1, form), !isStrict);
        var againstNo = Refute(no);

        // Between two integers there is a gap, in which all that is left of a path may lie.
        bool hasGap = yes.Bound.Real + no.Bound.Real < 0;
        var againstYes = againstNo is null || hasGap ? Refute(yes) : null;
        if (againstNo is not null && againstYes is not null)
        {
            PutOff(no, 0, againstNo);
            PutOff(yes, 1, againstYes);
            IsPathEmpty = true;
            return true;
        }

        bool outcome = againstYes is null;
        if (PutOff(outcome ? no : yes, outcome ? 0 : 1, againstNo ?? againstYes))
        {
            _constraints.Add(outcome ? yes : no);
            NoteFork(form, isStrict);
        }

        return outcome;
    }

    /// <summary>Keeps a path for later. False if no state takes it, however far the bounds rise.</summary>
    private bool PutOff(Constraint condition, int decision, Combination? conflict)
    {
        if (conflict is not null && !Array.Exists(conflict.Constraints, constraint => constraint is TemplateBound))
        {
            return false;
        }

        PathPrefix prefix = new([.. _decisions, decision], [.. _constraints[_firstCondition..], condition]);
        if (conflict is null)
        {
            _waiting.Push(prefix);
        }
        else
        {
            _source.Blocked.Add(new(prefix, [.. _constraints, condition], conflict));
        }

        return true;
    }

    /// <summary>A comparison that reads the opponent's picks is decided beyond the two ends of their range.</summary>
    private void NoteFork(double[] form, bool isStrict)
    {
        var weights = form.AsSpan(0, Game.Size);
        if (Forked is null || Direction.Of(weights) is not { } term)
        {
            return;
        }

        foreach (int sign in (int[])[1, -1])
        {
            double rest = form[Size];
            for (int index = Game.Size; index < Size; index++)
            {
                var range = _ranges[index - Game.Size];
                var end = sign * form[index] > 0 ? range.High : range.Low;
                rest += form[index] == 0 ? 0 : end is { } value ? form[index] * Fractions.ToDouble(value) : double.NaN;
            }

            if (double.IsFinite(rest))
            {
                Forked(new(term, Fractions.Simplest(-rest / Direction.Largest(weights)), isStrict));
            }
        }
    }

    private Combination? Refute(Constraint condition)
    {
        _constraints.Add(condition);
        var conflict = Solver.Maximise([], CollectionsMarshal.AsSpan(_constraints)) ? null : Solver.Conflict();
        _constraints.RemoveAt(_constraints.Count - 1);
        return conflict;
    }

    private Constraint ToConstraint(HalfSpace half)
    {
        double[] form = Constant(-half.Limit);
        half.Direction.Weights.CopyTo(form, 0);
        return ToConstraint(form, half.IsStrict);
    }

    /// <summary>That the form is at most zero, or below it. Over integers the bound is rounded down.</summary>
    private Constraint ToConstraint(double[] form, bool isStrict)
    {
        double largest = Direction.Largest(form.AsSpan(0, Size));
        double[] weights = new double[Size];
        bool isInteger = true;
        for (int i = 0; i < Size; i++)
        {
            weights[i] = form[i] / largest;
            isInteger &= _isInteger[i] || form[i] == 0;
        }

        double limit = -form[Size] / largest;
        double scale = isInteger ? Fractions.CommonDenominator(weights, 1e6) : double.PositiveInfinity;
        if (!double.IsFinite(scale))
        {
            return new(weights, Extended.Of(limit, isStrict));
        }

        return new(weights, Extended.Of(Math.Floor((limit * scale) + (isStrict ? -1e-6 : 1e-6)) / scale));
    }
}
