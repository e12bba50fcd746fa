using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Makes an automaton small: a simple condition for each component, sinks, and one state for all that act alike.
/// </summary>
internal static class Reduction
{
    public static List<DraftState> Of(List<DraftState> states, TranslationBudget budget)
    {
        int[] components = StronglyConnected.Components(states.Select(state => state.Transitions));
        DraftState[] simplified = [.. states];
        var byComponent = Enumerable.Range(0, states.Count).GroupBy(state => components[state]);
        foreach (var members in byComponent.OrderBy(group => group.Key))
        {
            Simplify(simplified, [.. members], components);
        }

        return Quotient(simplified, budget);
    }

    private static bool IsSink(DraftState[] states, int state) =>
        states[state] is { Acceptance.IsConstant: true, Transitions: Decision.Edge edge } && edge.Target == state;

    /// <summary>Simplifies one component, after all those that it leads to.</summary>
    private static void Simplify(DraftState[] states, int[] members, int[] components)
    {
        bool IsInner(Decision.Edge edge) => components[edge.Target] == components[members[0]];
        var edges = Array.ConvertAll(members, state => states[state].Transitions.Edges());
        int[] exits = [.. edges.SelectMany(each => each).Where(edge => !IsInner(edge)).Select(edge => edge.Target)];
        var inner = Array.ConvertAll(edges, each => each.FindAll(IsInner));
        var acceptance = inner[0].Count == 0
            ? Inherited(states, exits)
            : states[members[0]].Acceptance.Substitute(mark => Recurs(members, inner, mark));
        bool isDecided = acceptance.IsConstant
            && Array.TrueForAll(exits, exit => IsSink(states, exit) && states[exit].Acceptance.Equals(acceptance));
        uint used = acceptance.Propositions.Aggregate(0u, (marks, mark) => marks | (1u << mark));
        foreach (int state in members)
        {
            var transitions = isDecided
                ? new Decision.Edge(state)
                : states[state].Transitions.Select(edge => edge with { Marks = IsInner(edge) ? edge.Marks & used : 0 });
            states[state] = states[state] with { Transitions = transitions, Acceptance = acceptance };
        }
    }

    /// <summary>
    /// No run stays in a state on no cycle, so it takes the condition that changes least on the way out.
    /// </summary>
    private static BooleanFormula Inherited(DraftState[] states, int[] exits) =>
        exits.Where(exit => !IsSink(states, exit)).Select(exit => states[exit].Acceptance).FirstOrDefault()
        ?? BooleanFormula.Constant(Array.Exists(exits, exit => states[exit].Acceptance.IsTrue));

    /// <summary>
    /// True if a mark is on every cycle of the component, false if it is on none, and otherwise null.
    /// </summary>
    private static BooleanFormula? Recurs(int[] members, List<Decision.Edge>[] inner, int mark)
    {
        if (!Array.Exists(inner, edges => edges.Exists(edge => edge.Has(mark))))
        {
            return BooleanFormula.False;
        }

        var unmarked = Array.ConvertAll(inner, edges =>
            edges.Where(edge => !edge.Has(mark)).Select(edge => Array.BinarySearch(members, edge.Target)).ToList());
        int[] components = StronglyConnected.Components(unmarked);
        bool hasCycle = unmarked.Index().Any(from => from.Item.Exists(to => components[to] == components[from.Index]));
        return hasCycle ? null : BooleanFormula.True;
    }

    /// <summary>The quotient by bisimulation, with the states that are still reached.</summary>
    private static List<DraftState> Quotient(DraftState[] states, TranslationBudget budget)
    {
        int[] classes = new int[states.Length];
        int edgeCount = states.Sum(state => state.Transitions.Edges().Count);
        Decision Between(int state, int[] numbers) =>
            states[state].Transitions.Select(edge => edge with { Target = numbers[edge.Target] });
        int count = 0;
        Dictionary<Signature, int> signatures = [];
        do
        {
            budget.Spend(1 + (edgeCount / 4));
            count = signatures.Count;
            signatures = [];
            int[] refined = new int[states.Length];
            for (int state = 0; state < states.Length; state++)
            {
                var signature = new Signature(classes[state], states[state].Acceptance, Between(state, classes));
                signatures.TryAdd(signature, signatures.Count);
                refined[state] = signatures[signature];
            }

            classes = refined;
        }
        while (signatures.Count > count);

        List<int> kept = [0];
        Dictionary<int, int> numberOfClass = new() { [classes[0]] = 0 };
        for (int i = 0; i < kept.Count; i++)
        {
            foreach (var edge in states[kept[i]].Transitions.Edges())
            {
                if (numberOfClass.TryAdd(classes[edge.Target], kept.Count))
                {
                    kept.Add(edge.Target);
                }
            }
        }

        int[] numbers = Array.ConvertAll(classes, each => numberOfClass.GetValueOrDefault(each));
        return kept.ConvertAll(state => states[state] with { Transitions = Between(state, numbers) });
    }

    private sealed record Signature(int Class, BooleanFormula Acceptance, Decision Transitions);
}
