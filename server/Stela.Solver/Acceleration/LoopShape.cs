using System.Numerics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Grows a claim that holds a loop's hypothesis, up to the last step, which is taken at the heads. It may stop as soon as
/// it has enough.
/// </summary>
internal delegate void LoopBody(UnderApproximation hypothesis, Func<bool> hasEnough);

/// <summary>A way to come back: where the rank is compared, and how to find the states that return there.</summary>
internal sealed class LoopShape(string name, int weight, int[] heads, Arena arena, Func<int, bool> isInside, LoopBody body)
{
    private List<Move>? _moves;
    private Var[]? _moving;
    private Rational? _grain;
    private UnderApproximation? _withoutLoop;

    public string Name { get; } = name;

    /// <summary>How much of the budget such loops deserve.</summary>
    public int Weight { get; } = weight;

    /// <summary>Whether the body runs an attractor of its own.</summary>
    public bool HasFixpoint { get; init; }

    public int[] Heads { get; } = heads;

    public LoopBody Body { get; } = body;

    /// <summary>A unit that divides each constant which the loop adds or tests, so additive progress is a multiple of it.</summary>
    public Rational Grain => _grain ??= new(1, Moves
        .SelectMany(move => move.Update.Numbers.Values).SelectMany(pieces => pieces).Select(piece => piece.Value.Constant)
        .Concat(Inside.SelectMany(location => arena.Branches[location]).SelectMany(branch => branch.Guard.Literals()).Select(literal => literal.Bound))
        .Aggregate(BigInteger.One, (multiple, constant) => Rational.Lcm(multiple, constant.Denominator)));

    private IEnumerable<int> Inside => Enumerable.Range(0, arena.Count).Where(isInside);

    private List<Move> Moves => _moves ??= [.. Inside.SelectMany(arena.MovesFrom).Where(move => isInside(move.Target)).Distinct()];

    /// <summary>What the body gains at the first head with no hypothesis. Plain steps will find that too.</summary>
    public UnderApproximation WithoutLoop(UnderApproximation claim)
    {
        if (_withoutLoop is null)
        {
            Body(_withoutLoop = claim.Fork(), () => false);
            _withoutLoop.Include(Heads[0], _withoutLoop.Predecessor(Heads[0]));
        }

        return _withoutLoop;
    }

    /// <summary>For each update of the loop that has one, a set in which it lowers the term for good.</summary>
    public IEnumerable<Formula> Falling(Affine term) =>
        Moves.Select(move => Trend.Falling(arena.Reasoner.Table, term, move.Update, arena.Inputs)).OfType<Formula>().Distinct();

    /// <summary>Whether the loop has no way to change other variables and leave the literal's alone.</summary>
    public bool NeverRests(Formula literal) => Moves.TrueForAll(move => move.Update.Changed.Length == 0 || literal.MentionsAny(move.Update.Changed));

    /// <summary>A variable that is only ever set to constants makes no rank.</summary>
    public bool CanMove(Formula literal) => literal.MentionsAny(_moving ??= [.. Moves
        .SelectMany(move => move.Update.Numbers.Keys.Where(variable => move.Update.Numbers[variable] is not [{ Value.IsConstant: true }]))
        .Distinct()]);
}
