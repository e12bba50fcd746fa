using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Translates formulas into deterministic automata. Nothing trusts it: the certificate checker proves its results.
/// </summary>
internal static class Translator
{
    /// <summary>An automaton for each part, with all states meant for locations.</summary>
    /// <exception cref="FormulaLimitException">An automaton is too large.</exception>
    public static Automaton[] Translate(Decomposition formulas, TranslationBudget budget) =>
        [.. formulas.Parts.Select(part =>
        {
            budget.Line = part.Line;
            return Translate(formulas.Table, part.Formula, budget);
        })];

    public static Automaton Translate(NnfTable table, Nnf formula, TranslationBudget budget)
    {
        var hierarchy = new Hierarchy();
        var normalForm = new NormalForm(table, hierarchy, budget).Of(formula);
        var drafts = new Determinisation(table, hierarchy, budget).Run(normalForm);
        var wording = new Wording(table);
        return new([.. Reduction.Of(drafts, budget).Select(draft =>
            new AutomatonState(draft.Transitions, draft.Acceptance) { Owed = wording.Owed(draft.Rest) })]);
    }
}
