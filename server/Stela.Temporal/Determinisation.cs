using Stela.Games;

namespace Stela.Temporal;

/// <summary>A state as it is first found, with the formula that the rest of the play must meet from it.</summary>
internal sealed record DraftState(Decision Transitions, BooleanFormula Acceptance, Nnf Rest);

/// <summary>
/// Builds the automaton of a formula in normal form, with a breakpoint construction for each component. A component in
/// Σ₂ tracks its obligation, and <i>tries</i> the safety part of that. When a try fails, the edge is marked and a new
/// try begins. The component holds just if it is marked finitely often. One in Π₂ is the negation of one in Σ₂.
/// </summary>
internal sealed class Determinisation(NnfTable table, Hierarchy hierarchy, TranslationBudget budget)
{
    private readonly Derivatives _derivatives = new(table, hierarchy, budget);
    private readonly OrderedDictionary<Nnf, int> _components = [];
    private readonly OrderedDictionary<State, int> _states = [];

    private Bdd Bdd => _derivatives.Bdd;

    public List<DraftState> Run(Nnf normalForm)
    {
        var goal = Combination(normalForm);
        if (_components.Count > Automaton.MaxMarks)
        {
            throw budget.Exceeded($"This formula needs more than the limit of {Automaton.MaxMarks} acceptance marks.");
        }

        int[] diagrams =
            [.. _components.Keys.SelectMany(formula => (int[])[_derivatives.Obligation(formula), Bdd.False])];
        Arrive(goal, diagrams);
        List<DraftState> drafts = [];
        while (drafts.Count < _states.Count)
        {
            var state = _states.GetAt(drafts.Count).Key;
            var transitions = Branch(state.Goal, [.. state.Diagrams.Items.Select(Derivative)]);
            var acceptance = state.Goal.Substitute(mark => BooleanFormula.Literal(mark, isPositive: false));
            drafts.Add(new(transitions, acceptance, Rest(state)));
        }

        return drafts;
    }

    /// <summary>
    /// The body of FG f. Its obligation need not be tracked, as no finite part of a play bears on it.
    /// </summary>
    private Nnf? Persistent(int component) =>
        _components.GetAt(component).Key.EventuallyOperand is { AlwaysOperand: not null } always ? always : null;

    private int Derivative(int diagram, int position) =>
        position % 2 == 0 && Persistent(position / 2) is not null ? diagram : _derivatives.Derivative(diagram);

    private BooleanFormula Combination(Nnf formula)
    {
        budget.Spend(10);
        if (formula.Kind is NnfKind.And or NnfKind.Or && hierarchy.Of(formula) is { HasUntil: true, HasUnless: true })
        {
            var kind = formula.Kind == NnfKind.And ? BooleanKind.And : BooleanKind.Or;
            return BooleanFormula.Junction(kind, [.. formula.Operands.Select(Combination)]);
        }

        bool isSigma2 = !hierarchy.Of(formula).HasUntilUnderUnless;
        var component = isSigma2 ? formula : table.Not(formula);
        _components.TryAdd(component, _components.Count);
        return BooleanFormula.Literal(_components[component], isSigma2);
    }

    private Decision Branch(BooleanFormula goal, int[] diagrams)
    {
        budget.Spend(10 + diagrams.Length);
        goal = DropDecided(goal, diagrams);
        int top = diagrams.Min(Bdd.Top);
        if (!_derivatives.IsAtom(top))
        {
            return Arrive(goal, diagrams);
        }

        Decision Side(bool value) =>
            Branch(goal, Array.ConvertAll(diagrams, diagram => Bdd.Cofactor(diagram, top, value)));
        return Decision.Branch(top, Side(true), Side(false));
    }

    /// <summary>
    /// Takes the components that are true or false for good out of the goal, and clears what no longer matters.
    /// </summary>
    private static BooleanFormula DropDecided(BooleanFormula goal, int[] diagrams)
    {
        if (goal.Propositions.Any(component => diagrams[2 * component] <= Bdd.True))
        {
            goal = goal.Substitute(component => diagrams[2 * component] switch
            {
                Bdd.True => BooleanFormula.True,
                Bdd.False => BooleanFormula.False,
                _ => null,
            });
        }

        for (int component = 0; component < diagrams.Length / 2; component++)
        {
            if (!goal.Propositions.Contains(component))
            {
                diagrams[2 * component] = diagrams[(2 * component) + 1] = Bdd.False;
            }
        }

        return goal;
    }

    private Decision.Edge Arrive(BooleanFormula goal, int[] diagrams)
    {
        goal = DropDecided(goal, diagrams);
        uint marks = 0;
        foreach (int component in goal.Propositions.Where(component => diagrams[(2 * component) + 1] == Bdd.False))
        {
            marks |= 1u << component;
            diagrams[(2 * component) + 1] = Persistent(component) is { } always
                ? _derivatives.Obligation(always)
                : _derivatives.SafetyPart(diagrams[2 * component]);
        }

        var state = new State(goal, new(diagrams));
        _states.TryAdd(state, _states.Count);
        budget.RequireStates(_states.Count);
        return new(_states[state], marks);
    }

    private Nnf Rest(State state)
    {
        Nnf Convert(BooleanFormula goal)
        {
            if (goal.Kind != BooleanKind.Literal)
            {
                var kind = goal.Kind == BooleanKind.And ? NnfKind.And : NnfKind.Or;
                return table.Junction(kind, goal.Operands.Select(Convert));
            }

            var obligation = _derivatives.ToFormula(state.Diagrams[2 * goal.Index]);
            return goal.IsPositive ? obligation : table.Not(obligation);
        }

        return Convert(state.Goal);
    }

    /// <param name="Goal">Over the components that are still open.</param>
    /// <param name="Diagrams">For each component its obligation, and then its current try.</param>
    private sealed record State(BooleanFormula Goal, Numbers Diagrams);
}
