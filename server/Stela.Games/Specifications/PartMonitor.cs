using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// One part's automaton as the product runs it. Its <i>slot</i> is what a product location holds of it: its state, or
/// always 0 if the state is in variables.
/// </summary>
internal sealed class PartMonitor(Automaton automaton, int part)
{
    private readonly int[] _undecided = automaton.Undecided();

    public Automaton Automaton => automaton;

    public Variable[] Bits { get; } = automaton.Variables(part);

    /// <summary>The acceptance condition, with the marks numbered as a parity automaton reads them.</summary>
    public BooleanFormula Acceptance(int slot) => automaton.States[slot].Acceptance
        .Substitute(mark => BooleanFormula.Literal((part * Automaton.MaxMarks) + mark));

    public int StateAt(int slot, Valuation values) => automaton.IsInVariables
        ? Decode(Bits.Select((bit, position) => values[bit].IsZero ? 0 : 1 << position).Sum())
        : slot;

    /// <summary>
    /// The slots and the deciding states to which a round can lead, with labels that partition the rounds.
    /// </summary>
    public List<(int Target, Expr Label)> Steps(int slot, Func<int, Expr> atom)
    {
        int SlotAfter(Decision.Edge edge) =>
            automaton.IsInVariables && automaton.Outcome(edge.Target) is null ? 0 : edge.Target;
        int[] states = automaton.IsInVariables ? _undecided : [slot];
        return [.. states
            .SelectMany(state => automaton.States[state].Transitions.Edges())
            .Select(SlotAfter)
            .Distinct()
            .Select(target => (Target: target, Label: Label(slot, edge => SlotAfter(edge) == target, atom)))
            .Where(step => !step.Label.IsFalse)];
    }

    public Expr Label(int slot, Func<Decision.Edge, bool> isChosen, Func<int, Expr> atom) =>
        ByState(slot, state => state.Transitions.Label(isChosen, atom));

    /// <summary>The bits after a round that leaves the part undecided.</summary>
    public IEnumerable<KeyValuePair<Variable, Expr>> Update(Func<int, Expr> atom) => Bits.Select((bit, position) =>
        KeyValuePair.Create(bit, Label(0, edge => ((Encode(edge.Target) >> position) & 1) != 0, atom)));

    private int Encode(int state) => Math.Max(0, Array.BinarySearch(_undecided, state));

    // A code that no state has is never reached, and is read as the last state.
    private int Decode(int code) => _undecided[Math.Min(code, _undecided.Length - 1)];

    private Expr ByState(int slot, Func<AutomatonState, Expr> valueAt)
    {
        Expr From(int bit, int code) => bit < 0
            ? valueAt(automaton.States[Decode(code)])
            : Decision.Cases(Expr.Of(Bits[bit]), From(bit - 1, code | (1 << bit)), From(bit - 1, code));
        return automaton.IsInVariables ? From(Bits.Length - 1, 0) : valueAt(automaton.States[slot]);
    }
}
