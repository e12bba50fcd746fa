using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// What a formula leaves for the next round. An <i>obligation</i> is a monotone diagram with a variable for each
/// temporal subformula and literal. Its derivative also tests the atoms of the round, and tests them first.
/// </summary>
internal sealed class Derivatives(NnfTable table, Hierarchy hierarchy, TranslationBudget budget)
{
    private readonly int _atoms = table.Atoms.Count;
    private readonly OrderedDictionary<Nnf, int> _variables = [];
    private readonly Dictionary<Nnf, int> _obligations = [];
    private readonly Dictionary<Nnf, int> _unfolded = [];
    private readonly Dictionary<int, int> _derivatives = [];
    private readonly Dictionary<int, int> _safetyParts = [];
    private readonly Dictionary<int, Nnf> _formulas = [];

    public Bdd Bdd { get; } = new(budget);

    public bool IsAtom(int variable) => variable < _atoms;

    public int Obligation(Nnf formula)
    {
        if (!_obligations.TryGetValue(formula, out int obligation))
        {
            _obligations[formula] = obligation = formula.Kind is NnfKind.And or NnfKind.Or
                ? Combine(formula, Obligation)
                : NewVariable(formula);
        }

        return obligation;
    }

    public int Derivative(int obligation) =>
        Bdd.Compose(obligation, variable => Unfold(FormulaOf(variable)), _derivatives);

    /// <summary>The ways to meet an obligation that leave no until open.</summary>
    public int SafetyPart(int obligation) => Bdd.Compose(
        obligation,
        variable => hierarchy.Of(FormulaOf(variable)).HasUntil ? Bdd.False : Bdd.Literal(variable),
        _safetyParts);

    public Nnf ToFormula(int obligation)
    {
        if (obligation <= Bdd.True)
        {
            return obligation == Bdd.True ? table.True : table.False;
        }

        if (!_formulas.TryGetValue(obligation, out var formula))
        {
            var high = table.And(FormulaOf(Bdd.Top(obligation)), ToFormula(Bdd.High(obligation)));
            _formulas[obligation] = formula = table.Or(ToFormula(Bdd.Low(obligation)), high);
        }

        return formula;
    }

    private Nnf FormulaOf(int variable) => _variables.GetAt(variable - _atoms).Key;

    private int NewVariable(Nnf formula)
    {
        int variable = _atoms + _variables.Count;
        _variables.Add(formula, variable);
        return Bdd.Literal(variable);
    }

    private int Unfold(Nnf formula)
    {
        if (_unfolded.TryGetValue(formula, out int known))
        {
            return known;
        }

        budget.Spend();
        return _unfolded[formula] = formula.Kind switch
        {
            NnfKind.Literal => Bdd.Literal(formula.Atom, formula.IsPositive),
            NnfKind.Next => Obligation(formula.Left),
            NnfKind.And or NnfKind.Or => Combine(formula, Unfold),
            _ => Bdd.Or(Unfold(formula.Right), Bdd.And(Unfold(formula.Left), Obligation(formula))),
        };
    }

    private int Combine(Nnf junction, Func<Nnf, int> convert) => junction.Kind == NnfKind.And
        ? junction.Operands.Select(convert).Aggregate(Bdd.True, Bdd.And)
        : junction.Operands.Select(convert).Aggregate(Bdd.False, Bdd.Or);
}
