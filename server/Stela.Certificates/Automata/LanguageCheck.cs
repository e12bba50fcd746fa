using Stela.Games;

namespace Stela.Certificates;

/// <summary>Decides whether automata accept exactly the words that they should. Atoms count as independent.</summary>
internal sealed class LanguageCheck(CheckEffort effort)
{
    private readonly Emptiness _emptiness = new(effort);

    /// <summary>Whether each run ends up under one acceptance condition, and variables need to know only one.</summary>
    public static bool HasSettledAcceptance(Automaton automaton)
    {
        int[] components = StronglyConnected.Components(automaton.States.Select(state => state.Transitions));
        bool Agree(IEnumerable<int> states) =>
            states.DistinctBy(state => automaton.States[state].Acceptance).Count() <= 1;
        return Enumerable.Range(0, components.Length).GroupBy(state => components[state]).All(Agree)
            && (!automaton.IsInVariables || Agree(automaton.Undecided()));
    }

    /// <summary>Whether some word satisfies the formula, and the automaton gives the stated answer on it.</summary>
    public bool HasWord(NnfTable table, Nnf formula, Automaton automaton, bool isAccepted)
    {
        var tableau = new Tableau(table, formula, effort);
        int[] untilMarks = [.. tableau.Untils.Select(UntilMark)];
        var paths = automaton.States.Select(state => DecisionPaths.Of(state.Transitions)).ToList();
        OrderedDictionary<(Numbers Formulas, int State), int> nodes = new() { [(tableau.Start, 0)] = 0 };
        List<MarkedEdge> edges = [];
        for (int node = 0; node < nodes.Count; node++)
        {
            var (formulas, state) = nodes.GetAt(node).Key;
            var alike = (automaton.Outcome(state) == !isAccepted ? [] : paths[state]).GroupBy(path => path.Edge);
            var steps = alike.SelectMany(each => tableau.Covers(formulas, each), (each, cover) => (each.Key, cover));
            foreach (var (edge, cover) in steps)
            {
                effort.Spend(40);
                nodes.TryAdd((cover.Next, edge.Target), nodes.Count);
                HashSet<int> marks = [.. Enumerable.Range(0, Automaton.MaxMarks).Where(edge.Has)];
                marks.UnionWith(untilMarks.Except(cover.Postponed.Items.Select(UntilMark)));
                edges.Add(new(node, nodes[(cover.Next, edge.Target)], marks, marks));
            }
        }

        var fulfilled = BooleanFormula.And(untilMarks.Select(mark => BooleanFormula.Literal(mark)));
        return Emptiness.Components(edges).Exists(component =>
        {
            var acceptance = automaton.States[nodes.GetAt(component[0].From).Key.State].Acceptance;
            var answer = isAccepted ? acceptance : acceptance.Negated();
            return _emptiness.HasRun(component, BooleanFormula.And(fulfilled, answer));
        });
    }

    /// <summary>
    /// Whether the highest colour that recurs is even on exactly the sequences of marks that meet the condition.
    /// </summary>
    public bool MeansItsCondition(ParityAutomaton automaton)
    {
        List<MarkedEdge> edges = [];
        foreach (var (from, state) in automaton.States.Index())
        {
            foreach (var (atoms, edge) in DecisionPaths.Of(state.Transitions))
            {
                effort.Spend(40 + automaton.Condition.Propositions.Count);
                HashSet<int> certain =
                    [ColourMark(state.Colour), .. atoms.Where(atom => atom.Value).Select(atom => atom.Key)];
                var open = automaton.Condition.Propositions.Where(mark => !atoms.ContainsKey(mark));
                edges.Add(new(from, edge.Target, certain, certain.Union(open).ToHashSet()));
            }
        }

        var isEven = BooleanFormula.False;
        foreach (int colour in automaton.States.Select(state => state.Colour).Distinct().Order())
        {
            isEven = int.IsEvenInteger(colour)
                ? BooleanFormula.Or(BooleanFormula.Literal(ColourMark(colour)), isEven)
                : BooleanFormula.And(BooleanFormula.Literal(ColourMark(colour), isPositive: false), isEven);
        }

        var differs = BooleanFormula.Or(
            BooleanFormula.And(isEven, automaton.Condition.Negated()),
            BooleanFormula.And(isEven.Negated(), automaton.Condition));
        return !Emptiness.Components(edges).Exists(component => _emptiness.HasRun(component, differs));
    }

    // These marks are negative, which keeps them apart from an automaton's own.
    private static int UntilMark(int until) => ~until;

    private static int ColourMark(int colour) => ~colour;
}
