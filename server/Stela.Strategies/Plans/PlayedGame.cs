using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>
/// The game that a solution's proof speaks of, and the way back to the user's game. With formulas it is the product with
/// their automata, and otherwise the user's game itself.
/// </summary>
internal sealed class PlayedGame
{
    private readonly Dictionary<Player, Strategy> _strategies = [];

    public PlayedGame(Specification specification, Solution solution)
    {
        Source = specification.Game;
        Proof = ProofOf(solution);
        Game = specification.Contracts.Count == 0 ? Source : throw new NoControllerException("There is no strategy for formulas.");
    }

    public Game Source { get; }

    public Game Game { get; }

    public Proof Proof { get; }

    public bool HasFormulas => !ReferenceEquals(Game, Source);

    /// <summary>The variables that hold the state of the automata.</summary>
    public IEnumerable<Variable> Memory => Game.Variables.Except(Source.Variables);

    public static Proof ProofOf(Solution solution) =>
        solution.Proof ?? throw new InvalidOperationException($"The game was solved without {nameof(SolveOptions.WantProof)}.");

    public Strategy StrategyOf(Player player, CancellationToken cancellation) =>
        _strategies.GetValueOrDefault(player) ?? (_strategies[player] = new(Game, Proof, player, cancellation));

    public int SourceOf(int location) => HasFormulas ? -1 : location;

    public GameState ToSource(GameState state) =>
        HasFormulas ? new(SourceOf(state.Location), Valuation.Empty.With(Source.Variables, state.Values)) : state;

    /// <summary>The state in which a play begins, with every formula read afresh. Null if that part was not solved.</summary>
    public GameState? Enter(GameState source) => HasFormulas ? null : source;

    /// <summary>The indices of a choice in the user's game.</summary>
    public (int Rule, int Choice) Origin(int location, int rule, int choice) => HasFormulas ? (location, 0) : (rule, choice);

    /// <summary>What the formulas still ask for, in the user's words.</summary>
    public IReadOnlyList<string> Owed(GameState state, Func<Expr, string> print) => HasFormulas ? [print(Expr.Number(state.Location))] : [];

    /// <summary>The states of a user's location from which the player wins a new play, as one formula per stage.</summary>
    public IReadOnlyList<Expr> StagesAtEntry(Player player, int location) => Enter(new(location, Valuation.Empty)) is { } entry
        ? [.. Plan.Of(Game, Proof, player).Before(Plan.Nowhere, entry.Location).Select(stage => stage.At(Memory, entry.Values))]
        : [];
}
