using Stela.Logic;

namespace Stela.Solver;

/// <summary>A guess at a set and a rank.</summary>
/// <param name="Pace">The least step that a bound was seen to take, or 1.</param>
internal sealed record Candidate(Formula States, Rank Rank, Rational Pace);

/// <summary>
/// Guesses, from the cubes that one location gained, where its region is heading. A wrong guess costs only time.
/// </summary>
internal sealed class Candidates(Reasoner reasoner, Formula invariant)
{
    private const int Memory = 128;
    private const int SumLimit = 6;

    private readonly FormulaTable _table = reasoner.Table;
    private readonly List<Formula> _older = [];
    private List<Formula>? _firstBounds;
    private Region? _last;

    /// <summary>The cubes gained last, the shortest first.</summary>
    public Formula[] Recent { get; private set; } = [];

    public int Growths { get; private set; }

    public int Successes { get; set; }

    /// <summary>
    /// Cubes that came from a loop or the cache since the last step count as recent too: an outer loop moves those.
    /// </summary>
    public void Observe(Region before, Region after)
    {
        Growths++;
        _firstBounds ??=
            (before.IsEmpty ? after : before).Formula.Literals().FindAll(literal => literal.IsNumericBound);
        var known = (_last ?? before).Cubes;
        _older.AddRange(Recent.Concat(known.TakeLast(Memory).Select(WithValuesPutIn)).Except(_older).ToList());
        _older.RemoveRange(0, Math.Max(0, _older.Count - Memory));

        // Cubes with few literals are large, so a loop that ends in one gains most.
        Recent = [.. before.Cubes
            .Concat(after.Cubes)
            .Except(known)
            .Select(WithValuesPutIn)
            .OrderBy(cube => cube.Conjuncts.Length)];
        _last = after;
    }

    public IEnumerable<Candidate> Guess(Heuristic heuristic, LoopShape shape) => heuristic == Heuristic.Slack
        ? Guess(heuristic, shape, _table.Without(invariant, _last!.Formula))
        : Recent.SelectMany(cube => Guess(heuristic, shape, cube));

    /// <summary>After a loop has freed one term of a cube, the same loop may well free the next.</summary>
    public IEnumerable<Candidate> Beyond(Formula cube, Func<Formula, bool> canMove) => cube.Conjuncts
        .Where(literal => literal.IsNumericBound && canMove(literal))
        .GroupBy(literal => literal.Term)
        .Select(bounds => Without(cube, [.. bounds]));

    private IEnumerable<Candidate> Guess(Heuristic heuristic, LoopShape shape, Formula cube)
    {
        var bounds = Array.FindAll(cube.Conjuncts, literal => literal.IsNumericBound && shape.CanMove(literal));
        return heuristic switch
        {
            _ when bounds.Length == 0 => [],
            Heuristic.Ray => CubeExtrapolation.Nearest(cube, _older) is { } family ? AlongRay(family) : [],
            Heuristic.Slack => Slacks(bounds),
            Heuristic.Distance => Distances(cube, bounds, Array.FindAll(bounds, shape.NeverRests)),
            Heuristic.MovedBound => bounds.Where(HasMoved).Select(bound => Without(cube, [bound])),
            Heuristic.Trend => bounds.SelectMany(bound => WhereFalling(cube, bound, shape)),
            Heuristic.FixedStep => WithFixedStep(cube, bounds, shape),
            _ => throw new ArgumentOutOfRangeException(nameof(heuristic)),
        };
    }

    private bool HasMoved(Formula bound) => !_older.Exists(other => other.Conjuncts.Contains(bound));

    private Candidate Without(Formula cube, Formula[] bounds) =>
        new(_table.And(cube.Conjuncts.Except(bounds)), Anchored(new([.. bounds.Select(bound => bound.Excess)])), 1);

    /// <summary>Terms that never rest must be mastered together. The others may be able to wait their turn.</summary>
    private IEnumerable<Candidate> Distances(Formula cube, Formula[] all, Formula[] restless) => new[] { all, restless }
        .DistinctBy(bounds => bounds.Length)
        .Where(bounds => bounds.Length <= SumLimit && bounds.Any(bound => bound.Term != bounds[0].Term))
        .Select(bounds => ByDistance(cube, bounds));

