using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// A location of the product: one of the game's, how far the formulas are, and the parity automaton's state.
/// </summary>
internal sealed record ProductLocation(int Source, FormulaProgress Progress, int ParityState);

/// <summary>
/// The rule of the game that a rule of the product refines, and the choices of it that it has, in order.
/// </summary>
internal sealed record RuleOrigin(int Rule, IReadOnlyList<int> Choices);

/// <summary>
/// A game with the automata of its formulas built in, and the way back to it. A round of the product is a round of the
/// game, with the same inputs and controls, also after the formulas are decided.
/// </summary>
internal sealed record Product
{
    public required Game Game { get; init; }

    public required Decomposition Formulas { get; init; }

    public Specification Specification => Formulas.Specification;

    /// <summary>One for each part of the formulas.</summary>
    public required IReadOnlyList<PartMonitor> Monitors { get; init; }

    /// <summary>The Boolean variables that the product adds. All are false where a play begins.</summary>
    public required IReadOnlyList<Variable> AutomatonVariables { get; init; }

    /// <summary>
    /// For each location of the game, where a play that begins there begins in the product, if it was built.
    /// </summary>
    public required IReadOnlyList<int?> Entries { get; init; }

    public required bool IsStartOnly { get; init; }

    public required IReadOnlyList<ProductLocation> Locations { get; init; }

    /// <summary>By location and rule of the product.</summary>
    public required IReadOnlyList<IReadOnlyList<RuleOrigin>> Origins { get; init; }

    /// <summary>By their conditions, in the order in which they were needed.</summary>
    public required IReadOnlyDictionary<BooleanFormula, ParityAutomaton> Parities { get; init; }

    /// <summary>The questions to <see cref="IProductOracle.IsImpossible"/> whose rules were left out.</summary>
    public required IReadOnlyList<int> ImpossibleRules { get; init; }

    /// <summary>
    /// Leaves out states that no play reaches. The conditions must hold at the entries, and be inductive.
    /// </summary>
    public Product Within(IReadOnlyList<Expr> invariants)
    {
        var locations = Game.Locations.Zip(invariants, (location, invariant) =>
            location with { Invariant = Expr.And(location.Invariant, invariant), Preserved = invariant });
        return this with { Game = Game with { Locations = [.. locations] } };
    }

    /// <summary>The states, inputs and controls with which a choice of a rule is available.</summary>
    public Expr Taking(Location location, Rule rule, Choice choice) => Expr.And(
        location.Invariant,
        Game.InputDomain,
        Game.ControlDomain,
        rule.Guard,
        Game.Locations[choice.Target].Invariant.Substitute(choice.Update));

    public int SourceLocation(int location) => Locations[location].Source;

    public (int Rule, int Choice) SourceChoice(int location, int rule, int choice) =>
        (Origins[location][rule].Rule, Origins[location][rule].Choices[choice]);

    public GameState SourceState(GameState state) => new(
        SourceLocation(state.Location),
        new(state.Values.Values.Where(pair => !AutomatonVariables.Contains(pair.Key))));

    /// <summary>The state of the product in which a play from this state of the game begins.</summary>
    public GameState? Enter(GameState state) => Entries[state.Location] is { } entry
        ? new(entry, state.Values.With(AutomatonVariables.Select(bit => KeyValuePair.Create(bit, (Rational)0))))
        : null;

    /// <summary>A condition on the product's variables, read where a play begins.</summary>
    public Expr AtEntry(Expr condition) =>
        condition.Substitute(AutomatonVariables.ToDictionary(bit => bit, _ => Expr.False));

    /// <summary>For whom the formulas have come out, whatever rounds follow.</summary>
    public Player? DecidedFor(int location) => Locations[location].Progress.Goal switch
    {
        { IsTrue: true } => Player.System,
        { IsFalse: true } => Player.Environment,
        _ => null,
    };

    /// <summary>Whether a guarantee is false whatever rounds follow, so that only a false assumption helps.</summary>
    public bool HasBrokenGuarantee(int location) => !Locations[location].Progress.Goal.Holds(Formulas.IsGuaranteed);

    /// <summary>What the system still has to bring about, if the assumptions hold.</summary>
    public IReadOnlyList<Ltl> Owed(GameState state) => OwedFormulas.At(this, state);

    /// <summary>The same in words, such as "waiting for onSide == 0".</summary>
    public IReadOnlyList<string> Owed(GameState state, Func<Expr, string> print) =>
        [.. Owed(state).Select(new OwedWording(Specification.Game, print).Sentence).Distinct()];
}
