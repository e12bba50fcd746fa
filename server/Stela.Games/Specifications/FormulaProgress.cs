namespace Stela.Games;

/// <summary>How far the formulas have got: what is left of the goal, and the slot of each part's monitor.</summary>
/// <param name="Goal">Over the parts that are undecided and still matter.</param>
/// <param name="Slots">By part. It is 0 for a part that the goal does not name.</param>
internal sealed record FormulaProgress(BooleanFormula Goal, Numbers Slots)
{
    public static FormulaProgress AtStart(BooleanFormula goal, IReadOnlyList<Automaton> automata) => new(
        goal.Substitute(part => automata[part].Outcome(0) is { } outcome ? BooleanFormula.Constant(outcome) : null),
        new(new int[automata.Count]));

    /// <summary>The progress once one part's automaton has gone to a state.</summary>
    public FormulaProgress After(int part, Automaton automaton, int state)
    {
        if (automaton.Outcome(state) is not { } outcome)
        {
            int[] moved = [.. Slots.Items];
            moved[part] = state;
            return this with { Slots = new(moved) };
        }

        var goal = Goal.Given(part, outcome);
        int[] slots = new int[Slots.Items.Length];
        foreach (int kept in goal.Propositions)
        {
            slots[kept] = Slots[kept];
        }

        return new(goal, new(slots));
    }

    /// <summary>The condition on marks that decides a play in which no automaton leaves its component again.</summary>
    public BooleanFormula Acceptance(IReadOnlyList<PartMonitor> monitors) =>
        Goal.Substitute(part => monitors[part].Acceptance(Slots[part]));
}
