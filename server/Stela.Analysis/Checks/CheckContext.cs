using Stela.Games;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// What the checks of one file share: Z3, loaded at the first real question, and the diagnostics so far.
/// </summary>
internal sealed class CheckContext(Analysis analysis, CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<Expr, SmtAnswer> _answers = [];
    private readonly HashSet<TextSpan> _undecided = [];
    private SmtSession? _session;
    private ConditionPrinter? _printer;

    public Analysis Analysis => analysis;

    public CancellationToken Cancellation => cancellation;

    public DiagnosticBag Diagnostics { get; } = new();

    /// <summary>Null if a declaration has an error.</summary>
    public Expr? InputDomain { get; } = analysis.Model.DomainOf(SymbolKind.Input);

    /// <summary>Null if a declaration has an error.</summary>
    public Expr? ControlDomain { get; } = analysis.Model.DomainOf(SymbolKind.Control);

    public IReadOnlyList<Variable> Controls => Game.Controls;

    /// <summary>Those that a witness may list, in order of declaration, and then the primed ones.</summary>
    public IReadOnlyList<Variable> AllVariables => field ??=
    [
        .. analysis.Model.Symbols.SelectMany(symbol => symbol.Variables),
        .. Game.Variables.Select(Specification.Primed),
    ];

    public Notation Notation => field ??= new(Game);

    public ConditionPrinter Printer => _printer ??= new(Game, NamedExpr.In(analysis.Model), cancellation);

    private Game Game => field ??= analysis.Game ?? analysis.Model.Declarations;

    private HashSet<Variable> ControlSet => field ??= [.. Controls];

    /// <summary>
    /// What holds of the variables, inputs and controls in any round at the location. Null if an error hides it.
    /// </summary>
    public Expr? Given(BoundLocation location) =>
        location.Invariant is { } invariant && InputDomain is not null && ControlDomain is not null
            ? Expr.And(invariant, InputDomain, ControlDomain)
            : null;

    public bool ReadsControl(Expr expression) => Controls.Count > 0 && expression.Variables().Any(ControlSet.Contains);

    public void Decide(BoundLocation location, string subject, Action checks) =>
        Decide(location.Symbol.NameSpan, subject, checks);

    /// <summary>Runs checks up to the first question that Z3 leaves open, and reports that at the place.</summary>
    public void Decide(TextSpan place, string subject, Action checks)
    {
        try
        {
            checks();
        }
        catch (UndecidedCheckException)
        {
            if (_undecided.Add(place))
            {
                Diagnostics.Add(
                    DiagnosticCodes.UndecidedCheck,
                    place,
                    $"Z3 could not check {subject} within its budget, so a fault here may go unreported. "
                        + "Simpler conditions would help.");
            }
        }
    }

    /// <summary>Generated games ask the same in many locations, so answers are remembered.</summary>
    public SmtAnswer Ask(Expr formula, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (formula.IsConstant)
        {
            return formula.IsTrue
                ? new(Satisfiability.Satisfiable, Valuation.Empty)
                : new(Satisfiability.Unsatisfiable, null);
        }

        return _answers.TryGetValue(formula, out var known) && known.Status != Satisfiability.Unknown
            ? known
            : _answers[formula] = (_session ??= new(cancellation)).Check(formula, resourceLimit);
    }

    public SmtAnswer Ask(Expr given, Fault fault, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        var read = fault.Bound.Count == 0 ? [] : fault.Condition.Variables();
        int bound = read.Intersect(fault.Bound).Count();
        if (bound == 0)
        {
            return Ask(Expr.And(given, fault.Condition), resourceLimit);
        }

        // Most domains speak of their own values only, and then one plain question settles them.
        if (bound == read.Count)
        {
            var exception = Valuation.Empty.Satisfies(fault.Condition)
                ? Ask(Expr.Not(fault.Condition), resourceLimit).Status
                : Satisfiability.Satisfiable;
            return exception == Satisfiability.Unsatisfiable
                ? Ask(given, resourceLimit)
                : new(exception == Satisfiability.Unknown ? exception : Satisfiability.Unsatisfiable, null);
        }

        return (_session ??= new(cancellation)).CheckForAll(given, fault.Bound, fault.Condition, resourceLimit);
    }

    /// <summary>
    /// Values that satisfy the formula, or null if none do. This is only for checks that <c>Decide</c> runs.
    /// </summary>
    public Valuation? Satisfy(Expr formula) => Decided(Ask(formula));

    /// <summary>
    /// Values that show the fault, or null if none do. This is only for checks that <c>Decide</c> runs.
    /// </summary>
    public Valuation? Find(Expr given, Fault fault) => Decided(Ask(given, fault));

    /// <summary>Zero for every variable often does, which saves the question and sometimes loading Z3.</summary>
    public bool IsSatisfiable(Expr formula) => Valuation.Empty.Satisfies(formula) || Satisfy(formula) is not null;

    public void Dispose()
    {
        _session?.Dispose();
        _printer?.Dispose();
    }

    private static Valuation? Decided(SmtAnswer answer) =>
        answer.Status == Satisfiability.Unknown ? throw new UndecidedCheckException() : answer.Model;
}

/// <summary>Ends the checks of one place. <see cref="CheckContext"/> catches it.</summary>
internal sealed class UndecidedCheckException : Exception;
