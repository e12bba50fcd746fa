using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Prepares automata to be held in the product's variables. States in locations multiply: n response guarantees would
/// need 2^n of them.
/// </summary>
internal static class StateEncoding
{
    // The bits of a larger automaton have long updates, and tell the solver nothing.
    private const int MostStates = 9;

    /// <summary>The automata, with each small one that would multiply the locations moved into variables.</summary>
    public static Automaton[] InVariables(BooleanFormula goal, IReadOnlyList<Automaton> automata)
    {
        bool[] isDisjunct = new bool[automata.Count];
        FindDisjuncts(goal, isDisjunct);
        Automaton Encode(Automaton automaton, bool isDisjunct) =>
            automaton.States.Count <= MostStates && Factor(automaton, isDisjunct) > 1
                ? WithOneCondition(automaton, isDisjunct) ?? automaton
                : automaton;
        return [.. automata.Zip(isDisjunct, Encode)];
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

    /// <summary>
    /// How many states a part can be in while its neighbours run: a false conjunct or true disjunct ends them.
    /// </summary>
    private static int Factor(Automaton automaton, bool isDisjunct)
    {
        int[] components = StronglyConnected.Components(automaton.States.Select(state => state.Transitions));
        bool IsOnCycle(int state) =>
            automaton.States[state].Transitions.Edges().Exists(edge => components[edge.Target] == components[state]);
        return Math.Max(1, Enumerable.Range(0, components.Length)
            .Count(state => IsOnCycle(state) && automaton.Outcome(state) != isDisjunct));
    }

    /// <summary>
    /// The automaton with one acceptance condition for all the states that do not end its neighbours, if it has one.
    /// </summary>
    private static Automaton? WithOneCondition(Automaton automaton, bool isDisjunct)
    {
        bool IsKept(int state) => automaton.Outcome(state) != isDisjunct;
        BooleanFormula[] conditions = [.. automaton.States
            .Where((_, state) => IsKept(state))
            .Select(state => state.Acceptance)
            .Distinct()];
        if (conditions.Length == 1)
        {
            var states = automaton.States.Select((state, number) =>
                state with { IsKept = automaton.Outcome(number) == !isDisjunct });
            return new([.. states], IsInVariables: true);
        }

        // Büchi and co-Büchi conditions can also stand for true and false, with marks on all edges or on none.
        var common = Array.Find(conditions, condition => !condition.IsConstant)
            ?? BooleanFormula.Literal(0, !isDisjunct);
        if (common.Kind != BooleanKind.Literal
            || !Array.TrueForAll(conditions, each => each.IsConstant || each.Equals(common)))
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
            var transitions = state.Transitions.Select(edge => edge with { Marks = marks });
            return state with { Transitions = transitions, Acceptance = common };
        }

        return new([.. automaton.States.Select(Restate)], IsInVariables: true);
    }
}
