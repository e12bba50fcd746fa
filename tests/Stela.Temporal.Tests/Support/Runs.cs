using Stela.Games;

namespace Stela.Temporal.Tests;

/// <summary>Runs automata on concrete rounds.</summary>
internal static class Runs
{
    public static Decision.Edge Follow(this Decision decision, Func<int, bool> atom) =>
        decision is Decision.Test test
            ? Follow(atom(test.Atom) ? test.IfTrue : test.IfFalse, atom)
            : (Decision.Edge)decision;

    public static Decision.Edge Step(this Automaton automaton, NnfTable table, int state, Letter letter)
    {
        var values = letter.Values.With(NnfTable.Location, letter.Location);
        return automaton.States[state].Transitions.Follow(atom => values.Satisfies(table.Atoms[atom].Value));
    }

    public static bool Accepts(this Automaton automaton, NnfTable table, Lasso word)
    {
        Decision.Edge Edge(int state, int round) => automaton.Step(table, state, word.Rounds[round]);
        var cycle = word.Cycle(0, (state, round) => Edge(state, round).Target);
        return automaton.States[cycle[0].State].Acceptance.Holds(mark =>
            cycle.Exists(at => Edge(at.State, at.Round).Has(mark)));
    }
}
