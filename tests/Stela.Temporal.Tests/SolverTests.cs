using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using static Stela.Temporal.Tests.Examples;

namespace Stela.Temporal.Tests;

public class SolverTests
{
    private static readonly SolveOptions Options = new() { Jobs = 1, QueryLimit = 200_000 };

    [Fact]
    public void Regions_and_progress_reports_agree_with_explicit_search_in_every_state()
    {
        HashSet<Verdict> verdicts = [];
        SmallGames.Specifications.ForAll(50, SmallGames.Print, specification =>
        {
            var truth = ExplicitSearch.Solve(specification);
            using var solver = new SpecificationSolver();
            var solution = solver.Solve(specification, Options, report => AssertAgrees(specification, truth, report));
            var verdictOnly = solver.Solve(specification, Options with { VerdictOnly = true });

            Assert.True(solution.IsComplete);
            Assert.NotEqual(Verdict.Unknown, solution.Verdict);
            Assert.Equal(solution.Verdict, verdictOnly.Verdict);
            AssertAgrees(specification, truth, solution);
            AssertAgrees(specification, truth, verdictOnly);
            verdicts.Add(solution.Verdict);
        });
        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void Automata_in_variables_give_the_same_regions() =>
        SmallGames.Specifications.ForAll(30, SmallGames.Print, specification =>
    {
        var product = ProductConstruction.Build(specification, isStartOnly: false, default, StatePlacement.Variables);
        using var solver = new GameSolver();
        var solution = new SourceResults(product).Of(solver.Solve(product.Game, Options));

        Assert.True(solution.IsComplete);
        AssertAgrees(specification, ExplicitSearch.Solve(specification), solution);
    });

    [Fact]
    public void A_broken_guarantee_is_excused_only_by_a_false_assumption_of_its_own_contract()
    {
        var game = Walker(1, Recurs).Game;
        Requirement[] impossible = [new(new Ltl.Always(Is(Expr.Equal(Expr.Of(game.Variables[0]), Expr.Number(0)))), 0)];
        Requirement[] breakable = [new(new Ltl.Always(Is(Expr.Less(Expr.Of(game.Variables[0]), Expr.Number(50)))), 1)];
        using var solver = new SpecificationSolver();

        Assert.Equal(Verdict.Realizable, solver.Solve(new(game, [new(breakable, impossible)]), Options).Verdict);
        Assert.Equal(
            Verdict.Unrealizable,
            solver.Solve(new(game, [new(breakable, []), new([], impossible)]), Options).Verdict);
    }

    [Fact]
    public void A_cancelled_or_oversized_translation_gives_unknown()
    {
        var letter = Is(Expr.Of(RandomFormulas.Letters[0]));
        var late = Enumerable.Range(0, 30).Aggregate(letter, (later, _) => new Ltl.Next(later));
        using var solver = new SpecificationSolver();
        var oversized = solver.Solve(Guaranteeing(Words, new Ltl.Always(new Ltl.Iff(letter, late))), Options);
        var cancelled = solver.Solve(Arbiter(2), Options, null, new(canceled: true));

        Assert.Equal((Verdict.Unknown, UnknownCause.FormulaTooLarge), (oversized.Verdict, oversized.Obstacle?.Cause));
        Assert.Equal((Verdict.Unknown, false), (cancelled.Verdict, cancelled.IsComplete));
    }

    [Fact]
    public void The_abstract_view_speaks_of_the_rules_and_locations_of_the_game() =>
        SmallGames.Specifications.ForAll(10, SmallGames.Print, specification =>
        {
            using var solver = new SpecificationSolver();
            if (solver.Abstract(specification, Options) is not { } view)
            {
                return;
            }

            foreach (var (state, winner) in ExplicitSearch.Solve(specification))
            {
                var cell = view.Locations[state.Location].Single(each =>
                    each.IsAtEntry && state.Values.Satisfies(each.Predicate));
                var rules = specification.Game.Locations[state.Location].Rules;
                Assert.Equal(winner, cell.Winner ?? winner);
                Assert.All(cell.SystemAdvice, advice =>
                {
                    Assert.All(advice.Choices, choice =>
                        Assert.Equal(advice.TargetLocation, rules[advice.Rule].Choices[choice].Target));
                    Assert.InRange(advice.TargetState, 0, view.Locations[advice.TargetLocation].Count - 1);
                });
            }
        });

    private static void AssertAgrees(
        Specification specification,
        List<(GameState State, Player Winner)> truth,
        Solution solution)
    {
        foreach (var (state, winner) in truth)
        {
            var regions = solution.Locations[state.Location];
            var (own, other) = winner == Player.System
                ? (regions.System, regions.Environment)
                : (regions.Environment, regions.System);
            Assert.Empty(Expr.And(own, other).Variables().Except(specification.Game.Variables));
            Assert.False(state.Values.Satisfies(other), SmallGames.Key(state));
            Assert.True(state.Values.Satisfies(own) || !regions.IsComplete, SmallGames.Key(state));
        }

        var game = specification.Game;
        bool isRealizable = truth.TrueForAll(each =>
            each.State.Location != game.Start || !each.State.Values.Satisfies(game.StartCondition)
                || each.Winner == Player.System);
        Assert.NotEqual(isRealizable ? Verdict.Unrealizable : Verdict.Realizable, solution.Verdict);
    }
}
