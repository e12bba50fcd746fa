using Stela.Games;

namespace Stela.Solver;

/// <summary>
/// Solves all five objectives as max-even parity. Regions grow only at locations that are still open, and a sub-call
/// closes the highest colour by assumption; so nothing that it proves plays through that colour, not even by the cache.
/// </summary>
internal sealed class Zielonka(SearchContext search, Objective objective)
{
    private const int InnerRoundLimit = 8;
    private const long SinkAllowance = 50;

    // Attractors that follow one another share one for each player, so that they do not each pay for the same failures.
    private readonly AccelerationBudget?[] _accelerationBudgets = new AccelerationBudget?[2];

    /// <summary>Grows both regions, and returns whether they now cover every state.</summary>
    public bool Solve(WinningRegions won) => SolveByComponents(won, won.OpenLocations());

    /// <summary>
    /// Solves the components from which no play can reach a colour of the other parity. That needs few queries.
    /// </summary>
    public void SolveSinks(WinningRegions won)
    {
        foreach (int[] component in Components.BottomUp(won.Arena, won.OpenLocations()))
        {
            var player = Objective.Owner(objective.Colour(component[0]));
            var inside = component.ToHashSet();
            bool IsSink(int location) => Objective.Owner(objective.Colour(location)) == player
                && won.Arena.Successors[location].TrueForAll(next => inside.Contains(next) || won[player][next].IsTrue);
            if (Array.TrueForAll(component, IsSink))
            {
                won.Arena.Reasoner.Budget.Try(SinkAllowance * component.Length, () => Solve(won, component));
            }
        }
    }

    /// <summary>
    /// Attracts to what a player has won already, which a recursion that is stuck elsewhere never gets to.
    /// </summary>
    public bool Spread(WinningRegions won, Player player) => Attract(won, player, won.OpenLocations());

    private static bool[] AsFlags(Arena arena, int[] locations)
    {
        bool[] flags = new bool[arena.Count];
        Array.ForEach(locations, location => flags[location] = true);
        return flags;
    }

    private bool SolveByComponents(WinningRegions won, int[] open)
    {
        // Components go bottom up, which keeps each recursion small. From the first that stays open, the rest go
        // together.
        var budget = won.Arena.Reasoner.Budget;
        var components = Components.BottomUp(won.Arena, open);
        int solved = 0;
        while (solved < components.Count - 1 && budget.Try(budget.Most, () => Solve(won, components[solved])))
        {
            solved++;
        }

        return Solve(won, [.. components.Skip(solved).SelectMany(component => component)]);
    }

    /// <param name="stopsEarly">Is asked after each attractor of this loop.</param>
    private bool Solve(WinningRegions won, int[] open, Func<bool>? stopsEarly = null)
    {
        var budget = won.Arena.Reasoner.Budget;
        OuterLoop? outer = null;
        while (true)
        {
            open = Array.FindAll(open, location => !won.Covers(location));
            if (open.Length == 0)
            {
                return true;
            }

            int colour = open.Max(objective.Colour);
            int[] top = Array.FindAll(open, location => objective.Colour(location) == colour);
            var owner = Objective.Owner(colour);
            var opponent = won[owner.Opponent()];
            if (outer?.Colour != colour)
            {
                outer = new(search with { Lost = won[owner] }, opponent, colour, search.NewAccelerationBudget(budget));
            }

            long spent = budget.Spent;
            bool isClosed = Attract(won, opponent.Player, open);
            if (budget.IsSpent || stopsEarly?.Invoke() == true)
            {
                return false;
            }

            if (Array.TrueForAll(top, won.Covers) || outer.Accelerate(Level(won, open, top)))
            {
                continue;
            }

            int reasons = opponent.Reasons.Count;
            bool isSolved = SolveBelow(won, open, top, out var below);
            outer.Earn(budget.Spent - spent);
            bool isFixpoint = opponent.Reasons.Count == reasons;

            // A widened player needs no proof, so it gets the rest where the other's fixpoint does not end.
            if (search.Widening is { } widening
                && widening.Player == owner
                && (isFixpoint || outer.Rounds >= widening.GrowthLimit))
            {
                return Stay(won, open, colour, [new GrantedReason()]);
            }

            if (isFixpoint)
            {
                return isClosed && isSolved && Stay(won, open, colour, below.Reasons);
            }
        }
    }

    /// <summary>
    /// Rounds of the loop above, with a lower rank counted as won, are the body of a loop of the opponent's.
    /// </summary>
    private RecursionLevel Level(WinningRegions won, int[] open, int[] top)
    {
        void OneRound(UnderApproximation hypothesis, Func<bool> hasEnough) =>
            new Zielonka(search.InsideLoop(), objective).SolveBelow(won.With(hypothesis), open, top, out _);

        void SeveralRounds(UnderApproximation hypothesis, Func<bool> hasEnough)
        {
            // The owner plays on a fork, as what it gains here depends on the hypothesis.
            var inner = won.With(hypothesis).With(won[hypothesis.Player.Opponent()].Fork());
            int rounds = 0;
            new Zielonka(search.InsideLoop(), objective).Solve(
                inner,
                open,
                () => hasEnough() || ++rounds == InnerRoundLimit);
        }

        return new(open, top, OneRound, SeveralRounds);
    }

    private bool Attract(WinningRegions won, Player player, int[] open)
    {
        var budget = won.Arena.Reasoner.Budget;
        int growthLimit = search.Widening is { } widening && widening.Player != player
            ? widening.GrowthLimit
            : int.MaxValue;
        bool isLast = search.Widening is null
            && Array.TrueForAll(open, location => objective.Colour(location) == objective.Colour(open[0]));
        using var limit = budget.Limit(isLast ? budget.Remaining : budget.Most);
        var context = search with { Lost = won[player.Opponent()] };
        var attractor = new Attractor(context, won[player], AsFlags(won.Arena, open), growthLimit)
        {
            AccelerationBudget = _accelerationBudgets[(int)player] ??= search.NewAccelerationBudget(budget),
        };
        return attractor.AttractorAccCache(open);
    }

    /// <summary>
    /// Grants the top colour's owner all of it that is not lost. What the opponent wins even so, it has won.
    /// </summary>
    private bool SolveBelow(WinningRegions won, int[] open, int[] top, out UnderApproximation owner)
    {
        var player = Objective.Owner(objective.Colour(top[0]));
        owner = won[player].Fork();
        foreach (int location in top)
        {
            owner.Include(location, won.Arena.Reasoner.Table.Not(won[player.Opponent()][location]));
        }

        // Without the top colour, the goals of a fairness condition fall apart, and each needs only its own rank.
        int[] rest = [.. open.Except(top)];
        return Array.Exists(rest, location => Objective.Owner(objective.Colour(location)) == player)
            ? SolveByComponents(won.With(owner), rest)
            : Solve(won.With(owner), rest);
    }

    /// <summary>The opponent gained nothing, so the owner can stay outside its region, and wins by doing so.</summary>
    private static bool Stay(WinningRegions won, int[] open, int colour, IReadOnlyList<Reason> body)
    {
        var player = Objective.Owner(colour);
        var rest = Array.ConvertAll(open, location => won.Arena.Reasoner.Table.Not(won[player.Opponent()][location]));
        won[player].Reasons.Add(new StayReason(colour, open, rest, body));
        for (int i = 0; i < open.Length; i++)
        {
            won[player].Include(open[i], rest[i]);
        }

        return true;
    }
}
