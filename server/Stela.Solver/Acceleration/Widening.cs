using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Ends one player's fixpoints by granting it more than is proved: states that come in late are rounded up to the smallest
/// cube of known literals around them, and there are finitely many such cubes. Only <see cref="OneSidedWidening"/> may use it.
/// </summary>
/// <param name="delay">How many times a location grows exactly. The literals that it gains meanwhile are known too.</param>
internal sealed class Widening(Player player, List<Formula> vocabulary, int delay, int growthLimit)
{
    private readonly Dictionary<int, List<Formula>> _known = [];

    /// <summary>The player who is granted too much.</summary>
    public Player Player { get; } = player;

    /// <summary>How often a location may grow for the other player, before the rest of it is granted too.</summary>
    public int GrowthLimit { get; } = growthLimit;

    /// <summary>Rounds up what a claim has gained since <paramref name="before"/>, and says whether that added states.</summary>
    public bool Widen(UnderApproximation claim, int location, Region before, int growths)
    {
        if (claim.Player != Player || growths <= delay)
        {
            return false;
        }

        var (prover, table) = (claim.Arena.Reasoner.Prover, claim.Arena.Reasoner.Table);
        if (!_known.TryGetValue(location, out var literals))
        {
            var gained = before.Formula.Literals();
            _known[location] = literals = [.. vocabulary.Union(gained).Union(gained.Select(table.Not))];
        }

        var unclaimed = table.Without(claim.Arena.Invariants[location], before.Formula);
        var granted = table.Or([.. claim.RegionAt(location).Cubes.Except(before.Cubes).Select(cube => Hull(prover, table.And(cube, unclaimed), literals))]);
        if (claim.Contains(location, granted))
        {
            return false;
        }

        claim.Reasons.Add(new GrantedReason());
        claim.Include(location, granted);
        return true;
    }

    /// <summary>The conjunction of those literals that hold in all of the states.</summary>
    private static Formula Hull(Prover prover, Formula states, List<Formula> literals)
    {
        var hull = prover.Table.False;
        while (prover.FindModel(states, prover.Table.Not(hull)) is { } model)
        {
            prover.Budget.Charge(literals.Count / 32);
            hull = prover.Table.And(literals = literals.FindAll(model.Satisfies));
        }

        return hull;
    }
}
