using System.Runtime.CompilerServices;
using System.Text;
using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Prints what <see cref="PlainArithmetic"/> leaves, and formulas over it. Names are printed as they are.
/// </summary>
internal sealed class IssyPrinter
{
    private readonly StringBuilder _text = new();

    private IssyPrinter()
    {
    }

    /// <summary>Prints a condition as a term, and a number in square brackets.</summary>
    public static string Print(Expr term, bool asConjunct = false)
    {
        var printer = new IssyPrinter();
        if (asConjunct && term.Op != Op.And)
        {
            printer.WriteOperand(term);
        }
        else
        {
            printer.WriteTerm(term);
        }

        return printer._text.ToString();
    }

    /// <summary>Every operand that has a binary operator gets parentheses, so no reader's precedence matters.</summary>
    public static string Print(Ltl formula)
    {
        var printer = new IssyPrinter();
        printer.Write(formula, isOperand: false);
        return printer._text.ToString();
    }

    private void Write(Ltl formula, bool isOperand)
    {
        CheckRoom();
        var operands = LtlWalk.Operands(formula);
        string? prefix =
            formula switch { Ltl.Not => "! ", Ltl.Next => "X ", Ltl.Always => "G ", Ltl.Eventually => "F ", _ => null };
        if (formula is Ltl.Condition { Value: { IsConstant: false } value })
        {
            (isOperand ? WriteOperand : (Action<Expr>)WriteTerm)(value);
        }
        else if (operands.Count == 0)
        {
            _text.Append(formula is Ltl.And or Ltl.Condition { Value.IsTrue: true } ? "[true]" : "[false]");
        }
        else if (operands is [var only])
        {
            _text.Append(prefix);
            Write(only, isOperand || prefix is not null);
        }
        else
        {
            _text.Append(isOperand ? "(" : "");
            Join(operands, Infix(formula), operand => Write(operand, isOperand: true));
            _text.Append(isOperand ? ")" : "");
        }
    }

    private static string Infix(Ltl formula) => formula switch
    {
        Ltl.And => " && ",
        Ltl.Or => " || ",
        Ltl.Implies => " -> ",
        Ltl.Iff => " <-> ",
        Ltl.Until => " U ",
        Ltl.Unless => " W ",
        _ => " R ",
    };

    private void WriteTerm(Expr e)
    {
        CheckRoom();
        switch (e)
        {
            case { Op: Op.And or Op.Or }:
                Join([.. e.Flatten(e.Op)], e.Op == Op.And ? " && " : " || ", WriteOperand);
                break;
            case { Op: Op.Not }:
                _text.Append('!');
                WriteOperand(e.Operands[0]);
                break;
            case { Sort: Sort.Bool, Operands: [] }:
                _text.Append(e.Variable?.Name ?? (e.IsTrue ? "true" : "false"));
                break;
            case { Sort: Sort.Bool }:
                _text.Append('[');
                Join(e.Operands, $" {SmtLib.Word(e.Op)} ", WriteSum);
                _text.Append(']');
                break;
            default:
                _text.Append('[');
                WriteSum(e);
                _text.Append(']');
                break;
        }
    }

    private void WriteOperand(Expr e) => Parenthesize(e.Op is Op.And or Op.Or, e, WriteTerm);

    private void WriteSum(Expr e)
    {
        CheckRoom();
        foreach (var (index, term) in e.Flatten(Op.Add).Index())
        {
            var subtrahend = index > 0 ? ExprPrinter.Subtrahend(term) : null;
            _text.Append(index == 0 ? "" : subtrahend is null ? " + " : " - ");
            WriteProduct(subtrahend ?? term);
        }
    }

    private void WriteProduct(Expr e)
    {
        switch (e.Op)
        {
            case Op.Constant:
                _text.Append(ExprPrinter.Value(e.Sort, e.Value).Replace("/", " / "));
                break;
            case Op.Scale:
                Rational numerator = e.Value.Numerator;
                _text.Append(numerator == 1 ? "" : numerator == -1 ? "-" : $"{numerator} * ");
                WriteFactor(e.Operands[0]);
                _text.Append(e.Value.IsInteger ? "" : $" / {(Rational)e.Value.Denominator}");
                break;
            case Op.Mod:
                _text.Append('(');
                WriteFactor(e.Operands[0]);
                _text.Append(" mod ").Append(e.Value.ToString()).Append(')');
                break;
            case Op.Abs:
                _text.Append("abs ");
                WriteFactor(e.Operands[0]);
                break;
            default:
                WriteFactor(e);
                break;
        }
    }

    private void WriteFactor(Expr e)
    {
        if (e.Variable is { } variable)
        {
            _text.Append(variable.Name);
        }
        else
        {
            Parenthesize(e.Op != Op.Mod, e, WriteSum);
        }
    }

    private void Parenthesize(bool isNeeded, Expr e, Action<Expr> write)
    {
        _text.Append(isNeeded ? "(" : "");
        write(e);
        _text.Append(isNeeded ? ")" : "");
    }

    private void Join<T>(IReadOnlyList<T> parts, string separator, Action<T> write)
    {
        for (int i = 0; i < parts.Count; i++)
        {
            _text.Append(i == 0 ? "" : separator);
            write(parts[i]);
        }
    }

    private void CheckRoom()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Transcript.CheckLength(_text.Length);
    }
}
