using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Chooses which automata the product holds in its locations, and which in variables. Locations suit the solver best, but
/// multiply: n response guarantees would need 2^n of them.
/// </summary>
internal static class StateEncoding
{
    /// <summary>The most combinations of automaton states that go into locations.</summary>
    public const int DefaultCombinations = 8;

    public static Automaton[] Choose(BooleanFormula goal, Automaton[] automata, int combinations)
    {
        bool[] isDisjunct = new bool[automata.Length];
        FindDisjuncts(goal, isDisjunct);
        int[] factors = [.. automata.Select((automaton, part) => Factor(automaton, isDisjunct[part]))];
        double total = factors.Aggregate(1.0, (product, factor) => product * factor);

        // Small automata go first, and all of one size go together, as the solver does better on a symmetric game.
        Automaton[] chosen = [.. automata];
        foreach (var alike in Enumerable.Range(0, automata.Length).GroupBy(part => factors[part]).OrderBy(group => group.Key))
        {
            if (total <= combinations || alike.Key <= 1 || (total <= alike.Key && combinations > 0))
            {
                continue;
            }

            foreach (int part in alike)
            {
                chosen[part] = InVariables(automata[part], isDisjunct[part]) ?? automata[part];
            }

            total = factors.Where((_, part) => !chosen[part].IsInVariables).Aggregate(1.0, (product, factor) => product * factor);
        }

        return chosen;
    }

    private static void FindDisjuncts(BooleanFormula goal, bool[] isDisjunct)
    {
        foreach (var operand in goal.Operands)
        {
            if (operand.Kind == BooleanKind.Literal)
            {
                isDisjunct[operand.Index] = goal.Kind == BooleanKind.Or;
            }

            FindDisjuncts(operand, isDisjunct);
        }
    }

    /// <summary>How many states a part can be in while its neighbours run: a false conjunct or true disjunct ends them.</summary>
    private static int Factor(Automaton automaton, bool isDisjunct)
    {
        int[] components = StronglyConnected.Components(automaton.States.Select(state => state.Transitions));
        bool IsOnCycle(int state) =>
            automaton.States[state].Transitions.Edges().Exists(edge => components[edge.Target] == components[state]);
        return Math.Max(1, Enumerable.Range(0, components.Length)
            .Count(state => IsOnCycle(state) && automaton.Outcome(state) != isDisjunct));
    }

    /// <summary>The automaton with one acceptance condition for all the states that do not end its neighbours, if it has one.</summary>
    private static Automaton? InVariables(Automaton automaton, bool isDisjunct)
    {
        bool IsKept(int state) => automaton.Outcome(state) != isDisjunct;
        BooleanFormula[] conditions = [.. automaton.States
            .Where((_, state) => IsKept(state))
            .Select(state => state.Acceptance)
            .Distinct()];
        if (conditions.Length == 1)
        {
            return automaton with { IsInVariables = true };
        }

        // Büchi and co-Büchi conditions can also stand for true and false, with marks on all edges or on none.
        var common = Array.Find(conditions, condition => !condition.IsConstant) ?? BooleanFormula.Literal(0, !isDisjunct);
        if (common.Kind != BooleanKind.Literal || !Array.TrueForAll(conditions, each => each.IsConstant || each.Equals(common)))
        {
            return null;
        }

        AutomatonState Restate(AutomatonState state, int number)
        {
            if (!IsKept(number) || !state.Acceptance.IsConstant)
            {
                return state;
            }

            uint marks = state.Acceptance.IsTrue == common.IsPositive ? 1u << common.Index : 0;
            return state with { Transitions = state.Transitions.Select(edge => edge with { Marks = marks }), Acceptance = common };
        }

        return new([.. automaton.States.Select(Restate)], IsInVariables: true);
    }
}
