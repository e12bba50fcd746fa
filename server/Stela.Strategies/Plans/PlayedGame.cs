using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>
/// The game that a solution's proof speaks of, and the way back to the user's game. With formulas it is the product
/// with their automata, and otherwise the user's game itself.
/// </summary>
internal sealed class PlayedGame
{
    private readonly Product? _product;
    private readonly Dictionary<Player, Strategy> _strategies = [];

    public PlayedGame(Specification specification, Solution solution)
    {
        _product = solution.Product;
        Source = specification.Game;
        Game = _product?.Game ?? Source;
        Proof = ProofOf(solution);
        HasFormulas = specification.Contracts.Count > 0;
    }

    public Game Source { get; }

    public Game Game { get; }

    public Proof Proof { get; }

    public bool HasFormulas { get; }

    /// <summary>The variables that hold the state of the automata.</summary>
    public IReadOnlyList<Variable> Memory => _product?.AutomatonVariables ?? [];

    /// <summary>
    /// A run that was stopped before it built its product has proved nothing, and its proof is empty.
    /// </summary>
    public static Proof ProofOf(Solution solution) => solution switch
    {
        { Proof: { } proof } => proof,
        { Verdict: Verdict.Unknown }
            when solution.Locations.All(regions => regions.System.IsFalse && regions.Environment.IsFalse) => new(
            [],
            []),
        _ => throw new InvalidOperationException($"The game was solved without {nameof(SolveOptions.WantProof)}."),
    };

    public Strategy StrategyOf(Player player, CancellationToken cancellation) =>
        _strategies.GetValueOrDefault(player) ?? (_strategies[player] = new(Game, Proof, player, cancellation));

    public int SourceOf(int location) => _product?.SourceLocation(location) ?? location;

    public GameState ToSource(GameState state) => _product?.SourceState(state) ?? state;

    /// <summary>
    /// The state in which a play begins, with every formula read afresh. Null if that part was not solved.
    /// </summary>
    public GameState? Enter(GameState source) => HasFormulas ? _product?.Enter(source) : source;

    /// <summary>The indices of a choice in the user's game.</summary>
    public (int Rule, int Choice) Origin(int location, int rule, int choice) =>
        _product?.SourceChoice(location, rule, choice) ?? (rule, choice);

    /// <summary>
    /// The controls of a move, for the user. One that stands for a next value has it, also where an equation gave it.
    /// </summary>
    public Valuation ControlsOf(ConcreteMove move) => move.Controls.With(
        Source.NextValues.Select(next => KeyValuePair.Create(next.Key, move.Next.Values[next.Value])));

    /// <summary>What the formulas still ask for, in the user's words.</summary>
    public IReadOnlyList<string> Owed(GameState state, Func<Expr, string> print) => _product?.Owed(state, print) ?? [];

    /// <summary>For whom the formulas have come out, whatever rounds follow.</summary>
    public Player? FormulasDecidedFor(int location) => _product?.DecidedFor(location);

    /// <summary>Whether a guarantee is false whatever rounds follow.</summary>
    public bool HasBrokenGuarantee(int location) => _product?.HasBrokenGuarantee(location) ?? false;

    /// <summary>
    /// The states of a user's location from which the player wins a new play, as one formula per stage.
    /// </summary>
    public IReadOnlyList<Expr> StagesAtEntry(Player player, int location)
    {
        if (Enter(new(location, Valuation.Empty)) is not { } entry)
        {
            return [];
        }

        var stages = Plan.Of(Game, Proof, player).Before(Plan.Nowhere, entry.Location);
        return [.. stages.Select(stage => stage.At(Memory, entry.Values))];
    }
}
