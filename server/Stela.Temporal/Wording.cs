using Stela.Games;

namespace Stela.Temporal;

/// <summary>Turns formulas in negation normal form back into the operators that users write.</summary>
internal sealed class Wording(NnfTable table)
{
    private readonly Dictionary<Nnf, Ltl> _known = [];

    /// <summary>The conjuncts of a formula, without those that hold always and so are never paid off.</summary>
    public Ltl[] Owed(Nnf rest) =>
        [.. (rest.Kind == NnfKind.And ? rest.Operands : [rest]).Where(each => each.AlwaysOperand is null).Select(Of)];

    private Ltl Of(Nnf formula) => _known.TryGetValue(formula, out var known) ? known : _known[formula] = formula switch
    {
        { Kind: NnfKind.Literal } => table.WordingOf(formula),
        { Kind: NnfKind.And } => new Ltl.And([.. formula.Operands.Select(Of)]),
        { Kind: NnfKind.Or } => new Ltl.Or([.. formula.Operands.Select(Of)]),
        { Kind: NnfKind.Next } => new Ltl.Next(Of(formula.Left)),
        { AlwaysOperand: { } operand } => new Ltl.Always(Of(operand)),
        { EventuallyOperand: { } operand } => new Ltl.Eventually(Of(operand)),
        { Kind: NnfKind.Until } => new Ltl.Until(Of(formula.Left), Of(formula.Right)),
        _ => new Ltl.Unless(Of(formula.Left), Of(formula.Right)),
    };
}
