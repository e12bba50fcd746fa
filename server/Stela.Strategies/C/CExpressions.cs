using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Strategies;

/// <summary>
/// Prints expressions as C over the checked arithmetic of <see cref="CRuntime"/>. The code has the state in <c>s</c>,
/// and the inputs, the controls and the overflow flag in <c>r</c>.
/// </summary>
internal sealed class CExpressions(CNames names, CStorage storage, CReals reals, CancellationToken cancellation)
{
    // A longer part becomes a function, once. That bounds the nesting, and shared nodes are not written out at each
    // use.
    private const int LongestInline = 110;

    private readonly Dictionary<Expr, Code> _printed = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<string, (Sort Sort, string Name)> _parts = [];
    private readonly Dictionary<Variable, Expr> _floors = [];
    private readonly HashSet<string> _helpers = [];
    private readonly SortedSet<Rational> _tooLarge = [];

    /// <summary>The runtime's functions that were used.</summary>
    public IReadOnlySet<string> Helpers => _helpers;

    /// <summary>The constants that C cannot hold. Code that reaches one overflows.</summary>
    public IReadOnlySet<Rational> TooLarge => _tooLarge;

    /// <summary>The parameters of a function that such code can stand in.</summary>
    public string Parameters => $"{names.Own("round")} *r, const {names.Prefix}_state *s";

    /// <summary>The definitions of long parts, each after those that it calls.</summary>
    public IEnumerable<string> Parts =>
        _parts.Select(part =>
            CText.Function(
                null,
                $"{names.Type(part.Value.Sort)} {part.Value.Name}({Parameters})",
                "(void)r, (void)s;",
                $"return {part.Key};"));

    public string Print(Expr expression, Sort sort) => As(sort, expression).Text;

    public string Print(Expr condition) => Print(condition, Sort.Bool);

    public string Assignment(Variable variable, Expr value, string state = "s")
    {
        string text = names.EnumOf(variable) is not { } type
            ? Print(value, variable.Sort)
            : EnumConstant(type, value) ?? $"({type.Type}){Of(value).Grouped}";
        return $"{storage.Access(variable, state)} = {text};";
    }

    public void Define(IEnumerable<Floor> floors)
    {
        foreach (var floor in floors)
        {
            _floors[floor.Variable] = floor.Argument;
        }
    }

    /// <summary>A call of one of the runtime's functions, which is then included in the file.</summary>
    public string Use(string helper, params string[] arguments)
    {
        _helpers.Add(helper);
        return $"{names.Own(helper)}({string.Join(", ", arguments)})";
    }

    private static bool Fits(BigInteger number) => BigInteger.Abs(number) <= long.MaxValue;

    private static bool IsNegated(Expr term) => term.Op is Op.Scale or Op.Constant && term.Value.Sign < 0;

    private static Expr Negated(Expr term) =>
        term.IsConstant ? Expr.Number(-term.Value) : Expr.Scale(-term.Value, term.Operands[0]);

    private static string? EnumConstant(CEnum type, Expr value) =>
        value.IsConstant && value.Value.IsInteger && value.Value >= 0 && value.Value < type.Constants.Count
            ? type.Constants[(int)value.Value.Numerator]
            : null;

