using Stela.Logic;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests.Oracles;

/// <summary>Over reals and unbounded integers there is nothing to search, so the certificate checker is the oracle.</summary>
public class UnboundedGameTests(ITestOutputHelper output)
{
    [Fact]
    public void Whatever_is_claimed_of_a_game_with_controls_has_one_too()
    {
        var trials = new Trials(output);
        foreach (int seed in TestBudget.Seeds(16))
        {
            trials.Solve(seed, RandomGames.UnboundedControlled(seed), Trials.Defaults with { QueryLimit = 2_000 });
        }

        trials.AssertNoFault();
        Assert.InRange(trials.Complete, trials.Runs / 3, trials.Runs);
    }

    [Fact]
    public void Whatever_is_claimed_has_a_certificate_that_verifies()
    {
        var trials = new Trials(output);
        foreach (int seed in TestBudget.Seeds(40))
        {
            var game = RandomGames.Unbounded(seed);
            var options = Trials.EveryCombination[seed % 3 > 0 ? 0 : seed / 3 % Trials.EveryCombination.Count] with { QueryLimit = 3_000, Z3Only = seed % 7 == 0 };
            var solution = trials.Solve(seed, game, options);
            bool disjoint = solution.Locations.All(regions => Formulas.Implies(regions.System, Expr.Not(regions.Environment)));
            trials.Blame(seed, game, options, disjoint ? null : "both players win some state");
        }

        trials.AssertNoFault();
        Assert.InRange(trials.Complete, trials.Runs / 2, trials.Runs);
        Assert.InRange(trials.Accelerated, trials.Runs / 5, trials.Runs);
    }
}
