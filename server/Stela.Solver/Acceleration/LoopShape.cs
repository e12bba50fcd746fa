using System.Numerics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Grows a set that holds a loop's hypothesis, up to the last step, which is taken at the heads. It may stop as soon as
/// it has enough.
/// </summary>
internal delegate void LoopBody(UnderApproximation hypothesis, Func<bool> hasEnough);

/// <summary>A way to come back: where the rank is compared, and how to find the states that return there.</summary>
internal sealed class LoopShape(ScheduledLoop row, int[] heads, Arena arena, Func<int, bool> isInside, LoopBody body)
{
    private Rational? _grain;
    private UnderApproximation? _withoutLoop;

    public ScheduledLoop Row { get; } = row;

    public int[] Heads { get; } = heads;

    public LoopBody Body { get; } = body;

    /// <summary>
    /// A unit that divides each constant which the loop adds or tests, so additive progress is a multiple of it.
    /// </summary>
    public Rational Grain =>
        _grain ??= new(1, Constants().Aggregate(BigInteger.One, (all, next) => Rational.Lcm(all, next.Denominator)));

    private IEnumerable<Branch> Branches =>
        Enumerable.Range(0, arena.Count).Where(isInside).SelectMany(location => arena.Branches[location]);

    private List<Move> Moves =>
        field ??= [.. Branches.SelectMany(branch => branch.Moves).Where(move => isInside(move.Target)).Distinct()];

    /// <summary>The loop's updates, and the same with each bounded input or control at an end of its range.</summary>
    private List<Substitution> Updates => field ??=
    [
        .. Moves.Select(move => move.Update)
            .Concat(Branches.SelectMany(branch => branch.Moves
                .Where(move => isInside(move.Target))
                .SelectMany(move => ExtremeUpdates.Of(arena, branch, move))))
            .Distinct(),
    ];

    private Var[] Moving => field ??=
    [
        .. Moves.SelectMany(move => move.Update.Numbers)
            .Where(assignment => assignment.Value is not [{ Value.IsConstant: true }])
            .Select(assignment => assignment.Key)
            .Distinct(),
    ];

    /// <summary>What the body gains at the first head with no hypothesis. Plain steps will find that too.</summary>
    public UnderApproximation WithoutLoop(UnderApproximation won)
    {
        if (_withoutLoop is null)
        {
            _withoutLoop = won.Fork();
            Body(_withoutLoop, () => false);
            _withoutLoop.Include(Heads[0], _withoutLoop.Predecessor(Heads[0]));
        }

        return _withoutLoop;
    }

    /// <summary>For each update of the loop that has one, a set in which it lowers the term for good.</summary>
    public IEnumerable<Formula> Falling(Affine term) =>
        Updates
            .Select(update => FallingTrend.Where(arena.Reasoner.Table, term, update, arena.RoundVars))
            .OfType<Formula>()
            .Distinct();

    /// <summary>Whether the loop has no way to change other variables and leave the literal's alone.</summary>
    public bool NeverRests(Formula literal) =>
        Moves.TrueForAll(move => move.Update.Changed.Length == 0 || literal.MentionsAny(move.Update.Changed));

    /// <summary>A variable that is only ever set to constants makes no rank.</summary>
    public bool CanMove(Formula literal) => literal.MentionsAny(Moving);

    /// <summary>
    /// For a variable that the loop leaves alone: the constants that the game assigns to it, and both unit steps.
    /// </summary>
    public IEnumerable<Rational> LikelySteps(Var variable)
    {
        var assigned = Enumerable.Range(0, arena.Count)
            .SelectMany(arena.MovesFrom)
            .SelectMany(move => move.Update.Numbers.GetValueOrDefault(variable, []))
            .Where(piece => piece.Value is { IsConstant: true, Constant.IsZero: false })
            .Select(piece => piece.Value.Constant);
        return Moving.Contains(variable) ? [] : assigned.Union([1, -1]);
    }

    private IEnumerable<Rational> Constants()
    {
        var added = Updates.SelectMany(update => update.Numbers.Values).SelectMany(pieces => pieces);
        var tested = Branches.SelectMany(branch => arena.Enabled(branch).Literals());
        return added.Select(piece => piece.Value.Constant).Concat(tested.Select(literal => literal.Bound));
    }
}
