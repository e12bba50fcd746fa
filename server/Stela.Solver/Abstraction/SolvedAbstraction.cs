using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Both abstract games, solved: a template for the player that each favours, and a sure region for the other.
/// </summary>
internal sealed class SolvedAbstraction
{
    private readonly FiniteWin[][] _favouring;

    public SolvedAbstraction(LoweredGame game, Cells cells)
    {
        Games = new(game, cells);
        var cancellation = game.Arena.Reasoner.Table.Cancellation;
        _favouring =
        [
            TemplateSolver.Solve(Games.Favouring(Player.System), cancellation),
            TemplateSolver.Solve(Games.Favouring(Player.Environment), cancellation),
        ];
        Winners = new Player?[Games.States.Count];
        foreach (var player in new[] { Player.System, Player.Environment })
        {
            foreach (var state in StatesAmong(SureWin(player).Region))
            {
                Winners[state.Id] = player;
            }
        }
    }

    public AbstractGames Games { get; }

    /// <summary>
    /// The winner of each state, by its id. It is null where each player wins the game that favours it.
    /// </summary>
    public Player?[] Winners { get; }

    public StrategyTemplate Template(Player player) => _favouring[(int)player][(int)player].Template;

    /// <summary>The paper cuts these states out of the game. Adding them to a region has the same effect.</summary>
    public void Prune(UnderApproximation won)
    {
        var table = won.Arena.Reasoner.Table;
        var reasons = ReasonsOf(table, SureWin(won.Player).Layers);
        won.Reasons.Add(new BorrowedReason(LayerOrigin.Pruning, reasons, location => location, null, _ => table.True));
        for (int location = 0; location < won.Arena.Count; location++)
        {
            var sure = Games.StatesAt[location].FindAll(state => Winners[state.Id] == won.Player);
            bool isAll = sure.Count > 0 && sure.Count == Games.StatesAt[location].Count;
            won.Include(location, isAll ? table.True : table.Or(sure.Select(state => state.Predicate)));
        }
    }

    private List<Reason> ReasonsOf(FormulaTable table, List<FiniteLayer> layers)
    {
        List<Reason> reasons = [];
        foreach (var layer in layers)
        {
            var states = StatesAmong(layer.Vertices);
            if (layer.Body is null)
            {
                reasons.AddRange(states.Select(state => new StepReason(state.Location, state.Predicate)));
                continue;
            }

            var byLocation = states.GroupBy(state => state.Location, state => state.Predicate).ToList();
            int[] locations = [.. byLocation.Select(predicates => predicates.Key)];
            Formula[] sets = [.. byLocation.Select(predicates => table.Or(predicates))];
            reasons.Add(new StayReason(layer.Colour, locations, sets, ReasonsOf(table, layer.Body)));
        }

        return reasons;
    }

    private FiniteWin SureWin(Player player) => _favouring[(int)player.Opponent()][(int)player];

    private IEnumerable<AbstractState> StatesAmong(IEnumerable<Vertex> vertices) =>
        vertices.Where(vertex => vertex.Index < Games.States.Count).Select(vertex => Games.States[vertex.Index]);
}
