using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Turns a condition on marks into a parity automaton (Casares, Colcombet and Fijalkow). A node of the tree is a set of
/// marks, and its children are the greatest subsets on which the condition has the other value. A state is a leaf. A
/// mark outside the leaf moves the deepest ancestor that holds it on to its next child. For n goals, that is a counter.
/// </summary>
internal sealed class ZielonkaTree
{
    private readonly TranslationBudget _budget;
    private readonly OrderedDictionary<(Node Leaf, int Depth), int> _states = [];
    private int _leaves;
    private int _height;

    private ZielonkaTree(TranslationBudget budget) => _budget = budget;

    /// <exception cref="FormulaLimitException">The tree is too large.</exception>
    public static ParityAutomaton ToParity(BooleanFormula condition, TranslationBudget budget) =>
        new ZielonkaTree(budget).Build(condition);

    private static bool HoldsIfAllRecur(BooleanFormula condition) => condition.Holds(_ => true);

    /// <summary>A mark whose absence helps a condition that fails while all marks recur, if any does.</summary>
    private static int? Obstacle(BooleanFormula condition) => condition.Kind == BooleanKind.Literal
        ? condition.Index
        : condition.Operands.Where(operand => !HoldsIfAllRecur(operand)).Select(Obstacle).FirstOrDefault();

    private ParityAutomaton Build(BooleanFormula condition)
    {
        var root = new Node(null, []);
        Grow(root, condition);
        int rootColour = _height + ((_height + (HoldsIfAllRecur(condition) ? 0 : 1)) % 2);
        State(root.FirstLeaf, root.FirstLeaf.Depth);
        List<ParityState> states = [];
        while (states.Count < _states.Count)
        {
            var (leaf, depth) = _states.GetAt(states.Count).Key;
            var awaited = leaf.Path().Where(node => int.IsOddInteger(rootColour - node.Depth));
            states.Add(new(Transitions(leaf), rootColour - depth, [.. awaited.SelectMany(node => node.Absent)]));
        }

        return new(condition, states);
    }

    /// <param name="condition">What is left of the condition, without the marks that the node lacks.</param>
    private void Grow(Node node, BooleanFormula condition)
    {
        _height = Math.Max(_height, node.Depth);
        List<int[]> repairs = [];
        Repairs(HoldsIfAllRecur(condition) ? condition.Negated() : condition, [], repairs);
        _budget.Spend(repairs.Count * repairs.Count / 8);
        foreach (int[] absent in repairs.Where(repair => !repairs.Exists(other => IsProperSubset(other, repair))))
        {
            var child = new Node(node, absent);
            node.Children.Add(child);
            Grow(child, condition.Substitute(mark => absent.Contains(mark) ? BooleanFormula.False : null));
        }

        if (node.Children.Count == 0 && ++_leaves > TranslationBudget.MaxStates)
        {
            throw _budget.Exceeded(
                $"The fairness conditions need more than the limit of {TranslationBudget.MaxStates} states.",
                "Where you can, let the guarantees share their assumptions, with `assume`.");
        }
    }

    private static bool IsProperSubset(int[] small, int[] large) =>
        small.Length < large.Length && Array.TrueForAll(small, large.Contains);

    /// <summary>Lists sets of marks without which the condition holds, among them all the least ones.</summary>
    private void Repairs(BooleanFormula condition, int[] absent, List<int[]> found)
    {
        while (!HoldsIfAllRecur(condition))
        {
            _budget.Spend(1 + (condition.Operands.Count / 2));
            if (Obstacle(condition) is not { } mark)
            {
                return;
            }

            Repairs(condition.Given(mark, false), [.. absent, mark], found);
            condition = condition.Given(mark, true);
        }

        found.Add(absent);
    }

    private Decision Transitions(Node leaf)
    {
        Decision decision = new Decision.Edge(State(leaf, leaf.Depth));
        foreach (var node in leaf.Path())
        {
            // An ancestor that moves on for ever also comes round for ever, so only that step needs its colour.
            var siblings = node.Parent!.Children;
            int position = (siblings.IndexOf(node) + 1) % siblings.Count;
            var next = siblings[position].FirstLeaf;
            var edge = new Decision.Edge(State(next, position == 0 ? node.Parent.Depth : next.Depth));
            foreach (int mark in node.Absent)
            {
                _budget.Spend();
                decision = Decision.Branch(mark, edge, decision);
            }
        }

        return decision;
    }

    /// <summary>The state at a leaf that has the colour of the given depth.</summary>
    private int State(Node leaf, int depth)
    {
        _states.TryAdd((leaf, depth), _states.Count);
        return _states[(leaf, depth)];
    }

    /// <param name="absent">The marks that its parent has and it lacks.</param>
    private sealed class Node(Node? parent, int[] absent)
    {
        public Node? Parent => parent;

        public int[] Absent => absent;

        public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

        public List<Node> Children { get; } = [];

        public Node FirstLeaf => Children.Count == 0 ? this : Children[0].FirstLeaf;

        /// <summary>This node and its ancestors, without the root.</summary>
        public IEnumerable<Node> Path()
        {
            for (var node = this; node.Parent is not null; node = node.Parent)
            {
                yield return node;
            }
        }
    }
}