    /// <summary>
    /// The solver's <c>a - b &lt;= 0</c> and <c>a - b &lt;= -1</c> read better, and cannot overflow, as
    /// <c>a &lt;= b</c> and <c>a &lt; b</c>.
    /// </summary>
    private static (Op Op, Expr Left, Expr Right) Balanced(Op op, Expr left, Expr right)
    {
        if (left is not { Op: Op.Add, Operands: [var first, var second] }
            || !right.IsConstant
            || IsNegated(first) == IsNegated(second))
        {
            return (op, left, right);
        }

        var (kept, moved) = IsNegated(second) ? (first, Negated(second)) : (second, Negated(first));
        return right.Value.IsZero ? (op, kept, moved)
            : left.Sort == Sort.Int && op == Op.LessOrEqual && right.Value == -1 ? (Op.Less, kept, moved)
            : left.Sort == Sort.Int && op == Op.GreaterOrEqual && right.Value == 1 ? (Op.Greater, kept, moved)
            : (op, left, right);
    }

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

        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return _printed[node] = Shorten(node.Sort, Translate(node));
    }

    private Code Shorten(Sort sort, Code code)
    {
        if (code.Text.Length <= LongestInline)
        {
            return code;
        }

        _parts.TryAdd(code.Text, (sort, names.Own($"part{_parts.Count + 1}")));
        return new($"{_parts[code.Text].Name}(r, s)", true);
    }

    private Code Translate(Expr node)
    {
        var operands = node.Operands;
        bool isReal = node.Sort == Sort.Real;
        string kind = isReal ? "q" : "";
        Code Operand(int index) => As(node.Sort, operands[index]);
        Code Extreme(string helper) => isReal
            ? Call(kind + helper, "r", Operand(0).Text, Operand(1).Text)
            : Call(helper, Operand(0).Text, Operand(1).Text);

        return node.Op switch
        {
            Op.Constant => Constant(node.Sort, node.Value),
            Op.Variable => Read(node.Variable!),
            Op.Not => new("!" + Of(operands[0]).Grouped, true),
            Op.And or Op.Or => Junction(node.Op == Op.And ? "&& " : "|| ", operands),
            Op.Ite => new($"{Of(operands[0]).Grouped} ? {Operand(1).Grouped} : {Operand(2).Grouped}"),
            Op.Add => Sum(node.Sort, kind, operands),
            Op.Scale => Call(kind + "times", "r", Constant(node.Sort, node.Value).Text, Operand(0).Text),
            Op.Div => Call("quotient", "r", Operand(0).Text, Constant(Sort.Int, node.Value).Text),
            Op.Mod => Call("residue", Operand(0).Text, Constant(Sort.Int, node.Value).Text),
            Op.Abs => Call(kind + "magnitude", "r", Operand(0).Text),
            Op.Min => Extreme("lesser"),
            Op.Max => Extreme("greater"),
            _ => Comparison(Balanced(node.Op, operands[0], operands[1])),
        };
    }

    private Code Read(Variable variable) =>
        _floors.TryGetValue(variable, out var argument) ? Call("qfloor", "r", Print(argument, Sort.Real))
        : names.EnumOf(variable) is null ? new(storage.Access(variable), true)
        : Call("plain", storage.Access(variable));

    private Code Junction(string symbol, IReadOnlyList<Expr> operands)
    {
        string[] parts =
        [
            .. operands.Select(operand =>
                operand.Op is Op.And or Op.Or or Op.Ite ? Of(operand).Grouped : Of(operand).Text),
        ];
        string line = string.Join(" " + symbol, parts);
        return new(line.Length <= LongestInline ? line : string.Join("\n        " + symbol, parts));
    }

    private Code Sum(Sort sort, string kind, IReadOnlyList<Expr> terms)
    {
        Expr[] ordered = [.. terms.Where(term => !term.IsConstant || !term.Value.IsZero).OrderBy(IsNegated)];
        return ordered.Skip(1).Aggregate(As(sort, ordered[0]), (sum, term) => Shorten(sort, IsNegated(term)
            ? Call(kind + "minus", "r", sum.Text, As(sort, Negated(term)).Text)
            : Call(kind + "plus", "r", sum.Text, As(sort, term).Text)));
    }

    // Compilers warn of "x == x", of "x <= INT64_MAX" and of "!a == b", so these are written in other ways.
    private Code Comparison((Op Op, Expr Left, Expr Right) comparison)
    {
        var (op, left, right) = comparison;
        string symbol = op switch
        {
            Op.Equal => "==",
            Op.Less => "<",
            Op.LessOrEqual => "<=",
            Op.Greater => ">",
            _ => ">=",
        };
        if (left.Equals(right))
        {
            return new(op is Op.Less or Op.Greater ? "false" : "true", true);
        }

        if (op == Op.Equal
            && left.Variable is { } variable
            && names.EnumOf(variable) is { } type
            && EnumConstant(type, right) is { } constant)
        {
            return new($"{Of(left).Text} == {constant}");
        }

        // Terms that differ can have one text, as "x + 0" and "x" do.
        bool NeedsHiding(Expr term) =>
            term.IsConstant ? term.Value.Abs() == long.MaxValue : Of(left).Text == Of(right).Text;
        Code Side(Expr term) => NeedsHiding(term) ? Call("plain", Of(term).Text) : Of(term);
        return left.Sort == Sort.Bool ? Call("same", Of(left).Text, Of(right).Text)
            : left.Sort == Sort.Real || right.Sort == Sort.Real
                ? new($"{Use("compare", "r", Print(left, Sort.Real), Print(right, Sort.Real))} {symbol} 0")
            : new($"{Side(left).Grouped} {symbol} {Side(right).Grouped}");
    }

    private Code Constant(Sort sort, Rational value)
    {
        if (sort == Sort.Bool)
        {
            return new(value.IsZero ? "false" : "true", true);
        }

        if (sort == Sort.Real && reals == CReals.Double && Math.Abs(value.ToDouble()) < double.MaxValue)
        {
            string digits = value.ToDouble().ToString("R", CultureInfo.InvariantCulture);
            return new(digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0", true);
        }

        if (!Fits(value.Numerator) || !Fits(value.Denominator))
        {
            _tooLarge.Add(value.Abs());
            return sort == Sort.Int ? Call("too_large", "r") : Call("whole", Use("too_large", "r"));
        }

        return sort == Sort.Int ? new(value.ToString(), true)
            : value.IsInteger ? Call("whole", value.ToString())
            : Call("ratio", new Rational(value.Numerator).ToString(), new Rational(value.Denominator).ToString());
    }

    private Code Call(string helper, params string[] arguments) => new(Use(helper, arguments), true);

    private sealed record Code(string Text, bool IsAtom = false)
    {
        public string Grouped => IsAtom ? Text : $"({Text})";
    }
}
