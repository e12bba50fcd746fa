using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Worker;

/// <summary>Prints formulas for display. A small formula with shared parts can be gigabytes as text.</summary>
internal static class BoundedText
{
    /// <summary>A text is cut at this length, and then ends in an ellipsis.</summary>
    public const int Length = 10_000;

    /// <summary>A formula that is longer than this as it stands is not given to the simplifier.</summary>
    private const int LongestSimplified = 200_000;

    public static string Print(Expr expression) => ExprPrinter.Print(expression, Length);

    public static bool IsLongerThan(Expr formula, int length) => WrittenSize.Of(formula) > length;

    public static bool IsHuge(Expr formula) => IsLongerThan(formula, LongestSimplified);

    public static string Condition(ConditionPrinter printer, Expr formula, Expr given) =>
        IsHuge(formula) ? Print(formula) : Ellipsis.Cut(printer.Print(formula, given), Length);
}
