using Stela.Games;

namespace Stela.Temporal;

/// <summary>The automata of one specification's formulas.</summary>
internal sealed class Translation
{
    private readonly TranslationBudget _budget;

    /// <param name="combinations">The most combinations of automaton states to hold in locations.</param>
    /// <exception cref="FormulaLimitException">A formula is too large.</exception>
    public Translation(Specification specification, CancellationToken cancellation, int? combinations = null)
    {
        _budget = new(cancellation);
        Formulas = new(specification);
        var automata = Translator.Translate(Formulas, _budget);
        Automata = StateEncoding.Choose(Formulas.Goal, automata, combinations ?? StateEncoding.DefaultCombinations);
    }

    public Decomposition Formulas { get; }

    public IReadOnlyList<Automaton> Automata { get; }

    /// <exception cref="FormulaLimitException">The automaton is too large.</exception>
    public ParityAutomaton ParityFor(BooleanFormula condition)
    {
        // No one requirement is at fault, so the last that takes part is named.
        _budget.Line = condition.Propositions
            .Select(mark => Formulas.Parts[mark / Automaton.MaxMarks].Line)
            .DefaultIfEmpty(_budget.Line)
            .Max();
        return ZielonkaTree.ToParity(condition, _budget);
    }
}
