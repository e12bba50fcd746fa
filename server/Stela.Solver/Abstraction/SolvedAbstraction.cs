using Stela.Certificates;
using Stela.Games;

namespace Stela.Solver;

/// <summary>Both abstract games, solved: a template for the player that each favours, and a sure region for the other.</summary>
internal sealed class SolvedAbstraction
{
    private readonly FiniteWin[][] _favouring;

    public SolvedAbstraction(LoweredGame game, Cells cells)
    {
        Games = new(game, cells);
        var cancellation = game.Arena.Reasoner.Table.Cancellation;
        _favouring = [TemplateSolver.Solve(Games.Favouring(Player.System), cancellation), TemplateSolver.Solve(Games.Favouring(Player.Environment), cancellation)];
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

    /// <summary>By the state's id; null where each player wins the game that favours it.</summary>
    public Player?[] Winners { get; }

    public StrategyTemplate Template(Player player) => _favouring[(int)player][(int)player].Template;

    /// <summary>The paper cuts these states out of the game. Adding them to a claim has the same effect.</summary>
    public void Prune(UnderApproximation claim)
    {
        var table = claim.Arena.Reasoner.Table;
        List<Reason> Translate(List<FiniteLayer> layers) => [.. layers.SelectMany(IEnumerable<Reason> (layer) =>
        {
            var states = StatesAmong(layer.Vertices);
            if (layer.Body is null)
            {
                return states.Select(state => new StepReason(state.Location, state.Predicate));
            }

            var places = states.GroupBy(state => state.Location).ToList();
            return [new StayReason(layer.Colour, [.. places.Select(at => at.Key)], [.. places.Select(at => table.Or(at.Select(state => state.Predicate)))], Translate(layer.Body))];
        })];

        claim.Reasons.Add(new BorrowedReason(LayerOrigin.Pruning, Translate(SureWin(claim.Player).Layers), location => location, null, _ => table.True));
        for (int location = 0; location < claim.Arena.Count; location++)
        {
            var won = Games.StatesAt[location].FindAll(state => Winners[state.Id] == claim.Player);
            claim.Include(location, won.Count > 0 && won.Count == Games.StatesAt[location].Count ? table.True : table.Or(won.Select(state => state.Predicate)));
        }
    }

    private FiniteWin SureWin(Player player) => _favouring[(int)player.Opponent()][(int)player];

    private IEnumerable<AbstractState> StatesAmong(IEnumerable<Vertex> vertices) =>
        vertices.Where(vertex => vertex.Index < Games.States.Count).Select(vertex => Games.States[vertex.Index]);
}
