using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>Prints an expression in <c>.stela</c> syntax, so that it parses back to one with the same value.</summary>
internal sealed class ExprPrinter
{
    private const int MostDecimals = 9;

    private readonly StringBuilder _text = new();
    private readonly int _maxLength;

    private ExprPrinter(int maxLength) => _maxLength = maxLength;

    private enum Level
    {
        If,
        Or,
        And,
        Comparison,
        Sum,
        Product,
        Unary,
        Atom,
    }

    /// <param name="maxLength">Where to stop and add an ellipsis. Shared nodes are written at each use, so the whole may be huge.</param>
    public static string Print(Expr expression, int maxLength = int.MaxValue)
    {
        var printer = new ExprPrinter(maxLength);
        printer.Write(expression, Level.If);
        return Ellipsis.Cut(printer._text.ToString(), maxLength);
    }

    public static string Value(Sort sort, Rational value) =>
        sort == Sort.Bool ? (value.IsZero ? "false" : "true") : Decimal(value) ?? value.ToString();

    public static string Values(IEnumerable<Variable> order, Valuation values) =>
        string.Join(", ", order.Select(variable => $"{Names.Quote(variable.Name)} = {Value(variable.Sort, values[variable])}"));

    /// <summary>The number with a decimal point, if it needs one, or null if a few digits do not say it exactly.</summary>
    public static string? Decimal(Rational value)
    {
        for (int decimals = 0; decimals <= MostDecimals; decimals++)
        {
            var shifted = value.Abs() * BigInteger.Pow(10, decimals);
            if (shifted.IsInteger)
            {
                string digits = shifted.Numerator.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
                return (value.Sign < 0 ? "-" : "") + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
            }
        }

        return null;
    }

    /// <summary>What to subtract in place of adding this term, if it is a negative one.</summary>
    public static Expr? Subtrahend(Expr term) => term is not { Op: Op.Constant or Op.Scale, Value.Sign: < 0 } ? null
        : term.IsConstant ? Expr.Number(-term.Value)
        : Expr.Scale(-term.Value, term.Operands[0]);

    private static bool IsComparison(Expr e) => e.Op is Op.Equal or Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual;

    private static Level LevelOf(Expr e) => e.Op switch
    {
        Op.Ite => Level.If,
        Op.Or => Level.Or,
        Op.And => Level.And,
        Op.Not => IsComparison(e.Operands[0]) ? Level.Comparison : Level.Unary,
        Op.Add => Level.Sum,
        Op.Scale when e.Value == -1 => Level.Unary,
        Op.Scale or Op.Div or Op.Mod => Level.Product,
        Op.Constant when Decimal(e.Value) is null => Level.Product,
        Op.Constant when e.Value.Sign < 0 => Level.Unary,
        _ => IsComparison(e) ? Level.Comparison : Level.Atom,
    };

    private static string Sign(Op comparison, bool negated) => comparison switch
    {
        Op.Equal => negated ? " != " : " == ",
        Op.Less => negated ? " >= " : " < ",
        Op.LessOrEqual => negated ? " > " : " <= ",
        Op.Greater => negated ? " <= " : " > ",
        _ => negated ? " < " : " >= ",
    };

    private static bool Chains(Expr first, Expr second) =>
        (first.Op, second.Op) is (Op.Less or Op.LessOrEqual, Op.Less or Op.LessOrEqual) or (Op.Greater or Op.GreaterOrEqual, Op.Greater or Op.GreaterOrEqual)
        && first.Operands[1].Equals(second.Operands[0]);

    private void Write(Expr e, Level least)
    {
        if (_text.Length > _maxLength)
        {
            return;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        bool bracketed = LevelOf(e) < least;
        _text.Append(bracketed ? "(" : "");
        WriteBare(e);
        _text.Append(bracketed ? ")" : "");
    }

    private void Write(string before, Expr e, Level least)
    {
        _text.Append(before);
        Write(e, least);
    }

    private void WriteBare(Expr e)
    {
        var a = e.Operands;
        switch (e.Op)
        {
            case Op.Constant:
                _text.Append(Value(e.Sort, e.Value).Replace("/", " / "));
                break;
            case Op.Variable:
                _text.Append(Names.Quote(e.Variable!.Name));
                break;
            case Op.Not when IsComparison(a[0]):
                WriteComparison(a[0], negated: true);
                break;
            case Op.Not:
                Write("!", a[0], Level.Atom);
                break;
            case Op.And or Op.Or:
                WriteJunction(e);
                break;
            case Op.Ite:
                Write("if ", a[0], Level.Or);
                Write(" then ", a[1], Level.Or);
                Write(" else ", a[2], Level.If);
                break;
            case Op.Add:
                WriteSum(a);
                break;
            case Op.Scale:
                WriteScaled(e.Value, a[0]);
                break;
            case Op.Div or Op.Mod:
                Write(a[0], Level.Atom);
                _text.Append(e.Op == Op.Div ? " div " : " mod ").Append(e.Value.ToString());
                break;
            case Op.Abs or Op.Min or Op.Max:
                Write(e.Op == Op.Abs ? "abs(" : e.Op == Op.Min ? "min(" : "max(", a[0], Level.If);
                if (a.Count > 1)
                {
                    Write(", ", a[1], Level.If);
                }

                _text.Append(')');
                break;
            default:
                WriteComparison(e, negated: false);
                break;
        }
    }

    private void WriteComparison(Expr comparison, bool negated)
    {
        Write(comparison.Operands[0], Level.Sum);
        Write(Sign(comparison.Op, negated), comparison.Operands[1], Level.Sum);
    }

    private void WriteJunction(Expr junction)
    {
        var a = junction.Operands;
        for (int i = 0; i < a.Count; i++)
        {
            if (junction.Op == Op.And && i > 0 && Chains(a[i - 1], a[i]))
            {
                Write(Sign(a[i].Op, negated: false), a[i].Operands[1], Level.Sum);
            }
            else
            {
                // A conjunction inside a disjunction needs no brackets, but is misread without them, unless it is one chain.
                bool isChain = a[i] is { Op: Op.And, Operands: [var first, var second] } && Chains(first, second);
                Write(i == 0 ? "" : junction.Op == Op.And ? " && " : " || ", a[i], a[i].Op == junction.Op || isChain ? Level.Or : Level.Comparison);
            }
        }
    }

    private void WriteSum(IReadOnlyList<Expr> terms)
    {
        Write(terms[0], Level.Sum);
        foreach (var term in terms.Skip(1))
        {
            if (Subtrahend(term) is { } subtrahend)
            {
                Write(" - ", subtrahend, Level.Product);
            }
            else
            {
                Write(" + ", term, Level.Sum);
            }
        }
    }

    private void WriteScaled(Rational factor, Expr operand)
    {
        string? exact = BigInteger.Abs(factor.Numerator).IsOne ? null : Decimal(factor);
        string numerator = factor.Numerator.ToString(CultureInfo.InvariantCulture);
        Write(numerator == "1" ? "" : numerator == "-1" ? "-" : (exact ?? numerator) + " * ", operand, Level.Atom);
        if (exact is null && !factor.IsInteger)
        {
            _text.Append(" / ").Append(factor.Denominator.ToString(CultureInfo.InvariantCulture));
        }
    }
}
