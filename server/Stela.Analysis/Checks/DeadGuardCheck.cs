using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Finds guards that nothing satisfies. A dead part of an <c>.rpg</c> transition is reported once, not leaf by leaf.
/// </summary>
internal static class DeadGuardCheck
{
    private const int LongChain = 64;

    public static void Run(CheckContext context, BoundLocation location)
    {
        var given = context.Given(location)!;

        // Without states every guard is dead, and the cause is reported elsewhere.
        if (location.Branches.Count == 0 || !context.IsSatisfiable(given))
        {
            return;
        }

        Func<Expr, bool> isSatisfiable =
            location.Rules.Count > LongChain ? new LongGuardSolver(context).IsSatisfiable : context.IsSatisfiable;
        int[] aliveBefore = new int[location.Rules.Count + 1];
        for (int i = 0; i < location.Rules.Count; i++)
        {
            aliveBefore[i + 1] = aliveBefore[i] + (isSatisfiable(Expr.And(given, location.Rules[i].Guard!)) ? 1 : 0);
        }

        int reportedUntil = 0;
        foreach (var branch in location.Branches)
        {
            if (branch.FirstRule >= reportedUntil && aliveBefore[branch.FirstRule] == aliveBefore[branch.EndRule])
            {
                context.Diagnostics.Add(
                    DiagnosticCodes.DeadGuard, branch.GuardSpan, Explain(context, location, branch));
                reportedUntil = branch.EndRule;
            }
        }
    }

    private static string Explain(CheckContext context, BoundLocation location, BoundBranch branch)
    {
        if (context.Analysis.Format.Rules == RuleStyle.Branching)
        {
            return context.Analysis.Source[branch.GuardSpan] == "else"
                ? "This 'else' is never taken: the conditions before it cover every case. Remove it, or correct them."
                : "This condition never holds where it is tested. Remove its branch, or correct it.";
        }

        var rule = location.Rules[branch.FirstRule];
        string cause =
            rule.IsOtherwise ? "The other guards cover every case"
            : context.Ask(rule.Guard!).Model is null ? "No values satisfy this guard"
            : context.Analysis.Model.DomainOf(SymbolKind.Variable) is { } variables
            && context.Ask(Expr.And(variables, context.InputDomain!, context.ControlDomain!, rule.Guard!)).Model is null
                ? "No values within the declared domains satisfy this guard"
            : "This guard contradicts the location's invariant";
        return $"{cause}, so this rule never applies. Remove it, "
            + $"or correct the {(rule.IsOtherwise ? "guards" : "guard")}.";
    }
}
