using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Ends one player's fixpoints by granting it more than is proved: states that come in late are rounded up to the
/// smallest cube of known literals around them, and there are finitely many such cubes. Only <see
/// cref="OneSidedWidening"/> may use it.
/// </summary>
/// <param name="delay">
/// How many times a location grows exactly. The literals that it gains meanwhile are known too.
/// </param>
internal sealed class Widening(Player player, List<Formula> vocabulary, int delay, int growthLimit)
{
    private readonly Dictionary<int, List<Formula>> _known = [];

    /// <summary>The player who is granted too much.</summary>
    public Player Player { get; } = player;

    /// <summary>How often a location may grow for the other player, before the rest of it is granted too.</summary>
    public int GrowthLimit { get; } = growthLimit;

    /// <summary>
    /// Rounds up what a region has gained since <paramref name="before"/>, and says whether that added states.
    /// </summary>
    public bool Widen(UnderApproximation won, int location, Region before, int growths)
    {
        if (won.Player != Player || growths <= delay)
        {
            return false;
        }

        var prover = won.Arena.Reasoner.Prover;
        var table = won.Arena.Reasoner.Table;
        if (!_known.TryGetValue(location, out var literals))
        {
            var gained = before.Formula.Literals();
            _known[location] = literals = [.. vocabulary.Union(gained).Union(gained.Select(table.Not))];
        }

        var remaining = table.Without(won.Arena.Invariants[location], before.Formula);
        var granted = table.Or(
            [.. won.RegionAt(location).Cubes
                .Except(before.Cubes)
                .Select(cube => Hull(prover, table.And(cube, remaining), literals))]);
        if (won.Contains(location, granted))
        {
            return false;
        }

        won.Reasons.Add(new GrantedReason());
        won.Include(location, granted);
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
