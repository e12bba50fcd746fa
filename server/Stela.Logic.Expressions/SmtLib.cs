using System.Globalization;
using System.Numerics;

namespace Stela.Logic;

/// <summary>Prints well-sorted SMT-LIB without <c>let</c>, so a shared node is written out at each use.</summary>
internal static class SmtLib
{
    public static string Print(Expr expression) => expression.Fold<string>(Print);

    public static string Print(Sort sort, Rational value)
    {
        if (sort == Sort.Bool)
        {
            return value.IsZero ? "false" : "true";
        }

        string Digits(BigInteger number) => BigInteger.Abs(number).ToString(CultureInfo.InvariantCulture) + (sort == Sort.Real ? ".0" : "");
        string magnitude = value.IsInteger ? Digits(value.Numerator) : $"(/ {Digits(value.Numerator)} {Digits(value.Denominator)})";
        return value.Sign < 0 ? $"(- {magnitude})" : magnitude;
    }

    public static string Symbol(string name)
    {
        bool simple = name.Length > 0 && !char.IsAsciiDigit(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || "~!@$%^&*_-+=<>.?/".Contains(c))
            && name is not ("true" or "false" or "let" or "forall" or "exists" or "match" or "par" or "as" or "_" or "!");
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

    private static string Print(Expr node, string[] operands)
    {
        var sort = node.Sort == Sort.Real || node.Operands.Any(a => a.Sort == Sort.Real) ? Sort.Real : Sort.Int;
        for (int i = 0; i < operands.Length; i++)
        {
            if (sort == Sort.Real && node.Operands[i] is { Sort: Sort.Int } whole)
            {
                operands[i] = whole.IsConstant ? Print(sort, whole.Value) : $"(to_real {operands[i]})";
            }
        }

        string all = string.Join(' ', operands);
        return node.Op switch
        {
            Op.Constant => Print(node.Sort, node.Value),
            Op.Variable => Symbol(node.Variable!.Name),
            Op.Scale => node.Value == -1 ? $"(- {all})" : $"(* {Print(sort, node.Value)} {all})",
            Op.Div => $"(div {all} {Print(Sort.Int, node.Value)})",
            Op.Mod => $"(mod {all} {Print(Sort.Int, node.Value)})",
            Op.Abs => sort == Sort.Int ? $"(abs {all})" : $"(ite (< {all} 0.0) (- {all}) {all})",
            Op.Min => $"(ite (<= {all}) {all})",
            Op.Max => $"(ite (>= {all}) {all})",
            _ => $"({Word(node.Op)} {all})",
        };
    }
}
