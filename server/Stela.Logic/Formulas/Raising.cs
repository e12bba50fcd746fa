namespace Stela.Logic;

/// <summary>Turns formulas back into expressions, sharing what the formulas share.</summary>
internal sealed class Raising
{
    private readonly Dictionary<Formula, Expr> _results = [];

    public static Expr ToExpr(Affine value)
    {
        var parts = value.Vars.Select((variable, i) => Expr.Scale(value.Coefficients[i], Expr.Of(variable.Variable)));
        parts = value.Constant.IsZero ? parts : parts.Append(Expr.Number(value.Constant));

        // People read "goal - pos" and "23 - pos", not "-pos + 23".
        return Expr.Add(value.Coefficients is [{ Sign: < 0 }, ..] ? parts.OrderBy(part => part.Value.Sign < 0) : parts);
    }

    public Expr ToExpr(Formula formula)
    {
        if (!_results.TryGetValue(formula, out var result))
        {
            _results[formula] = result = formula.Kind switch
            {
                FormulaKind.And => Conjunction(formula.Children),
                FormulaKind.Or => Expr.Or(formula.Children.Select(ToExpr)),
                _ => Literal(formula),
            };
        }

        return result;
    }

    private static Expr Literal(Formula literal)
    {
        var term = ToExpr(literal.Term.ToAffine());
        var bound = Expr.Number(literal.Bound);
        return literal.Kind switch
        {
            _ when literal.Term.IsBoolean => literal.Kind == FormulaKind.Lower ? term : Expr.Not(term),
            FormulaKind.Upper => literal.IsStrict ? Expr.Less(term, bound) : Expr.LessOrEqual(term, bound),
            FormulaKind.Lower => literal.IsStrict ? Expr.Greater(term, bound) : Expr.GreaterOrEqual(term, bound),
            FormulaKind.Congruent => Expr.Equal(Expr.Mod(term, literal.Modulus), bound),
            _ => Expr.Not(Expr.Equal(Expr.Mod(term, literal.Modulus), bound)),
        };
    }

    private Expr Conjunction(Formula[] parts)
    {
        List<Expr> all = [];
        for (int i = 0; i < parts.Length; i++)
        {
            bool isEquality = i + 1 < parts.Length && parts[i].Pins(parts[i + 1]);
            all.Add(
                isEquality
                    ? Expr.Equal(ToExpr(parts[i].Term.ToAffine()), Expr.Number(parts[++i].Bound))
                    : ToExpr(parts[i]));
        }

        return Expr.And(all);
    }
}
