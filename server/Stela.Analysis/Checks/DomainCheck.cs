using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Checks that the environment has an input to pick in every state, and the system a control after every input.
/// </summary>
internal static class DomainCheck
{
    public static void Run(CheckContext context)
    {
        var model = context.Analysis.Model;
        if (model.Domains.Count > 0 && model.AnyState is { } anyState && context.InputDomain is { } inputs)
        {
            Run(context, SymbolKind.Input, anyState);
            Run(context, SymbolKind.Control, Expr.And(anyState, inputs));
        }
    }

    private static void Run(CheckContext context, SymbolKind kind, Expr given)
    {
        var model = context.Analysis.Model;
        var domains = model.Domains.Where(domain => domain.Kind == kind && domain.Condition is not { IsTrue: true })
            .ToList();
        if (domains.Count == 0 || domains.Exists(domain => domain.Condition is null))
        {
            return;
        }

        var picked = kind == SymbolKind.Input ? model.Inputs : model.Controls;
        Fault NoValue(int count) =>
            new(Expr.Not(Expr.And(domains.Take(count).Select(domain => domain.Condition!))), picked);

        context.Decide(domains[0].Declaration.Span, "whether this domain has a value", () =>
        {
            if (context.Find(given, NoValue(domains.Count)) is not { } found)
            {
                return;
            }

            // The declaration to blame is the first that leaves no value together with those before it.
            int blamed = domains.Count;
            for (int low = 1; low < blamed;)
            {
                int middle = (low + blamed) / 2;
                if (context.Find(given, NoValue(middle)) is { } earlier)
                {
                    blamed = middle;
                    found = earlier;
                }
                else
                {
                    low = middle + 1;
                }
            }

            Report(context, domains[blamed - 1], Witness.Of(context, given, NoValue(blamed), found));
        });
    }

    private static void Report(CheckContext context, BoundDomain domain, Witness witness)
    {
        bool isInput = domain.Kind == SymbolKind.Input;
        string player = isInput ? "environment" : "system";
        string when = witness.Values.Count == 0 ? "" : " " + witness.When;
        string message = $"No value is in this domain{when}, so the {player} has nothing to pick. Widen the domain.";
        string code = isInput ? DiagnosticCodes.NoInput : DiagnosticCodes.NoControl;
        context.Diagnostics.Add(new(code, domain.Declaration.Span, message) { Witness = witness.Values });
    }
}
