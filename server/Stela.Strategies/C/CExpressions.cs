using System.Numerics;
using System.Runtime.CompilerServices;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Prints expressions as C over the checked arithmetic of <see cref="CRuntime"/>. The code has the state in <c>s</c>, the inputs
/// in <c>in</c> and the overflow flag in <c>o</c>.
/// </summary>
internal sealed class CExpressions(CNames names)
{
    // A longer part becomes a function, once. That bounds the nesting, and keeps shared nodes from being written out at each use.
    private const int LongestInline = 110;

    private readonly Dictionary<Expr, Code> _printed = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, (Sort Sort, string Name)> _parts = [];
    private readonly HashSet<string> _helpers = [];

    /// <summary>The runtime's functions that were used.</summary>
    public IReadOnlySet<string> Helpers => _helpers;

    /// <summary>The definitions of long parts, each after those it calls.</summary>
    public IEnumerable<string> Parts => _parts.Select(part =>
        $"static {names.Type(part.Value.Sort)} {part.Value.Name}(bool *o, const {names.Prefix}_state *s, const {names.Prefix}_inputs *in)\n"
        + $"{{\n    (void)o, (void)s, (void)in;\n    return {part.Key};\n}}");

    public string Print(Expr expression, Sort sort) => As(sort, expression).Text;

    public string Print(Expr condition) => Print(condition, Sort.Bool);

    private static bool Fits(BigInteger number) => BigInteger.Abs(number) <= long.MaxValue;

    private static bool IsNegated(Expr term) => term.Op is Op.Scale or Op.Constant && term.Value.Sign < 0;

    private static Expr Negated(Expr term) => term.IsConstant ? Expr.Number(-term.Value) : Expr.Scale(-term.Value, term.Operands[0]);

    private Code As(Sort sort, Expr expression) =>
        sort != Sort.Real || expression.Sort == Sort.Real ? Of(expression)
        : expression.IsConstant ? Constant(sort, expression.Value)
        : Call("whole", Of(expression).Text);

    private Code Of(Expr node)
    {
        if (_printed.TryGetValue(node, out var code))
        {
            return code;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        return _printed[node] = Shorten(node.Sort, Translate(node));
    }

    private Code Shorten(Sort sort, Code code)
    {
        if (code.Text.Length <= LongestInline)
        {
            return code;
        }

        _parts.TryAdd(code.Text, (sort, $"part{_parts.Count + 1}"));
        return new($"{_parts[code.Text].Name}(o, s, in)", true);
    }

    private Code Translate(Expr node)
    {
        var operands = node.Operands;
        string kind = node.Sort == Sort.Real ? "q" : "";
        string Operand(int index) => As(node.Sort, operands[index]).Text;
        return node.Op switch
        {
            Op.Constant => Constant(node.Sort, node.Value),
            Op.Variable => new(names.Access(node.Variable!), true),
            Op.Not => new("!" + Of(operands[0]).Grouped, true),
            Op.And or Op.Or => Junction(node.Op == Op.And ? "&& " : "|| ", operands),
            Op.Ite => new($"{Of(operands[0]).Grouped} ? {As(node.Sort, operands[1]).Grouped} : {As(node.Sort, operands[2]).Grouped}"),
            Op.Add => Sum(node.Sort, kind, operands),
            Op.Scale => Call(kind + "times", "o", Constant(node.Sort, node.Value).Text, Operand(0)),
            Op.Div => Call("quotient", "o", Operand(0), Constant(Sort.Int, node.Value).Text),
            Op.Mod => Call("residue", Operand(0), Constant(Sort.Int, node.Value).Text),
            Op.Abs => Call(kind + "magnitude", "o", Operand(0)),
            Op.Min => Call(kind + "lesser", Operand(0), Operand(1)),
            Op.Max => Call(kind + "greater", Operand(0), Operand(1)),
            _ => Comparison(node.Op, operands[0], operands[1]),
        };
    }

    private Code Junction(string symbol, IReadOnlyList<Expr> operands)
    {
        string[] parts = [.. operands.Select(operand => operand.Op is Op.And or Op.Or or Op.Ite ? Of(operand).Grouped : Of(operand).Text)];
        string line = string.Join(" " + symbol, parts);
        return new(line.Length <= LongestInline ? line : string.Join("\n        " + symbol, parts));
    }

    private Code Sum(Sort sort, string kind, IReadOnlyList<Expr> terms)
    {
        Expr[] ordered = [.. terms.OrderBy(IsNegated)];
        return ordered.Skip(1).Aggregate(As(sort, ordered[0]), (sum, term) => Shorten(sort, IsNegated(term)
            ? Call(kind + "minus", "o", sum.Text, As(sort, Negated(term)).Text)
            : Call(kind + "plus", "o", sum.Text, As(sort, term).Text)));
    }

    private Code Comparison(Op op, Expr left, Expr right)
    {
        // The solver's "a - b <= 0" and "a - b <= -1" read better, and cannot overflow, as "a <= b" and "a < b".
        if (left is { Op: Op.Add, Operands: [var first, var second] } && right.IsConstant && IsNegated(first) != IsNegated(second))
        {
            var (kept, moved) = IsNegated(second) ? (first, Negated(second)) : (second, Negated(first));
            bool isNextToZero = left.Sort == Sort.Int && ((op == Op.LessOrEqual && right.Value == -1) || (op == Op.GreaterOrEqual && right.Value == 1));
            if (right.Value.IsZero || isNextToZero)
            {
                (op, left, right) = (!isNextToZero ? op : op == Op.LessOrEqual ? Op.Less : Op.Greater, kept, moved);
            }
        }

        // Compilers warn of "x == x", of "x <= INT64_MAX" and of "!a == b".
        static bool IsExtreme(Expr term) => term.IsConstant && term.Value.Abs() == long.MaxValue;
        string symbol = op switch { Op.Equal => "==", Op.Less => "<", Op.LessOrEqual => "<=", Op.Greater => ">", _ => ">=" };
        return left.Equals(right) ? new(op is Op.Less or Op.Greater ? "false" : "true", true)
            : left.Sort == Sort.Bool ? Call("same", Of(left).Text, Of(right).Text)
            : left.Sort == Sort.Real || right.Sort == Sort.Real || IsExtreme(left) || IsExtreme(right)
                ? new($"{Call("compare", Print(left, Sort.Real), Print(right, Sort.Real)).Text} {symbol} 0")
            : new($"{Of(left).Grouped} {symbol} {Of(right).Grouped}");
    }

    private Code Constant(Sort sort, Rational value) =>
        sort == Sort.Bool ? new(value.IsZero ? "false" : "true", true)
        : !Fits(value.Numerator) || !Fits(value.Denominator) ? (sort == Sort.Int ? Call("too_large", "o") : Call("whole", Call("too_large", "o").Text))
        : sort == Sort.Int ? new(value.ToString(), true)
        : value.IsInteger ? Call("whole", value.ToString())
        : Call("fraction", new Rational(value.Numerator).ToString(), new Rational(value.Denominator).ToString());

    private Code Call(string helper, params string[] arguments)
    {
        _helpers.Add(helper);
        return new($"{helper}({string.Join(", ", arguments)})", true);
    }

    private sealed record Code(string Text, bool IsAtom = false)
    {
        public string Grouped => IsAtom ? Text : $"({Text})";
    }
}
