using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Finds indices that can leave their array, and assignments of one update that can name the same element.
/// </summary>
internal sealed class IndexCheck(CheckContext context)
{
    private const int MostReports = 100;

    // An index in a definition or a loop has many obligations, and is reported once.
    private readonly HashSet<(TextSpan Span, bool IsRange)> _reported = [];

    public void Run()
    {
        var faults = Unreported();
        foreach (var site in context.Analysis.Model.Obligations)
        {
            context.Decide(site.Span, "the indices here", () =>
            {
                while (_reported.Count < MostReports
                    && context.Satisfy(Expr.And(site.Given, faults.Of(site.Obligation))) is { } found)
                {
                    var (leaf, path) = faults.Find(site.Obligation, found);
                    Report(
                        site,
                        leaf,
                        Witness.Of(context, site.Given, Expr.And(path, leaf.Fault), found, shown: leaf.Index));
                    _reported.Add(KeyOf(leaf));
                    faults = Unreported();
                }
            });
        }
    }

    private static (TextSpan, bool) KeyOf(Obligation.Leaf leaf) => (leaf.Span, leaf is Obligation.InRange);

    private ObligationFaults Unreported() => new(leaf => !_reported.Contains(KeyOf(leaf)));

    private void Report(ObligationSite site, Obligation.Leaf leaf, Witness witness)
    {
        string array = Names.Quote(leaf.Array.Name);
        var index = witness.Evaluate(leaf.Index);
        string when = witness.Values.Count == 0 ? "" : " " + witness.When;
        var diagnostic = leaf is Obligation.Apart apart
            ? new Diagnostic(
                DiagnosticCodes.InvalidAssignment,
                leaf.Span,
                $"This update assigns to {Wording.Quote($"{array}[{index}]")} twice{when}. "
                    + "All its assignments happen at once, so keep the indices apart.")
            {
                Related = apart.OtherSpan == leaf.Span ? [] : [new(apart.OtherSpan, "The other assignment")],
            }
            : new Diagnostic(
                DiagnosticCodes.IndexOutOfRange,
                leaf.Span,
                $"This index is {index}{when}, "
                    + $"but those of {Wording.Quote(array)} are 0..{leaf.Array.Variables.Count - 1}. "
                    + (
                        leaf.Index.IsConstant
                            ? "Correct the index or the length."
                            : "Narrow a domain, or test the index first."));
        RelatedSpan[] use = site.Span.Contains(leaf.Span) ? [] : [new(site.Span, "Where it is used")];
        context.Diagnostics.Add(
            diagnostic with
            {
                Witness = witness.Values,
                Related = [.. diagnostic.Related, .. use],
            });
    }
}
