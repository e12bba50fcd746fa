using Stela.Logic;

namespace Stela.Language;

/// <summary>Checks that some state meets the start condition, since any verdict would be vacuous without one.</summary>
internal static class StartCheck
{
    public static void Run(CheckContext context)
    {
        var model = context.Analysis.Model;
        if (model.Start is not { Location: { } index, Condition: { } condition } start)
        {
            return;
        }

        var location = model.Locations[index];
        context.Decide(location, "whether there is a start state", () =>
        {
            if (location.Invariant is { } invariant && !context.IsSatisfiable(Expr.And(condition, invariant)))
            {
                string message =
                    $"{Explain(context, location, condition)}, so any verdict would be vacuous. Weaken it.";
                context.Diagnostics.Add(DiagnosticCodes.EmptyStart, start.Span, message);
            }
        });
    }

    private static string Explain(CheckContext context, BoundLocation location, Expr condition)
    {
        if (!context.IsSatisfiable(condition))
        {
            return "No values meet the start condition";
        }

        var domain = context.Analysis.Model.DomainOf(SymbolKind.Variable) ?? Expr.True;
        string restriction = context.IsSatisfiable(Expr.And(condition, domain))
            ? $"the invariant of {Wording.Quote(location.Name)}"
            : "the domain of the variables";
        return condition.IsTrue
            ? $"No values meet {restriction}"
            : $"No values meet both the start condition and {restriction}";
    }
}
