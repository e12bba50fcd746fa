using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Solver.Tests.Oracles;

/// <summary>A change of form changes no winner: the changed game's regions, translated back, are those of the original.</summary>
public class MetamorphicTests(ITestOutputHelper output)
{
    private static readonly SolveOptions Options = Trials.Defaults with { WantProof = false };

    private readonly Trials _trials = new(output);

    [Fact]
    public void Renaming_changes_no_winner() => Check(game =>
    {
        // The new names sort the other way round, and a variable takes a location's name.
        var renamed = game.Variables.Concat(game.Inputs).ToDictionary(v => v, v => v with { Name = v.Name == "x" ? "l0" : $"{(char)('z' - v.Name[0] + 'a')} ü" });
        var changed = Rewrite(game, renamed.ToDictionary(pair => pair.Key, pair => Expr.Of(pair.Value)), (v, value) => (renamed[v], value)) with
        {
            Variables = [.. game.Variables.Select(v => renamed[v])],
            Inputs = [.. game.Inputs.Select(v => renamed[v])],
        };
        return (changed, renamed.ToDictionary(pair => pair.Value, pair => Expr.Of(pair.Key)));
    });

    [Fact]
    public void Reordering_changes_no_winner() => Check(game =>
    {
        int last = game.Locations.Count - 1;
        Rule Mirror(Rule rule) => rule with { Choices = [.. rule.Choices.Reverse().Select(choice => choice with { Target = last - choice.Target })] };
        Location[] locations = [.. game.Locations.Reverse().Select(location => location with { Rules = [.. location.Rules.Reverse().Select(Mirror)] })];
        var objective = game.Objective with { Marks = [.. game.Objective.Marks.Reverse()] };
        return (new([.. game.Inputs.Reverse()], [.. game.Variables.Reverse()], locations, last - game.Start, game.StartCondition, objective), []);
    });

    [Fact]
    public void Shifting_a_variable_changes_no_winner() => Check(game =>
    {
        var (x, offset) = (game.Variables[0], Expr.Number(1_000_003));
        var changed = Rewrite(game, new() { [x] = Expr.Subtract(Expr.Of(x), offset) }, (v, value) => (v, v == x ? Expr.Add(value, offset) : value));
        return (changed, new() { [x] = Expr.Add(Expr.Of(x), offset) });
    });

    [Fact]
    public void Converting_to_rpg_and_back_changes_no_winner()
    {
        static Analysis Convert(Analysis source, GameFormat to) => TestGames.Analyse(Converter.Convert(source, to));
        static Analysis AsRpg(Game game) => Convert(TestGames.Analyse(GameText.Print(game)), GameFormat.Rpg);

        Check(game => (AsRpg(game).Game!, []), seeds: 5);
        Check(game => (Convert(AsRpg(game), GameFormat.Stela).Game!, []), seeds: 5);
    }

    private static Game Rewrite(Game game, Dictionary<Variable, Expr> reads, Func<Variable, Expr, (Variable Target, Expr Value)> writes)
    {
        Choice OfChoice(Choice choice) => choice with { Update = choice.Update.Select(pair => writes(pair.Key, pair.Value.Substitute(reads))).ToDictionary() };
        Rule OfRule(Rule rule) => new(rule.Guard.Substitute(reads), [.. rule.Choices.Select(OfChoice)]);
        return game with
        {
            StartCondition = game.StartCondition.Substitute(reads),
            Locations = [.. game.Locations.Select(location => location with { Invariant = location.Invariant.Substitute(reads), Rules = [.. location.Rules.Select(OfRule)] })],
        };
    }

    /// <param name="change">Gives the changed game, and what to substitute in its regions to get the original variables.</param>
    private void Check(Func<Game, (Game Changed, Dictionary<Variable, Expr> Back)> change, int seeds = 10)
    {
        foreach (int seed in TestBudget.Seeds(seeds))
        {
            var truth = ExplicitSolver.Solve(RandomGames.Finite(seed));
            var (changed, back) = change(truth.Game);
            var solution = _trials.Solve(seed, changed, Options);
            var byName = changed.Locations.Zip(solution.Locations).ToDictionary(pair => pair.First.Name, pair => pair.Second);

            // An .rpg game has no invariants, so it also has a winner in states that the original lacks.
            LocationRegions Original(Location location) => new(
                Expr.And(location.Invariant, byName[location.Name].System.Substitute(back)),
                Expr.And(location.Invariant, byName[location.Name].Environment.Substitute(back)),
                IsComplete: true);
            _trials.Blame(seed, changed, Options, solution.Verdict == truth.Verdict ? truth.Contradict([.. truth.Game.Locations.Select(Original)]) : $"the verdict is {truth.Verdict}");
        }

        _trials.AssertNoFault();
    }
}
