using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>The solver takes an enum for an integer. Users may only compare it with <c>==</c> and <c>!=</c>.</summary>
internal static class EnumConditions
{
    /// <summary>A larger enum is not gone through value by value.</summary>
    public const int MostValues = 1_000;

    /// <summary>
    /// Restates a comparison such as <c>mode &lt;= 1</c> by the values that meet it. Null if it is no such one.
    /// </summary>
    public static Expr? ByValues(Expr comparison, Notation notation)
    {
        var positive = comparison.Op == Op.Not ? comparison.Operands[0] : comparison;
        if (positive is
            {
                Op: Op.Equal,
                Operands: [{ Op: Op.Variable }, { IsConstant: true }] or [{ IsConstant: true }, { Op: Op.Variable }]
            }
            || comparison.Variables() is not [var variable]
            || notation.EnumOf(variable) is not { Values.Count: <= MostValues } type)
        {
            return null;
        }

        return Among(variable, type, value =>
            new Valuation([KeyValuePair.Create(variable, (Rational)value)]).Satisfies(comparison));
    }

    /// <summary>The values that are allowed, or those that are not, whichever list is shorter.</summary>
    public static Expr Among(Variable variable, EnumType type, Func<int, bool> isAllowed)
    {
        Expr Is(int value) => Expr.Equal(Expr.Of(variable), Expr.Number(value));

        var values = Enumerable.Range(0, type.Values.Count).ToLookup(isAllowed);
        return values[true].Count() <= values[false].Count()
            ? Expr.Or(values[true].Select(Is))
            : Expr.And(values[false].Select(value => Expr.Not(Is(value))));
    }

    /// <summary>The number of the variable's value, for the rare sum that holds it.</summary>
    public static Expr AsNumber(Variable variable, EnumType type)
    {
        var number = Expr.Number(type.Values.Count - 1);
        for (int value = type.Values.Count - 2; value >= 0; value--)
        {
            number = Expr.Ite(Expr.Equal(Expr.Of(variable), Expr.Number(value)), Expr.Number(value), number);
        }

        return number;
    }
}