    /// <summary>Measured from the middle of each range, so that the rank still falls near the cube's faces.</summary>
    private Candidate ByDistance(Formula cube, Formula[] bounds)
    {
        Affine FromMiddle(Formula bound)
        {
            var halfWidth = Array.Find(bounds, other => other.Term == bound.Term && other != bound) is { } opposite
                ? (bound.Bound - opposite.Bound).Abs() / 2
                : 0;
            return bound.Excess + (bound.Term.IsInteger ? halfWidth.Floor() : halfWidth);
        }

        return Without(cube, bounds) with { Rank = new([.. bounds.Select(FromMiddle)], isSum: true) };
    }

    /// <summary>
    /// Counts from where the bounds first stood. The proof is the same, and people read <c>23 - pos</c>, not <c>21 -
    /// pos</c>.
    /// </summary>
    private Rank Anchored(Rank rank)
    {
        Rational Travelled(Affine excess) =>
            _firstBounds!
                .Select(first => first.Excess - excess)
                .Where(gap => gap.IsConstant)
                .Select(gap => gap.Constant)
                .Append(0)
                .Max();
        return rank.RaisedBy(rank.Excesses.Min(Travelled));
    }

    private IEnumerable<Candidate> WhereFalling(Formula cube, Formula bound, LoopShape shape) =>
        shape.Falling(bound.Excess).Select(falling => Without(_table.And(cube, falling), [bound]));

    private IEnumerable<Candidate> Slacks(Formula[] bounds)
    {
        var slacks = bounds.Select(bound => -1 * bound.Excess).ToList();
        var ofVariables =
            slacks.Where(slack => slack.Vars.Length == 1).Aggregate(Affine.Of(0), (sum, slack) => sum + slack);
        return slacks
            .Prepend(ofVariables)
            .Where(rank => !rank.IsConstant)
            .Distinct()
            .Select(rank => new Candidate(_table.True, new([rank]), 1));
    }

    /// <summary>
    /// The cubes <c>x = step</c> and <c>x = 2·step</c> have no linear union, but for one value of the step they have.
    /// </summary>
    private IEnumerable<Candidate> WithFixedStep(Formula cube, Formula[] bounds, LoopShape shape)
    {
        if (CubeExtrapolation.Nearest(cube, _older) is not null)
        {
            yield break;
        }

        foreach (var step in bounds.SelectMany(bound => bound.Vars).Distinct())
        {
            foreach (var value in shape.LikelySteps(step))
            {
                var substitution = Substitution.Of(_table, step, Affine.Of(value));
                Formula Fix(Formula states) =>
                    _table.And(_table.IsZero(Affine.Of(step) - value), substitution.Apply(states));
                var found = CubeExtrapolation.Nearest(Fix(cube), _older.Select(Fix));
                foreach (var candidate in found is null ? [] : AlongRay(found))
                {
                    yield return candidate;
                }
            }
        }
    }

    private IEnumerable<Candidate> AlongRay(CubeExtrapolation extrapolation)
    {
        var pace = extrapolation.Steps.Where(step => step.Sign > 0).Min();
        var rank = Anchored(extrapolation.StepsNeeded());
        yield return new(extrapolation.Ray(reasoner, Sort.Real), rank, pace);

        if (extrapolation.Steps.Any(step => step < -1) && extrapolation.Literals.All(literal => literal.Term.IsInteger))
        {
            yield return new(extrapolation.Ray(reasoner, Sort.Int), rank, pace);
        }
    }

    /// <summary>With <c>speed = 1</c> put in, <c>x + speed ≥ 5</c> and <c>x + 2·speed ≥ 5</c> have one shape.</summary>
    private Formula WithValuesPutIn(Formula cube)
    {
        var literals = cube.Conjuncts;
        for (int i = 1; i < literals.Length; i++)
        {
            var upper = literals[i - 1];
            var lower = literals[i];
            if (upper.Pins(lower)
                && upper.Vars is [var pinned]
                && Array.Exists(literals, other => other.Vars.Length > 1 && other.Mentions(pinned)))
            {
                cube = _table.And(upper, lower, Substitution.Of(_table, pinned, Affine.Of(upper.Bound)).Apply(cube));
            }
        }

        return cube;
    }
}
