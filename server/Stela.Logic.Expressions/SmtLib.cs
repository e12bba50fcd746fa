using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Stela.Logic;

/// <summary>Prints well-sorted SMT-LIB without <c>let</c>, so a shared node is written out at each use.</summary>
internal static class SmtLib
{
    public static string Print(Expr expression)
    {
        var text = new StringBuilder();
        Write(expression, text);
        return text.ToString();
    }

    public static string Print(Sort sort, Rational value)
    {
        if (sort == Sort.Bool)
        {
            return value.IsZero ? "false" : "true";
        }

        string Digits(BigInteger number) =>
            BigInteger.Abs(number).ToString(CultureInfo.InvariantCulture) + (sort == Sort.Real ? ".0" : "");
        string magnitude = value.IsInteger
            ? Digits(value.Numerator)
            : $"(/ {Digits(value.Numerator)} {Digits(value.Denominator)})";
        return value.Sign < 0 ? $"(- {magnitude})" : magnitude;
    }

    public static string Symbol(string name)
    {
        bool simple = name.Length > 0 && !char.IsAsciiDigit(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".Contains(c))
            && name is not (
                "true" or "false" or "let" or "forall" or "exists" or "match" or "par" or "as" or "_" or "!");
        return simple ? name : "|" + name.Replace("\\", "\\\\").Replace("|", "\\|") + "|";
    }

    /// <summary>Stored certificates use these words too. SMT-LIB itself lacks the last two.</summary>
    public static string Word(Op op) => op switch
    {
        Op.Not => "not",
        Op.And => "and",
        Op.Or => "or",
        Op.Ite => "ite",
        Op.Equal => "=",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Greater => ">",
        Op.GreaterOrEqual => ">=",
        Op.Add => "+",
        Op.Scale => "*",
        Op.Div => "div",
        Op.Mod => "mod",
        Op.Abs => "abs",
        Op.Min => "min",
        Op.Max => "max",
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    // One buffer takes all the text, as a string for each node would cost its length times the depth.
    private static void Write(Expr node, StringBuilder text)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (node.Op is Op.Constant or Op.Variable)
        {
            text.Append(node.IsConstant ? Print(node.Sort, node.Value) : Symbol(node.Variable!.Name));
            return;
        }

        var sort = node.Sort == Sort.Real || node.Operands.Any(a => a.Sort == Sort.Real) ? Sort.Real : Sort.Int;

        // The operands stand between each two of these.
        string[] pieces = node.Op switch
        {
            Op.Scale => [node.Value == -1 ? "(- " : $"(* {Print(sort, node.Value)} ", ")"],
            Op.Div or Op.Mod => [$"({Word(node.Op)} ", $" {Print(Sort.Int, node.Value)})"],
            Op.Abs when sort == Sort.Real => ["(ite (< ", " 0.0) (- ", ") ", ")"],
            Op.Min => ["(ite (<= ", ") ", ")"],
            Op.Max => ["(ite (>= ", ") ", ")"],
            _ => [$"({Word(node.Op)} ", ")"],
        };
        foreach (string piece in pieces[..^1])
        {
            text.Append(piece);
            WriteOperands(node, sort, text);
        }

        text.Append(pieces[^1]);
    }

    private static void WriteOperands(Expr node, Sort sort, StringBuilder text)
    {
        for (int i = 0; i < node.Operands.Count; i++)
        {
            var operand = node.Operands[i];
            text.Append(i == 0 ? "" : " ");
            if (sort != Sort.Real || operand.Sort != Sort.Int)
            {
                Write(operand, text);
            }
            else if (operand.IsConstant)
            {
                text.Append(Print(sort, operand.Value));
            }
            else
            {
                text.Append("(to_real ");
                Write(operand, text);
                text.Append(')');
            }
        }
    }
}
