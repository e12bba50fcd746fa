using Stela.Games;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Solver.Tests;

/// <summary>Examples 2 to 6 of the paper, on a game with the structure of its running example.</summary>
public sealed class PaperExampleTests : IDisposable
{
    private const int Quay = 0, Sea = 1, Bank = 2;
    private const string Trawler = """
        input order, port, starboard: int
        var mile, ordered, caught: int
        var full: bool
        moves sail = sea { mile := mile + 1 } | sea { mile := mile - 1 }
        start quay
        win always eventually quay
        location quay {
          when order > 0 -> sea { ordered := order, full := false }
          otherwise -> quay
        }
        location sea {
          when mile == 4 && full -> quay | sail
          when mile == 31 -> bank | sail
          otherwise -> sail
        }
        location bank {
          when caught >= ordered -> sea { full := true }
          when caught < ordered && (port > 0 || starboard > 0) -> bank { caught := caught + port } | bank { caught := caught + starboard }
          otherwise -> bank { caught := caught + 1 }
        }
        """;

    private readonly Reasoner _reasoner = new();
    private readonly LoweredGame _game;

    public PaperExampleTests() => _game = new(TestGames.Parse(Trawler), _reasoner);

    public void Dispose() => _reasoner.Dispose();

    [Fact]
    public void Examples_2_and_4_a_subgame_gives_an_entry_without_the_variables_that_it_ignores()
    {
        var entry = Entry("(and (>= caught ordered) (= mile 4) (not full))");

        Assert.Equal(States("(>= caught ordered)"), Assert.Single(entry.Target));
        Assert.True(Assert.Single(entry.Source!).IsTrue);
        Assert.Equal(["mile", "ordered", "full"], _game.Variables.Except(entry.Subgame.Dependent).Select(variable => variable.Variable.Name));
        Assert.Equal([0, 1], entry.Subgame.Arena.Successors[0].Order());
    }

    [Fact]
    public void Example_3_the_target_is_strengthened_until_it_lies_in_the_attractor()
    {
        var entry = Entry("(>= caught ordered)");
        var attractor = new UnderApproximation(_game.Arena, Player.System);
        attractor.Include(Quay, _reasoner.Table.True);
        attractor.Step(Sea);
        attractor.Step(Bank);
        AssertSame("(and (= mile 4) (>= caught ordered))", attractor[Bank]);

        var strengthening = entry.StrengthenTarget(attractor);
        entry.AddTo(attractor, strengthening, _ => { });

        AssertSame("(= mile 4)", strengthening);
        AssertSame("(= mile 4)", attractor[Bank]);
    }

    [Fact]
    public void Example_5_the_global_domain_has_each_satisfiable_combination_of_atoms()
    {
        var (global, local) = (new Cells(_game, AbstractionDomain.Global, 100), new Cells(_game, AbstractionDomain.Local, 100));

        Assert.Equal(2 * 3 * 2, global.OfStates(Quay).Count);
        Assert.Equal(2 * 2 * 2, global.OfInputs(Quay).Count);
        Assert.Equal([1, 6, 2], new[] { Quay, Sea, Bank }.Select(location => local.OfStates(location).Count));
    }

    [Fact]
    public void Example_6_filling_the_hold_is_a_helpful_edge_whose_subgame_is_the_bank()
    {
        var abstraction = new SolvedAbstraction(_game, new(_game, AbstractionDomain.Global, 100));
        var (before, after) = (States("(and (< caught ordered) (= mile 4) (not full))"), States("(and (>= caught ordered) (= mile 4) (not full))"));
        bool Is(AbstractState state, Formula predicate) => state.Location == Bank && _reasoner.Prover.Implies(state.Predicate, predicate);

        Assert.Contains(
            abstraction.Template(Player.System).LiveGroups.SelectMany(group => group),
            edge => Is(abstraction.Games.SituationAt(edge.Source).State, before) && Is(abstraction.Games.States[edge.Target.Index], after));
        var plan = Assert.Single(CacheGenerator.GenerateCache(_game.Arena, abstraction, Player.System, 2, pruned: false), plan => plan.Locations is [Bank]);
        Assert.Contains(plan.PostSets, post => Is(Assert.Single(post), after));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void With_acceleration_in_subgames_only_the_cache_does_the_work(bool useCache, bool isGlobal)
    {
        var abstraction = isGlobal ? AbstractionDomain.Global : AbstractionDomain.Local;
        var options = new SolveOptions { Accelerate = AccelerationScope.Subgames, Prune = false, UseCache = useCache, Abstraction = abstraction };
        var solution = new Run(Trawler, options, budget: 20_000).Solution;

        Assert.Equal(useCache ? Verdict.Realizable : Verdict.Unknown, solution.Verdict);
        Assert.Equal(useCache, solution.Statistics.CacheHits > 0);
    }

    private Formula States(string term) => new Lowering(_reasoner.Table).ToFormula(TestGames.Term(term, _game.Game.Variables));

    private void AssertSame(string expected, Formula actual) =>
        Assert.True(Formulas.Equivalent(TestGames.Term(expected, _game.Game.Variables), new Raising().ToExpr(actual)), actual.ToString());

    private CacheEntry Entry(string target)
    {
        var entry = new CacheEntry(_game.Arena, Player.System, new(_game.Arena, [Bank], []), [States(target)]);
        entry.SubgameCache(new(), new(Cache: null, Accelerates: true, new()));
        return entry;
    }
}
