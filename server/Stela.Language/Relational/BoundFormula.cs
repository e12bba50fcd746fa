using Stela.Games;

namespace Stela.Language;

/// <summary>
/// A term, or else a formula with a temporal operator. So each largest part without one is a single atom.
/// </summary>
/// <param name="Size">Its operators and atoms, if macros were written out.</param>
internal sealed record BoundFormula(BoundTerm? Term, Ltl? Temporal, TextSpan Span, int Size = 1, int Depth = 1)
{
    /// <summary>Only for a formula, or a term that is a condition.</summary>
    public Ltl AsLtl => Temporal ?? new Ltl.Condition(Term!.Value);

    public static BoundFormula? Of(BoundTerm? term) => term is null ? null : new(term, null, term.Span);

    public BoundFormula At(TextSpan span) =>
        this with { Term = Term is null ? null : Term with { Span = span }, Span = span };
}
