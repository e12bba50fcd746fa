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
            Op.Not => $"(not {all})",
            Op.And => $"(and {all})",
            Op.Or => $"(or {all})",
            Op.Ite => $"(ite {all})",
            Op.Equal => $"(= {all})",
            Op.Less => $"(< {all})",
            Op.LessOrEqual => $"(<= {all})",
            Op.Greater => $"(> {all})",
            Op.GreaterOrEqual => $"(>= {all})",
            Op.Add => $"(+ {all})",
            Op.Scale => node.Value == -1 ? $"(- {all})" : $"(* {Print(sort, node.Value)} {all})",
            Op.Div => $"(div {all} {Print(Sort.Int, node.Value)})",
            Op.Mod => $"(mod {all} {Print(Sort.Int, node.Value)})",
            Op.Abs => sort == Sort.Int ? $"(abs {all})" : $"(ite (< {all} 0.0) (- {all}) {all})",
            Op.Min => $"(ite (<= {all}) {all})",
            _ => $"(ite (>= {all}) {all})",
        };
    }
}
