using System.Runtime.CompilerServices;
using System.Text;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>Prints an expression as an <c>.rpg</c> term: well-sorted SMT-LIB, with names as they are.</summary>
internal sealed class RpgPrinter
{
    // `min`, `max` and a real `abs` become an `ite` that repeats its operands, which doubles the text at each level.
    private const int LongestRepeated = 60;

    private readonly StringBuilder _text = new();

    /// <param name="sort">The sort that the term must have, if an integer is to stand for a real.</param>
    public static string Print(Expr expression, Sort? sort = null)
    {
        var printer = new RpgPrinter();
        printer.Write(expression, sort ?? expression.Sort);
        return printer._text.ToString();
    }

    private static string Number(Rational value, Sort sort) =>
        sort == Sort.Real && !value.IsInteger && ExprPrinter.Decimal(value.Abs()) is { } digits
        ? (value.Sign < 0 ? $"(- {digits})" : digits)
        : SmtLib.Print(sort, value);

    private void Write(Expr e, Sort wanted)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var a = e.Operands;
        var sort = e.Sort == Sort.Real || a.Any(operand => operand.Sort == Sort.Real) ? Sort.Real : Sort.Int;
        switch (e.Op)
        {
            case Op.Constant:
                _text.Append(Number(e.Value, e.Sort == Sort.Bool ? Sort.Bool : wanted));
                break;
            case var _ when e.Sort == Sort.Int && wanted == Sort.Real:
                Apply("to_real", Sort.Int, e);
                break;
            case Op.Variable:
                _text.Append(e.Variable!.Name);
                break;
            case Op.Add when a.Skip(1).All(term => ExprPrinter.Subtrahend(term) is not null):
                Apply("-", sort, [a[0], .. a.Skip(1).Select(term => ExprPrinter.Subtrahend(term)!)]);
                break;
            case Op.Scale when e.Value == -1:
                Apply("-", sort, a[0]);
                break;
            case Op.Scale:
                Apply("*", sort, Expr.Number(e.Value), a[0]);
                break;
            case Op.Div or Op.Mod:
                Apply(e.Op == Op.Div ? "div" : "mod", sort, a[0], Expr.Number(e.Value));
                break;
            case Op.Abs or Op.Min or Op.Max when (e.Op != Op.Abs || sort == Sort.Real) && a.Any(IsTooLongToRepeat):
                WriteWithLet(e, sort);
                break;
            case Op.Abs when sort == Sort.Real:
                Apply("ite", sort, Expr.Less(a[0], Expr.Number(0)), Expr.Scale(-1, a[0]), a[0]);
                break;
            case Op.Min or Op.Max:
                Apply(
                    "ite",
                    sort,
                    e.Op == Op.Min ? Expr.LessOrEqual(a[0], a[1]) : Expr.GreaterOrEqual(a[0], a[1]),
                    a[0],
                    a[1]);
                break;
            default:
                Apply(SmtLib.Word(e.Op), sort, a);
                break;
        }
    }

    // The body mentions only the two local names, and the bound terms lie outside their scope, so nothing is captured.
    private void WriteWithLet(Expr e, Sort sort)
    {
        Expr[] locals = [.. e.Operands.Select((_, i) => Expr.Of(new(i == 0 ? "a" : "b", sort)))];
        _text.Append("(let (");
        foreach (var (local, operand) in locals.Zip(e.Operands))
        {
            _text.Append(local == locals[0] ? "" : " ");
            Apply(local.Variable!.Name, sort, operand);
        }

        _text.Append(") ");
        Write(e.With(locals), sort);
        _text.Append(')');
    }

    private static bool IsTooLongToRepeat(Expr e) => ExprPrinter.Print(e, LongestRepeated).EndsWith('…');

    private void Apply(string symbol, Sort numbers, params IReadOnlyList<Expr> operands)
    {
        _text.Append('(').Append(symbol);
        foreach (var operand in operands)
        {
            _text.Append(' ');
            Write(operand, numbers);
        }

        _text.Append(')');
    }
}
