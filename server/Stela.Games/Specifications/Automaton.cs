using System.Numerics;
using Stela.Logic;

namespace Stela.Games;

/// <param name="Acceptance">
/// Over marks. It is the same for states that can reach each other, and judges the runs that stay among them.
/// </param>
internal sealed record AutomatonState(Decision Transitions, BooleanFormula Acceptance)
{
    /// <summary>
    /// The product treats it as undecided even if it is a sink, so that reaching it changes no location.
    /// </summary>
    public bool IsKept { get; init; }

    /// <summary>What the rest of the play must still meet, apart from what it must always meet. For display.</summary>
    public IReadOnlyList<Ltl> Owed { get; init; } = [];
}

/// <summary>A deterministic automaton for one part of the formulas. It reads atoms, and starts in state 0.</summary>
/// <param name="IsInVariables">
/// The product holds its state in Boolean variables, not in its locations. All undecided states then need the same
/// acceptance condition.
/// </param>
internal sealed record Automaton(IReadOnlyList<AutomatonState> States, bool IsInVariables = false)
{
    public const int MaxMarks = 32;

    /// <summary>The states in which the part is not yet true or false for good.</summary>
    public int[] Undecided() => [.. Enumerable.Range(0, States.Count).Where(state => Outcome(state) is null)];

    /// <summary>Whether every run from this state is accepted, if it is a sink that accepts all or none.</summary>
    public bool? Outcome(int state) =>
        States[state] is { IsKept: false, Acceptance.IsConstant: true, Transitions: Decision.Edge edge }
        && edge.Target == state
            ? States[state].Acceptance.IsTrue
            : null;

    /// <summary>The bits that number the undecided states. No game can declare their names.</summary>
    public Variable[] Variables(int part)
    {
        int count = IsInVariables ? Undecided().Length : 0;
        int bits = count < 2 ? 0 : BitOperations.Log2((uint)count - 1) + 1;
        return [.. Enumerable.Range(0, bits).Select(bit => new Variable($"part `{part}` bit {bit}", Sort.Bool))];
    }
}

/// <param name="Awaited">The marks for which the state waits. For display.</param>
internal sealed record ParityState(Decision Transitions, int Colour, IReadOnlyList<int> Awaited);

/// <summary>
/// Turns an acceptance condition into parity. It starts in state 0 and reads marks as its atoms, with mark <c>m</c> of
/// part <c>p</c> numbered <c>p * MaxMarks + m</c>. The highest colour that recurs is even just if the condition holds.
/// </summary>
internal sealed record ParityAutomaton(BooleanFormula Condition, IReadOnlyList<ParityState> States);
