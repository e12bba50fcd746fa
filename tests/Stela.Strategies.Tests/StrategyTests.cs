using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Strategies.Tests;

public class StrategyTests
{
    /// <summary>
    /// The loop at a needs several rounds at b. A later layer at b verifies too, by going straight back to a, so a
    /// strategy without memory would circle between a and b.
    /// </summary>
    internal static Solved NeedsMemory()
    {
        var game = TestGames.Parse("""
            var x: int
            start a
            win eventually goal
            location a { when x <= 0 -> goal  otherwise -> b }
            location b { -> a | a { x := x - 1 } }
            location goal { -> goal }
            """);
        var (x, ghost) = (Expr.Of(game.Variables[0]), Variable.Fresh("g", Sort.Int));
        var within = Expr.LessOrEqual(x, Expr.Of(ghost));
        static StepLayer Step(int location, Expr states) => new(location, states, LayerOrigin.Search);
        Layer[] layers =
        [
            Step(0, Expr.LessOrEqual(x, Expr.Number(0))),
            new LoopLayer([new(0, Expr.True, x)], ghost, 1, [Step(1, within), Step(0, within)], LayerOrigin.Search),
            Step(1, Expr.True),
        ];
        LocationRegions all = new(Expr.True, Expr.False, true);
        return new(
            game,
            new(
                Verdict.Realizable,
                SolveStage.Finished,
                [all, all, all],
                null,
                new(0, 0, 0, 0, 0, 0, 0, []),
                [],
                new(layers, [])));
    }

    [Fact]
    public void A_running_loop_is_followed_to_its_end()
    {
        var solved = NeedsMemory();
        Assert.True(solved.Solution.Verify(solved.Game).IsValid);
        var strategy = solved.Strategy(Player.System);
        var intent = strategy.Decide(new(0, solved.Values(5)), null)!;
        for (int round = 0; round < 11; round++)
        {
            Assert.False(intent.HasWon);
            intent = strategy.Decide(strategy.ChooseMove(intent, Valuation.Empty).Next, intent)!;
        }

        Assert.True(intent.HasWon);
    }

    [Fact]
    public void A_state_that_was_moved_out_of_the_running_loop_starts_afresh()
    {
        var solved = NeedsMemory();
        var strategy = solved.Strategy(Player.System);
        var inLoop = strategy.Decide(new(0, solved.Values(5)), null);
        Assert.Null(strategy.Decide(new(1, solved.Values(50)), inLoop)!.Plan.Parent);
    }

    [Theory]
    [InlineData(false, 25)]
    [InlineData(true, 8)]
    public void Both_strategies_win_every_play_of_random_finite_games(bool hasControls, int games)
    {
        using var smt = new SmtSession();
        foreach (int seed in TestBudget.Seeds(games))
        {
            var solved = Solved.Of(
                hasControls ? RandomGames.Controlled(seed)
                : seed % 4 == 3 ? RandomGames.Ragged(seed)
                : RandomGames.Finite(seed));
            var states = ExplicitSolver.Solve(solved.Game).States.ToArray();
            new Random(seed).Shuffle(states);
            foreach (var player in (Player[])[Player.System, Player.Environment])
            {
                var plays = new AllPlays(solved.Game, solved.Strategy(player), smt);
                var starts = states
                    .Where(state => state.Winner == player)
                    .Take(8)
                    .Select(state => new GameState(state.Location, state.Values));
                Assert.True(
                    plays.AreWonFrom(starts),
                    $"Seed {seed}: the {player} loses a play of\n{GameText.Print(solved.Game)}");
            }
        }
    }

    /// <summary>The graph of a strategy's states and memories, in which the opponent makes every decision.</summary>
    private sealed class AllPlays(Game game, Strategy strategy, SmtSession smt)
    {
        private readonly FiniteParityGame _graph = new();
        private readonly Dictionary<(Plan, string), int> _vertices = [];
        private readonly Queue<(int Vertex, Intent Intent)> _unexplored = [];
        private readonly int _side = (int)strategy.Player;

        public bool AreWonFrom(IEnumerable<GameState> starts)
        {
            int[] first = [.. starts.Select(state => Vertex(state, null))];
            while (_unexplored.TryDequeue(out var item))
            {
                var next = item.Intent.HasWon
                    ? []
                    : Successors(item.Intent).Select(state => Vertex(state, item.Intent)).Distinct().ToList();
                if (next.Count == 0)
                {
                    next.Add(_graph.Add(_side, _side));
                    _graph.Connect(next[0], next[0]);
                }

                next.ForEach(vertex => _graph.Connect(item.Vertex, vertex));
            }

            var systemWins = _graph.Solve();
            return first.All(vertex => systemWins.Contains(vertex) == (strategy.Player == Player.System));
        }

        private IEnumerable<GameState> Successors(Intent intent)
        {
            IEnumerable<ConcreteMove> Moves(Valuation inputs) =>
                All(game.Controls).SelectMany(controls => game.Moves(intent.State, inputs, controls));
            bool IsLegal(Valuation inputs) =>
                game.InDomain(intent.State, inputs) && (!game.InputsNeedMove || Moves(inputs).Any());
            if (strategy.Player == Player.System)
            {
                return All(game.Inputs).Where(IsLegal).Select(inputs => strategy.ChooseMove(intent, inputs).Next);
            }

            var picked = strategy.ChooseInputs(intent, smt);
            Assert.True(IsLegal(picked));
            return Moves(picked).Select(move => move.Next);
        }

        private static IEnumerable<Valuation> All(IEnumerable<Variable> variables)
        {
            IEnumerable<Valuation> all = [Valuation.Empty];
            foreach (var variable in variables)
            {
                var values =
                    variable.Sort == Sort.Bool ? Enumerable.Range(0, 2)
                    : variable.Name == "u" ? Enumerable.Range(-5, 11)
                    : Enumerable.Range(-3, 7);
                all = all.SelectMany(known => values.Select(value => known.With(variable, value)));
            }

            return all;
        }

        private int Vertex(GameState state, Intent? previous)
        {
            var intent = strategy.Decide(state, previous);
            Assert.NotNull(intent);
            Assert.NotEqual(strategy.Player.Opponent(), game.Objective.DecidedFor(state.Location));
            var ghosts = intent
                .Plan.Stack.Select(plan => plan.Owner)
                .OfType<LoopLayer>()
                .Select(loop => intent.Ghosts[loop.Ghost]);
            var key = (
                intent.Plan,
                $"{state.Location} {ValueText.Describe(game.Variables, state.Values)} {string.Join(' ', ghosts)}");
            if (!_vertices.TryGetValue(key, out int vertex))
            {
                _vertices[key] = vertex = _graph.Add(1 - _side, game.Objective.Colour(state.Location));
                _unexplored.Enqueue((vertex, intent));
            }

            return vertex;
        }
    }
}
