using Stela.Games;

namespace Stela.Temporal;

/// <summary>The automata of one specification's formulas.</summary>
internal sealed class Translation
{
    private readonly TranslationBudget _budget;
    private readonly Dictionary<BooleanFormula, ParityAutomaton> _parities = [];

    /// <exception cref="FormulaLimitException">A formula is too large.</exception>
    public Translation(Specification specification, CancellationToken cancellation)
    {
        _budget = new(cancellation);
        Formulas = new(specification);
        Automata = Translator.Translate(Formulas, _budget);
    }

    public Decomposition Formulas { get; }

    public IReadOnlyList<Automaton> Automata { get; }

    /// <exception cref="FormulaLimitException">The automaton is too large.</exception>
    public ParityAutomaton ParityFor(BooleanFormula condition)
    {
        if (_parities.TryGetValue(condition, out var known))
        {
            return known;
        }

        // No one requirement is at fault, so the last that takes part is named.
        _budget.Line = condition.Propositions
            .Select(mark => Formulas.Parts[mark / Automaton.MaxMarks].Line)
            .DefaultIfEmpty(_budget.Line)
            .Max();
        return _parities[condition] = ZielonkaTree.ToParity(condition, _budget);
    }
}
