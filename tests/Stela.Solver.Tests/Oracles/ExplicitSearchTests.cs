using Stela.Games;
using Stela.Logic;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests.Oracles;

/// <summary>On games that are finite in effect, the solver and explicit search must name the same winner in every state.</summary>
public class ExplicitSearchTests(ITestOutputHelper output)
{
    private readonly Trials _trials = new(output);

    [Fact]
    public void The_default_pipeline_agrees_and_uses_acceleration_and_the_cache()
    {
        foreach (int seed in TestBudget.Seeds(60))
        {
            _trials.Compare(seed, Truth(seed), Trials.Defaults with { PathBound = 1 + (seed % 3), Z3Only = seed % 7 == 0 });
        }

        _trials.AssertNoFault();
        Assert.Equal(_trials.Runs, _trials.Complete);
        Assert.InRange(_trials.Accelerated, _trials.Runs / 5, _trials.Runs);
        Assert.InRange(_trials.Cached, _trials.Runs / 10, _trials.Runs);
    }

    [Fact]
    public void Games_with_controls_and_domains_agree()
    {
        foreach (int seed in TestBudget.Seeds(24))
        {
            var options = Trials.EveryCombination[seed % 3 > 0 ? 0 : seed / 3 % Trials.EveryCombination.Count];
            _trials.Compare(seed, ExplicitSolver.Solve(RandomGames.Controlled(seed)), options);
        }

        _trials.AssertNoFault();
        Assert.Equal(_trials.Runs, _trials.Complete);
        Assert.NotEqual(0, _trials.Accelerated);
        Assert.NotEqual(0, _trials.Cached);
    }

    [Fact]
    public void Games_that_recover_from_a_limited_number_of_shocks_agree()
    {
        foreach (int seed in TestBudget.Seeds(12))
        {
            _trials.Compare(seed, ExplicitSolver.Solve(Shocks(new(seed))), Trials.Defaults);
        }

        _trials.AssertNoFault();
        Assert.Equal(_trials.Runs, _trials.Complete);
    }

    [Fact]
    public void Every_combination_of_switches_agrees()
    {
        foreach (int seed in TestBudget.Seeds(5))
        {
            var truth = Truth(seed);
            foreach (var options in Trials.EveryCombination)
            {
                _trials.Compare(seed, truth, options);
            }
        }

        _trials.AssertNoFault();
        Assert.Equal(_trials.Runs, _trials.Complete);
    }

    [Fact]
    public void A_run_that_is_cut_short_claims_nothing_false()
    {
        foreach (int seed in TestBudget.Seeds(15))
        {
            var truth = Truth(seed);
            var options = Trials.EveryCombination[seed % 2 == 0 ? 0 : seed / 2 % Trials.EveryCombination.Count];
            long needed = _trials.Compare(seed, truth, options with { WantProof = false }).Statistics.Queries;
            var random = new Random(seed);
            for (int quarter = 0; quarter < 4; quarter++)
            {
                _trials.Compare(seed, truth, options with { QueryLimit = (long)(needed * (quarter + random.NextDouble()) / 4) });
            }
        }

        _trials.AssertNoFault();
        Assert.InRange(_trials.Runs - _trials.Complete, _trials.Runs / 3, _trials.Runs);
    }

    [Fact]
    public void Stopping_at_the_verdict_gives_the_right_one()
    {
        foreach (int seed in TestBudget.Seeds(20))
        {
            var truth = Truth(seed);
            var verdict = _trials.Compare(seed, truth, Trials.Defaults with { VerdictOnly = true }).Verdict;
            _trials.Blame(seed, truth.Game, Trials.Defaults, verdict == Verdict.Unknown ? "there is no verdict" : null);
        }

        _trials.AssertNoFault();
    }

    [Fact]
    public void Overlaps_gaps_and_dead_ends_have_their_documented_meaning()
    {
        foreach (int seed in TestBudget.Seeds(20))
        {
            _trials.Compare(seed, ExplicitSolver.Solve(RandomGames.Ragged(seed)), Trials.Defaults);
        }

        _trials.AssertNoFault();
        Assert.Equal(_trials.Runs, _trials.Complete);
    }

