using CsCheck;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using static Stela.Temporal.Tests.Examples;

namespace Stela.Temporal.Tests;

public class ProductTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_product_has_the_moves_of_the_game_and_judges_each_play_as_the_formulas_do(bool isInVariables) =>
        Gen.Select(SmallGames.Specifications, Gen.Int).ForAll(100, sample => SmallGames.Print(sample.Item1), sample =>
        {
            var placement = isInVariables ? StatePlacement.Variables : StatePlacement.Locations;
            var product = ProductConstruction.Build(sample.Item1, isStartOnly: false, default, placement);
            var random = new Random(sample.Item2);
            foreach (var start in SmallGames.States(sample.Item1.Game))
            {
                Follow(product, start, random);
            }
        });

    [Fact]
    public void Responses_goals_and_targets_cost_one_location_each()
    {
        Specification[] specifications =
            [Arbiter(16), Walker(16, Recurs), Walker(16, goal => new Ltl.Eventually(Is(goal)))];

        Assert.All(specifications, specification =>
            Assert.InRange(
                ProductConstruction.Build(specification, isStartOnly: false, default).Game.Locations.Count,
                16,
                18));
    }

    [Fact]
    public void A_state_tells_what_is_owed_in_it()
    {
        var specification = Arbiter(1);
        var game = specification.Game;
        var product = ProductConstruction.Build(specification, isStartOnly: false, default);
        var start = product.Enter(new(0, Valuation.Empty))!;
        GameState After(int grant) => product.Game
            .Moves(start, Valuation.Empty.With(game.Inputs[0], 1), Valuation.Empty.With(game.Controls[0], grant))
            .Single().Next;

        Assert.Empty(product.Owed(start));
        Assert.Empty(product.Owed(After(grant: 0)));
        Assert.Equal(["waiting for (= grant 0)"], product.Owed(After(grant: -1), SmtLib.Print));
    }

    [Fact]
    public void Recurring_goals_are_owed_in_turn()
    {
        var product = ProductConstruction.Build(Walker(2, Recurs), isStartOnly: false, default);
        var first = product.Enter(new(0, Valuation.Empty.With(product.Game.Variables[0], 1)))!;
        var second = product.Game.Moves(first, Valuation.Empty, Valuation.Empty).Single().Next;

        Assert.Equal(["waiting for (= position 1)"], product.Owed(first, SmtLib.Print));
        Assert.Equal(["waiting for (= position 2)"], product.Owed(second, SmtLib.Print));
    }

    /// <summary>
    /// Plays at random until a state of the game comes back, and then repeats that loop in the product.
    /// </summary>
    private static void Follow(Product product, GameState start, Random random)
    {
        var game = product.Specification.Game;
        List<(GameState State, Valuation Inputs, ConcreteMove Move)> play = [];
        var state = start;
        int LoopStart() => play.FindIndex(round => SmallGames.Key(round.State) == SmallGames.Key(state));
        while (LoopStart() < 0 || random.Next(3) == 0)
        {
            var options = SmallGames.Inputs.Where(inputs => game.InDomain(state, inputs))
                .SelectMany(
                    inputs => SmallGames.Controls.SelectMany(controls => game.Moves(state, inputs, controls)),
                    (inputs, move) => (inputs, move))
                .ToList();
            if (options.Count == 0)
            {
                return;
            }

            var picked = options[random.Next(options.Count)];
            play.Add((state, picked.inputs, picked.move));
            state = picked.move.Next;
        }

        Dictionary<string, GameState> states = [];
        string Remember(GameState reached)
        {
            states[SmallGames.Key(reached)] = reached;
            return SmallGames.Key(reached);
        }

        var word = new Lasso(
            [.. play.Select(round => SmallGames.LetterOf(game, round.State, round.Inputs, round.Move))],
            LoopStart());
        var cycle = word.Cycle(
            Remember(product.Enter(start)!),
            (key, round) => Remember(Step(product, states[key], play[round].Inputs, play[round].Move)));
        var objective = product.Game.Objective;
        var locations = cycle.ConvertAll(at => states[at.State].Location);
        var winner = objective.DecidedFor(locations[0]) ?? Objective.Owner(locations.Max(objective.Colour));
        Assert.Equal(word.Satisfies(RandomFormulas.Whole(product.Specification.Contracts)), winner == Player.System);
    }

    private static GameState Step(Product product, GameState state, Valuation inputs, ConcreteMove move)
    {
        var moves = product.Game.Moves(state, inputs, move.Controls).ToDictionary(each =>
            product.SourceChoice(state.Location, each.Rule, each.Choice));
        var expected = product.Specification.Game.Moves(product.SourceState(state), inputs, move.Controls);
        Assert.Equal(expected.Select(each => (each.Rule, each.Choice)), moves.Keys.Order());

        var next = moves[(move.Rule, move.Choice)].Next;
        Assert.Equal(SmallGames.Key(move.Next), SmallGames.Key(product.SourceState(next)));
        return next;
    }
}
