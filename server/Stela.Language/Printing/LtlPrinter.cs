using System.Runtime.CompilerServices;
using System.Text;
using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>Prints a formula in <c>.stela</c> syntax, with the parentheses that keep it from being ambiguous.</summary>
internal sealed class LtlPrinter(Notation notation, int maxLength)
{
    private readonly StringBuilder _text = new();

    public static string Print(Ltl formula, Notation notation, int maxLength)
    {
        var printer = new LtlPrinter(notation, maxLength);
        printer.Write(formula);
        return Ellipsis.Cut(printer._text.ToString(), maxLength);
    }

    private static bool IsPrefix(Ltl formula) => formula is Ltl.Always or Ltl.Eventually or Ltl.Next;

    // Whether it needs no parentheses beside a binary operator.
    private static bool IsSimple(Ltl formula) => formula switch
    {
        Ltl.Condition condition => condition.Value.Op is not (Op.And or Op.Or or Op.Ite),
        Ltl.At at => at.Indices.Count <= 1,
        Ltl.Not => true,
        _ => false,
    };

    private void Write(Ltl formula)
    {
        if (_text.Length > maxLength)
        {
            return;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (formula)
        {
            case Ltl.Condition condition:
                _text.Append(notation.Print(condition.Value, maxLength));
                break;
            case Ltl.At at:
                _text.Append(
                    at.Indices.Count == 0
                        ? "false"
                        : string.Join(" || ", at.Indices.Select(index => "at " + notation.LocationName(index))));
                break;
            case Ltl.Not { Operand: Ltl.Condition condition }:
                var opposite = new Ltl.Condition(Expr.Not(condition.Value));
                Write(opposite, bracketed: !IsSimple(opposite));
                break;
            case Ltl.Not negation:
                _text.Append('!');
                Write(negation.Operand, bracketed: negation.Operand is not Ltl.At { Indices.Count: 1 });
                break;
            case Ltl.Always { Operand: Ltl.Not negation }:
                WritePrefix("never ", negation.Operand);
                break;
            case Ltl.Always always:
                WritePrefix("always ", always.Operand);
                break;
            case Ltl.Eventually eventually:
                WritePrefix("eventually ", eventually.Operand);
                break;
            case Ltl.Next next:
                WritePrefix("next ", next.Operand);
                break;
            case Ltl.And all:
                WriteJoined(" && ", all.Operands, ifEmpty: "true");
                break;
            case Ltl.Or any:
                WriteJoined(" || ", any.Operands, ifEmpty: "false");
                break;
            case Ltl.Implies implies:
                WriteJoined(" => ", [implies.Left, implies.Right]);
                break;
            case Ltl.Until until:
                WriteJoined(" until ", [until.Left, until.Right]);
                break;
            case Ltl.Unless unless:
                WriteJoined(" unless ", [unless.Left, unless.Right]);
                break;
            case Ltl.Release release:
                WriteJoined(" unless ", [release.Right, new Ltl.And([release.Left, release.Right])]);
                break;
            case Ltl.Iff iff:
                Write(iff.Left, bracketed: true);
                _text.Append(" == ");
                Write(iff.Right, bracketed: true);
                break;
        }
    }

    private void Write(Ltl formula, bool bracketed)
    {
        _text.Append(bracketed ? "(" : "");
        Write(formula);
        _text.Append(bracketed ? ")" : "");
    }

    private void WritePrefix(string keyword, Ltl operand)
    {
        _text.Append(keyword);
        Write(operand, bracketed: !IsSimple(operand) && !IsPrefix(operand));
    }

    private void WriteJoined(string separator, IReadOnlyList<Ltl> operands, string ifEmpty = "")
    {
        _text.Append(operands.Count == 0 ? ifEmpty : "");
        for (int i = 0; i < operands.Count && _text.Length <= maxLength; i++)
        {
            bool isLast = i == operands.Count - 1;
            bool mayEndHere = isLast || (separator is " && " or " || " && operands.Skip(i + 1).All(IsPrefix));
            _text.Append(i == 0 ? "" : separator);
            Write(operands[i], bracketed: !IsSimple(operands[i]) && !(IsPrefix(operands[i]) && mayEndHere));
        }
    }
}