    [Fact]
    public void A_warm_solver_carries_nothing_false_across_edits_games_and_cuts()
    {
        using var solver = new GameSolver();
        foreach (int seed in TestBudget.Seeds(10))
        {
            var game = RandomGames.Finite(seed);
            _trials.Compare(seed, ExplicitSolver.Solve(game), Trials.Defaults with { QueryLimit = 50 + (seed * 37 % 400) }, solver);
            foreach (var edited in Edits(game, new Random(seed)).Prepend(game))
            {
                _trials.Compare(seed, ExplicitSolver.Solve(edited), Trials.Defaults, solver);
            }
        }

        _trials.AssertNoFault();
        Assert.NotEqual(0, _trials.Cached);
    }

    [Fact]
    public void An_abstract_state_with_a_winner_holds_only_states_of_that_winner()
    {
        int decided = 0;
        foreach (int seed in TestBudget.Seeds(20))
        {
            var truth = Truth(seed);
            var options = Trials.Defaults with { Abstraction = seed % 4 == 0 ? AbstractionDomain.Global : AbstractionDomain.Local };
            using var solver = new GameSolver();
            if (solver.Abstract(truth.Game, options) is { } view)
            {
                Expr Won(int location, Player player) =>
                    Expr.And(truth.Game.Locations[location].Invariant, Expr.Or(view.Locations[location].Where(s => s.Winner == player).Select(s => s.Predicate)));
                _trials.Blame(seed, truth.Game, options, truth.Contradict([.. view.Locations.Select((_, l) => new LocationRegions(Won(l, Player.System), Won(l, Player.Environment), false))]));
                decided += view.Locations.Sum(states => states.Count(state => state.Winner is not null));
            }
        }

        _trials.AssertNoFault();
        Assert.NotEqual(0, decided);
    }

    private static GroundTruth Truth(int seed) => ExplicitSolver.Solve(RandomGames.Finite(seed));

    // Each keeps most sub-games as they were, so that a cache key which overlooks the change would be hit.
    private static IEnumerable<Game> Edits(Game game, Random random)
    {
        int at = random.Next(game.Locations.Count - 2);
        var location = game.Locations[at];
        Game With(Location changed) => game with { Locations = [.. game.Locations.Select((old, index) => index == at ? changed : old)] };
        var x = Expr.Of(game.Variables[0]);
        int rule = random.Next(location.Rules.Count - 1);

        yield return With(location with { Rules = [.. location.Rules.Select((r, index) => index == rule ? r with { Choices = [r.Choices[^1] with { Target = random.Next(game.Locations.Count) }] } : r)] });
        yield return With(location with { Invariant = Expr.And(location.Invariant, at == game.Start ? Expr.True : Expr.Not(Expr.Equal(x, Expr.Number(random.Next(1, 12))))) });
        yield return game with { Objective = game.Objective with { Marks = [.. game.Objective.Marks.Select((mark, index) => index == at ? mark ^ 1 : mark)] } };
    }

    // The other random games seldom need one loop of the outer fixpoint inside another.
    private static Game Shocks(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        return TestGames.Parse($$"""
            input e: bool
            var x, y: int
            def inside = -3 <= x <= 14 && -1 <= y <= 5
            start calm win parity max even { rough: 3, calm: 2, out: {{Pick("0", "1")}} }
            location rough {
              when !inside -> out
              when inside && y <= 0 -> calm
              otherwise -> {{Pick("rough", "calm")}} { y := y - 1 } {{Pick("", "", "| rough", "| calm { x := x + 1, y := 0 }")}}
            }
            location calm {
              when !inside -> out
              when inside && y > 0 -> rough
              when inside && y <= 0 && x > 0 && x != {{random.Next(8, 24)}} && {{Pick("e", "true")}} -> rough { x := x - {{Pick("1", "1", "2", "(if x == 11 then 0 else 1)")}}, y := 5 }
              otherwise -> calm
            }
            location out { -> out }
            """);
    }
}
