using System.Runtime.CompilerServices;

namespace Stela.Games;

/// <summary>A formula that gets an automaton of its own. One that comes from an assumption is negated.</summary>
internal sealed record FormulaPart(Nnf Formula, int Line, bool IsAssumption);

/// <summary>
/// The contracts of a specification, split at their Boolean top. Certificates refer to parts and atoms by their
/// numbers here, so this splitting belongs to their format.
/// </summary>
internal sealed class Decomposition
{
    public const int MaxParts = 1000;

    private const int MaxSteps = 200_000;

    private readonly List<FormulaPart> _parts = [];
    private readonly Dictionary<Nnf, int> _numbers = [];
    private readonly HashSet<int> _guaranteed = [];
    private int _steps;

    /// <exception cref="FormulaLimitException">There are too many parts.</exception>
    public Decomposition(Specification specification)
    {
        Specification = specification;
        Goal = BooleanFormula.And([.. specification.Contracts.Select(Split)]);
    }

    public Specification Specification { get; }

    public NnfTable Table { get; } = new();

    public IReadOnlyList<FormulaPart> Parts => _parts;

    /// <summary>What the system must achieve, with proposition <c>i</c> for "part <c>i</c> holds".</summary>
    public BooleanFormula Goal { get; }

    /// <summary>Whether a guarantee has this part. The negation of an assumption may have it too.</summary>
    public bool IsGuaranteed(int part) => _guaranteed.Contains(part);

    private BooleanFormula Split(Contract contract)
    {
        var excuses = contract.Assumptions.Select(assumption =>
            new FormulaPart(Table.Not(Table.Of(assumption.Formula)), assumption.Line, IsAssumption: true));
        var guarantees = contract.Guarantees.Select(guarantee =>
            new FormulaPart(Table.Of(guarantee.Formula), guarantee.Line, IsAssumption: false));
        return BooleanFormula.Or(Split(BooleanKind.Or, excuses), Split(BooleanKind.And, guarantees));
    }

    private BooleanFormula Split(BooleanKind kind, IEnumerable<FormulaPart> operands)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();

        // A disjunction is split as the conjunction that is its negation.
        Nnf Dual(Nnf formula) => kind == BooleanKind.And ? formula : Table.Not(formula);
        List<FormulaPart> conjuncts = [.. operands.SelectMany(operand =>
            Conjuncts(Dual(operand.Formula), operand.Line).Select(conjunct => operand with { Formula = conjunct }))];
        Regroup(conjuncts, formula => formula, literal => literal);
        Regroup(conjuncts, formula => formula.AlwaysOperand, Table.Always);

        var other = kind == BooleanKind.And ? BooleanKind.Or : BooleanKind.And;
        List<BooleanFormula> results = [];
        foreach (var conjunct in conjuncts)
        {
            var piece = conjunct with { Formula = Dual(conjunct.Formula) };
            bool splitsAgain = Conjuncts(Table.Not(conjunct.Formula), conjunct.Line).Count > 1;
            results.Add(splitsAgain ? Split(other, [piece]) : Proposition(piece));
        }

        return BooleanFormula.Junction(kind, results);
    }

    private List<Nnf> Conjuncts(Nnf formula, int line, bool isUnderAlways = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++_steps > MaxSteps)
        {
            throw TooManyParts(line);
        }

        if (formula.AlwaysOperand is { } body)
        {
            return Conjuncts(body, line, isUnderAlways: true).ConvertAll(Table.Always);
        }

        // "For k rounds" has k states as a whole, but its last round alone would have 2^k.
        if (isUnderAlways && formula is { Kind: NnfKind.Or, Operands.Count: 2, Delay: < 2 }
            && formula.Operands.FirstOrDefault(operand => operand.Kind == NnfKind.Literal) is { } condition)
        {
            var rest = formula.Left == condition ? formula.Right : formula.Left;
            return Conjuncts(rest, line, isUnderAlways).ConvertAll(each => Table.Fuse(NnfKind.Or, [condition, each]));
        }

        return formula.Kind switch
        {
            NnfKind.And => [.. formula.Operands.SelectMany(operand => Conjuncts(operand, line, isUnderAlways))],
            NnfKind.Next => Conjuncts(formula.Left, line, isUnderAlways).ConvertAll(Table.Next),
            _ => [formula],
        };
    }

    /// <summary>
    /// Joins the conjuncts that wrap a literal in one way, as <c>always a</c> and <c>always b</c> do.
    /// </summary>
    private void Regroup(List<FormulaPart> conjuncts, Func<Nnf, Nnf?> unwrap, Func<Nnf, Nnf> wrap)
    {
        bool IsAlike(FormulaPart conjunct) => unwrap(conjunct.Formula)?.Kind == NnfKind.Literal;
        var alike = conjuncts.FindAll(IsAlike);
        if (alike.Count > 1)
        {
            conjuncts.RemoveAll(IsAlike);
            var fused = Table.Fuse(NnfKind.And, alike.Select(conjunct => unwrap(conjunct.Formula)!));
            conjuncts.Insert(0, alike[0] with { Formula = wrap(fused) });
        }
    }

    private BooleanFormula Proposition(FormulaPart part)
    {
        if (part.Formula.IsTrue || part.Formula.IsFalse)
        {
            return BooleanFormula.Constant(part.Formula.IsTrue);
        }

        if (_numbers.TryAdd(part.Formula, _parts.Count))
        {
            _parts.Add(part);
        }

        if (!part.IsAssumption)
        {
            _guaranteed.Add(_numbers[part.Formula]);
        }

        return _parts.Count <= MaxParts
            ? BooleanFormula.Literal(_numbers[part.Formula])
            : throw TooManyParts(part.Line);
    }

    private static FormulaLimitException TooManyParts(int line) =>
        new(line, $"Written out, the formulas have more parts than the limit of {MaxParts} allows.");
}
