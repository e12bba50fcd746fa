using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>A way to come back: where the rank is compared, and how to find the states that return there.</summary>
/// <param name="Body">Grows a claim that holds the hypothesis, and ends with a step at each head.</param>
internal sealed class LoopShape(string name, int[] heads, Arena arena, Func<int, bool> isInside, Action<Claim> body)
{
    private List<Move>? _moves;
    private Var[]? _moving;
    private Rational? _grain;

    public string Name { get; } = name;

    public int[] Heads { get; } = heads;

    public Action<Claim> Body { get; } = body;

    /// <summary>A unit that divides each constant which the loop adds or tests, so additive progress is a multiple of it.</summary>
    public Rational Grain => _grain ??= new(1, Moves
        .SelectMany(move => move.Update.Numbers.Values).SelectMany(pieces => pieces).Select(piece => piece.Value.Constant)
        .Concat(Inside.SelectMany(location => arena.Branches[location]).SelectMany(branch => branch.Guard.Literals()).Select(literal => literal.Bound))
        .Aggregate(System.Numerics.BigInteger.One, (multiple, constant) => Rational.Lcm(multiple, constant.Denominator)));

    private IEnumerable<int> Inside => Enumerable.Range(0, arena.Count).Where(isInside);

    private List<Move> Moves => _moves ??= [.. Inside.SelectMany(arena.MovesFrom).Where(move => isInside(move.Target)).Distinct()];

    /// <summary>A variable that is only ever set to constants makes no rank.</summary>
    public bool CanMove(Formula literal) => literal.MentionsAny(_moving ??= [.. Moves
        .SelectMany(move => move.Update.Numbers.Keys.Where(variable => move.Update.Numbers[variable] is not [{ Value.IsConstant: true }]))
        .Distinct()]);
}

/// <summary>The loops that an attractor tries through a location: the longer it keeps growing, the costlier.</summary>
internal static class LoopShapes
{
    public static IEnumerable<LoopShape> Through(Search search, Claim claim, int location, bool[] open, int growths)
    {
        var arena = claim.Arena;
        bool hasSelfLoop = arena.Successors[location].Contains(location);
        if (hasSelfLoop)
        {
            yield return new("self", [location], arena, other => other == location, hypothesis => hypothesis.StepLazily(location));
        }

        if (hasSelfLoop && growths < 4)
        {
            yield break;
        }

        bool[] cycle = arena.CycleThrough(location, other => open[other] && !claim[other].IsTrue);
        int[] members = [.. Enumerable.Range(0, arena.Count).Where(other => cycle[other])];
        int passes = growths < 6 ? 1 : growths < 24 ? 2 : 3;
        if (members.Length > 1 || (hasSelfLoop && passes > 1))
        {
            yield return Cycle(search, arena, [location], cycle, passes);
        }

        // Where the opponent decides which locations the play comes back to, the rank is compared at all of them.
        if (members.Length > 1 && growths >= 4)
        {
            yield return Cycle(search, arena, [location, .. members.Except([location])], cycle, passes + 1);
        }
    }

    private static LoopShape Cycle(Search search, Arena arena, int[] heads, bool[] cycle, int passes)
    {
        bool[] between = [.. cycle];
        Array.ForEach(heads, head => between[head] = false);
        return new($"{heads.Length} heads, {passes} passes", heads, arena, other => cycle[other], hypothesis =>
        {
            for (int pass = 1; pass <= passes; pass++)
            {
                new Attractor(search.InsideLoop(), hypothesis, between, growthLimit: 3 + passes).AttractorAccCache(heads.SelectMany(head => arena.Predecessors[head]));
                foreach (int head in heads)
                {
                    if (pass < passes)
                    {
                        hypothesis.Step(head);
                    }
                    else
                    {
                        hypothesis.StepLazily(head);
                    }
                }
            }
        });
    }
}
