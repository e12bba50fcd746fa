using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language;

/// <summary>What the checks of one file share: Z3, loaded at the first real question, and the diagnostics so far.</summary>
internal sealed class CheckContext(Analysis analysis, CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<Expr, SmtAnswer> _answers = [];
    private readonly HashSet<BoundLocation> _undecided = [];
    private SmtSession? _session;
    private ConditionPrinter? _printer;

    public Analysis Analysis => analysis;

    public CancellationToken Cancellation => cancellation;

    public DiagnosticBag Diagnostics { get; } = new();

    public ConditionPrinter Printer => _printer ??= new(
        analysis.Game ?? new(analysis.Model.Inputs, analysis.Model.Variables, [], 0, Expr.True, new(default, [])),
        [.. analysis.Model.Symbols.Where(symbol => symbol is { Kind: SymbolKind.Definition, Value: not null }).Select(symbol => new NamedExpr(symbol.Name, symbol.Value!))],
        cancellation);

    /// <summary>Runs checks up to the first question that Z3 leaves open, and reports that at the location.</summary>
    public void Decide(BoundLocation location, string subject, Action checks)
    {
        try
        {
            checks();
        }
        catch (UndecidedCheckException)
        {
            if (_undecided.Add(location))
            {
                Diagnostics.Add(
                    DiagnosticCodes.UndecidedCheck,
                    location.Symbol.NameSpan,
                    $"Z3 could not check {subject} within its budget, so a fault here may go unreported. Simpler conditions would help.");
            }
        }
    }

    /// <summary>Generated games ask the same in many locations, so answers are remembered.</summary>
    public SmtAnswer Ask(Expr formula, uint resourceLimit = Z3Solver.DefaultResourceLimit)
    {
        cancellation.ThrowIfCancellationRequested();
        if (formula.IsConstant)
        {
            return formula.IsTrue ? new(Satisfiability.Satisfiable, Valuation.Empty) : new(Satisfiability.Unsatisfiable, null);
        }

        return _answers.TryGetValue(formula, out var known) && known.Status != Satisfiability.Unknown
            ? known
            : _answers[formula] = (_session ??= new(cancellation)).Check(formula, resourceLimit);
    }

    /// <summary>Values that satisfy the formula, or null if none do. Only inside <see cref="Decide"/>.</summary>
    public Valuation? Satisfy(Expr formula) => Ask(formula) is { Status: not Satisfiability.Unknown } answer ? answer.Model : throw new UndecidedCheckException();

    public bool IsSatisfiable(Expr formula) => Satisfy(formula) is not null;

    public void Dispose()
    {
        _session?.Dispose();
        _printer?.Dispose();
    }
}

/// <summary>Ends the checks of one location. <see cref="CheckContext.Decide"/> catches it.</summary>
internal sealed class UndecidedCheckException : Exception;
