namespace Stela.Logic;

/// <summary>
/// Decides satisfiability: from memory, by the case search, or by Z3. It owns a formula table and a Z3 context, for one
/// thread. A query that cannot be decided, or is over budget, throws <see cref="UndecidedException"/>.
/// </summary>
internal sealed class Prover : IDisposable
{
    private const int EffortPerUnit = 256;
    private const int UnitsPerZ3Call = 40;
    private const int Z3ResourcesPerUnit = 50;

    private readonly CaseSearch _search = new();
    private readonly Dictionary<Formula, bool> _satisfiable = [];
    private Z3Backend? _z3;
    private bool _answeredByZ3;

    public FormulaTable Table { get; } = new();

    public Budget Budget { get; } = new();

    /// <summary>Sends every query to Z3, to measure and cross-check the case search.</summary>
    public bool Z3Only { get; set; }

    public long Queries { get; private set; }

    public long Z3Calls { get; private set; }

    public bool IsSatisfiable(Formula formula)
    {
        if (formula.Children.Length == 0)
        {
            return !formula.IsFalse;
        }

        return _satisfiable.TryGetValue(formula, out bool known) ? known : _satisfiable[formula] = Check([formula]);
    }

    public bool Intersects(Formula a, Formula b) => IsSatisfiable(Table.And(a, b));

    public bool Implies(Formula a, Formula b) => a == b || !Intersects(a, Table.Not(b));

    /// <summary>Decides a conjunction without the memo, and without adding the conjunction to the table.</summary>
    public bool Check(params IReadOnlyList<Formula> conjuncts)
    {
        Table.Cancellation.ThrowIfCancellationRequested();
        Budget.ThrowIfSpent();
        Queries++;
        long before = _search.Effort;
        var answer = Z3Only ? Satisfiability.Unknown : _search.Check(conjuncts);
        Budget.Charge(1 + ((_search.Effort - before) / EffortPerUnit));
        _answeredByZ3 = false;
        return answer == Satisfiability.Unknown ? AskZ3(conjuncts) : answer == Satisfiability.Satisfiable;
    }

    public Model? FindModel(params IReadOnlyList<Formula> conjuncts)
    {
        if (!Check(conjuncts))
        {
            return null;
        }

        if (!_answeredByZ3 && _search.ReadModel(conjuncts) is { } model)
        {
            return model;
        }

        return (_answeredByZ3 || AskZ3(conjuncts))
            && _z3!.ReadModel(conjuncts) is var found
            && conjuncts.All(found.Satisfies)
            ? found
            : throw new UndecidedException("a model did not satisfy its formula");
    }

    /// <summary>Some of the literals that already contradict the background, or null if all of them do not.</summary>
    public List<Formula>? FindCore(List<Formula> literals, Formula background)
    {
        if (Check([.. literals, background]))
        {
            return null;
        }

        return _answeredByZ3
            ? _z3!.ReadCore(literals)
            : [.. literals.Where((_, i) => _search.Conflict.UsesAssumption(i))];
    }

    public void Dispose()
    {
        _z3?.Dispose();
        _z3 = null;
    }

    private bool AskZ3(IReadOnlyList<Formula> conjuncts)
    {
        Z3Calls++;
        Budget.Charge(Z3Only ? 0 : UnitsPerZ3Call);
        _answeredByZ3 = true;
        try
        {
            long wasted = (_z3 ??= new()).WastedResources;
            var answer = _z3.Check(conjuncts, Table.Cancellation);
            Budget.Charge((_z3.WastedResources - wasted) / Z3ResourcesPerUnit);
            return answer == Satisfiability.Unknown
                ? throw new UndecidedException("Z3 gave up")
                : answer == Satisfiability.Satisfiable;
        }
        catch (OperationCanceledException)
        {
            // An interrupted context may stay cancelled, so the next query gets a new one.
            Dispose();
            throw;
        }
    }
}
