using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>Prints an expression in <c>.stela</c> syntax, so that it parses back to one with the same value.</summary>
internal sealed class ExprPrinter
{
    private const int MostDecimals = 9;

    private readonly StringBuilder _text = new();
    private readonly Notation _notation;
    private readonly int _maxLength;

    private ExprPrinter(Notation notation, int maxLength)
    {
        _notation = notation;
        _maxLength = maxLength;
    }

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

    /// <param name="maxLength">
    /// Where to stop and add an ellipsis. Shared nodes are written at each use, so the whole may be huge.
    /// </param>
    public static string Print(Expr expression, int maxLength = int.MaxValue) =>
        Print(expression, Notation.Plain, null, maxLength);

    /// <param name="type">The enum of the whole expression, if the place where it stands says so.</param>
    public static string Print(Expr expression, Notation notation, EnumType? type, int maxLength)
    {
        var printer = new ExprPrinter(notation, maxLength);
        expression = notation.HasEnums ? printer.WithEnumValues(expression) : expression;
        printer.Write(expression, Level.If, type ?? printer.EnumOf(expression));
        return Ellipsis.Cut(printer._text.ToString(), maxLength);
    }

    public static string Value(Sort sort, Rational value) =>
        sort == Sort.Bool ? (value.IsZero ? "false" : "true") : Decimal(value) ?? value.ToString();

    public static string Values(IEnumerable<Variable> order, Valuation values) => Notation.Plain.Values(order, values);

    /// <summary>
    /// The number with a decimal point, if it needs one, or null if a few digits do not say it exactly.
    /// </summary>
    public static string? Decimal(Rational value)
    {
        for (int decimals = 0; decimals <= MostDecimals; decimals++)
        {
            var shifted = value.Abs() * BigInteger.Pow(10, decimals);
            if (shifted.IsInteger)
            {
                string digits = shifted.Numerator.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
                return (value.Sign < 0 ? "-" : "")
                    + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
            }
        }

        return null;
    }

    /// <summary>What to subtract in place of adding this term, if it is a negative one.</summary>
    public static Expr? Subtrahend(Expr term) => term is not { Op: Op.Constant or Op.Scale, Value.Sign: < 0 } ? null
        : term.IsConstant ? Expr.Number(-term.Value)
        : Expr.Scale(-term.Value, term.Operands[0]);

    private static bool IsComparison(Expr e) =>
        e.Op is Op.Equal or Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual;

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

    private bool Chains(Expr first, Expr second) =>
        (first.Op, second.Op)
            is
                (Op.Less or Op.LessOrEqual, Op.Less or Op.LessOrEqual)
                or
                (Op.Greater or Op.GreaterOrEqual, Op.Greater or Op.GreaterOrEqual)
        && first.Operands[1].Equals(second.Operands[0])
        && !(
            _notation.HasEnums && first.Operands[1].Variables().Any(variable => _notation.EnumOf(variable) is not null)
        );

    // The enum of a variable, or of a choice between values.
    private EnumType? EnumOf(Expr e)
    {
        while (_notation.HasEnums && e is { Op: Op.Ite, Sort: Sort.Int })
        {
            e = e.Operands[1].IsConstant ? e.Operands[2] : e.Operands[1];
        }

        return e.Variable is { } variable ? _notation.EnumOf(variable) : null;
    }

    // Users cannot order an enum's values, so such a comparison is restated. The range of an enum then becomes true.
    private Expr WithEnumValues(Expr expression) => expression.Fold<Expr>((node, operands) =>
    {
        var comparison = node.Op == Op.Not ? node.Operands[0] : node;
        bool comparesNumbers = IsComparison(comparison) && comparison.Operands[0].Sort != Sort.Bool;
        return (comparesNumbers ? EnumConditions.ByValues(node, _notation) : null) ?? node.With(operands);
    });

    /// <param name="type">The enum whose value is expected here, if any.</param>
    private void Write(Expr e, Level least, EnumType? type = null)
    {
        if (_text.Length > _maxLength)
        {
            return;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (type is null && e.Variable is { } variable && _notation.EnumOf(variable) is { } own)
        {
            e = EnumConditions.AsNumber(variable, own);
        }

        if (TryWriteElement(e, type))
        {
            return;
        }

        bool bracketed = LevelOf(e) < least;
        _text.Append(bracketed ? "(" : "");
        WriteBare(e, type);
        _text.Append(bracketed ? ")" : "");
    }

    private void Write(string before, Expr e, Level least, EnumType? type = null)
    {
        _text.Append(before);
        Write(e, least, type);
    }

    // The binder turns `q[k]` into `if k == 0 then q[0] else if k == 1 then q[1] else q[2]`. This turns it back.
    private bool TryWriteElement(Expr e, EnumType? type)
    {
        if (e is not { Op: Op.Ite, Operands: [{ Op: Op.Equal, Operands: [var index, _] }, var first, _] }
            || _notation.ElementOf(first.Variable) is not { Place: 0, Length: > 1 } array
            || _notation.EnumOf(first.Variable!) != type
            || EnumOf(index) is not null)
        {
            return false;
        }

        for (int place = 0; place < array.Length - 1; place++, e = e.Operands[2])
        {
            if (e.Op != Op.Ite || !e.Operands[0].Equals(Expr.Equal(index, Expr.Number(place)))
                || _notation.ElementOf(e.Operands[1].Variable) != array with { Place = place })
            {
                return false;
            }
        }

        if (_notation.ElementOf(e.Variable) != array with { Place = array.Length - 1 })
        {
            return false;
        }

        Write(Names.Quote(array.Array) + "[", index, Level.If);
        _text.Append(array.IsPrimed ? "]'" : "]");
        return true;
    }

    private void WriteBare(Expr e, EnumType? type)
    {
        var a = e.Operands;
        switch (e.Op)
        {
            case Op.Constant:
                _text.Append(Notation.ValueName(type, e.Value) ?? Value(e.Sort, e.Value).Replace("/", " / "));
                break;
            case Op.Variable:
                _text.Append(_notation.Name(e.Variable!));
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
                Write(" then ", a[1], Level.Or, type);
                Write(" else ", a[2], Level.If, type);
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
        var (left, right) = (comparison.Operands[0], comparison.Operands[1]);
        var type = comparison.Op == Op.Equal ? EnumOf(left) ?? EnumOf(right) : null;
        type = type is not null && IsValueOf(type, left) && IsValueOf(type, right) ? type : null;
        Write(left, Level.Sum, type);
        Write(Sign(comparison.Op, negated), right, Level.Sum, type);
    }

    private bool IsValueOf(EnumType type, Expr e) => e.Fold<bool>((node, operands) => node.Op switch
    {
        Op.Constant => Notation.ValueName(type, node.Value) is not null,
        Op.Variable => _notation.EnumOf(node.Variable!) == type,
        Op.Ite => operands[1] && operands[2],
        _ => false,
    });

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
                // A conjunction inside a disjunction needs no brackets, but is misread without them, unless it is one
                // chain.
                bool isChain = a[i] is { Op: Op.And, Operands: [var first, var second] } && Chains(first, second);
                Write(
                    i == 0 ? ""
                        : junction.Op == Op.And ? " && "
                        : " || ",
                    a[i],
                    a[i].Op == junction.Op || isChain ? Level.Or : Level.Comparison);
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
