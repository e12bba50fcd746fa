using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Rewrites a formula into a Boolean combination of formulas in Σ₂ and Π₂, by the rules of Esparza, Rubio and Sickert,
/// "Efficient Normalization of Linear Temporal Logic". Comments write G, F, U and W for always, eventually, until and
/// unless. A limit formula is one of the form GF f or FG f.
/// </summary>
internal sealed class NormalForm(NnfTable table, Hierarchy hierarchy, TranslationBudget budget)
{
    private readonly Dictionary<Nnf, Nnf> _known = [];

    public Nnf Of(Nnf formula)
    {
        budget.Spend();
        return _known.TryGetValue(formula, out var known) ? known : _known[formula] = Normalise(formula);
    }

    private static bool IsLimit(Nnf formula) =>
        (formula.AlwaysOperand?.EventuallyOperand ?? formula.EventuallyOperand?.AlwaysOperand) is not null;

    private Nnf Normalise(Nnf formula)
    {
        if (formula.Kind is NnfKind.And or NnfKind.Or)
        {
            return table.Junction(formula.Kind, [.. formula.Operands.Select(Of)]);
        }

        var subformulas = formula.Subformulas();
        budget.Spend(20 * subformulas.Count);

        // A limit formula is true in every round or in none: f[l] = (l and f[true]) or f[false].
        if (subformulas.Find(part => part != formula && IsLimit(part)) is { } limit)
        {
            var ifTrue = Of(Replace(formula, limit, table.True));
            return table.Or(table.And(Of(limit), ifTrue), Of(Replace(formula, limit, table.False)));
        }

        var nesting = hierarchy.Of(formula);
        if (!nesting.HasUntilUnderUnless || !nesting.HasUnlessUnderUntil)
        {
            return formula;
        }

        if (formula.AlwaysOperand?.EventuallyOperand is { } recurring)
        {
            return Recurrence(recurring);
        }

        if (formula.EventuallyOperand?.AlwaysOperand is { } persistent)
        {
            return table.Not(Recurrence(table.Not(persistent)));
        }

        // The last subformula of its kind is an outermost one, so the untils that replace it stand under no unless.
        var unless = subformulas.FindLast(part => part.Kind == NnfKind.Unless && hierarchy.Of(part).HasUntil)!;
        return Of(Replace(formula, unless, LiftUntil(unless)));
    }

    /// <summary>GF f[a W b] = GF f[a U b] or (FG a and GF f[true]).</summary>
    private Nnf Recurrence(Nnf body)
    {
        var unless = body.Subformulas().FindLast(part => part.Kind == NnfKind.Unless)!;
        var strong = Recurs(Replace(body, unless, table.Until(unless.Left, unless.Right)));
        var settles = table.Eventually(table.Always(unless.Left));
        return Of(table.Or(strong, table.And(settles, Recurs(Replace(body, unless, table.True)))));
    }

    private Nnf LiftUntil(Nnf unless)
    {
        var left = unless.Left;
        var right = unless.Right;

        // f W g = (f U g) or G f.
        if (hierarchy.Of(right).HasUntil)
        {
            return table.Or(table.Until(left, right), table.Always(left));
        }

        // f[a U b] W g = (GF b and f[a W b] W g) or f[a U b] U (g or G f[false]).
        var until = left.Subformulas().FindLast(part => part.Kind == NnfKind.Until)!;
        var weak = table.Unless(Replace(left, until, table.Unless(until.Left, until.Right)), right);
        var finite = table.Until(left, table.Or(right, table.Always(Replace(left, until, table.False))));
        return table.Or(table.And(Recurs(until.Right), weak), finite);
    }

    private Nnf Recurs(Nnf formula) => table.Always(table.Eventually(formula));

    private Nnf Replace(Nnf formula, Nnf old, Nnf replacement)
    {
        Dictionary<Nnf, Nnf> replaced = new() { [old] = replacement };
        foreach (var part in formula.Subformulas().Where(part => part != old))
        {
            budget.Spend(10);
            replaced[part] = part.Kind switch
            {
                NnfKind.Literal => part,
                NnfKind.Next => table.Next(replaced[part.Left]),
                NnfKind.Until => table.Until(replaced[part.Left], replaced[part.Right]),
                NnfKind.Unless => table.Unless(replaced[part.Left], replaced[part.Right]),
                _ => table.Junction(part.Kind, part.Operands.Select(operand => replaced[operand])),
            };
        }

        return replaced[formula];
    }
}
