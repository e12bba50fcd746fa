using System.Runtime.CompilerServices;

namespace Stela.Logic;

internal enum Op
{
    Constant,
    Variable,
    Not,
    And,
    Or,
    Ite,
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Scale,
    Div,
    Mod,
    Abs,
    Min,
    Max,
}

/// <summary>
/// An immutable expression of linear arithmetic, close to how it was written. It belongs to no table or context, so it
/// is what games, solutions and proofs are made of. Nodes are shared: walk with <see cref="Fold"/>, which visits each
/// once.
/// </summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    // Below this, a case for each remainder costs little.
    private const int LargeDivisor = 8;

    private readonly Expr[] _operands;
    private readonly int _hash;

    private Expr(Op op, Sort sort, Expr[] operands, Rational value = default, Variable? variable = null)
    {
        Op = op;
        Sort = sort;
        _operands = operands;
        Value = value;
        Variable = variable;
        _hash = ((int)op * 397) + (variable?.GetHashCode() ?? value.GetHashCode());
        HasLargeDivisor = IsLargeDivision;
        foreach (var operand in operands)
        {
            HasLargeDivisor |= operand.HasLargeDivisor;
            _hash = (int)uint.RotateLeft((uint)(_hash * 1000003), 5) + operand._hash;
        }
    }

    public Op Op { get; }

    /// <summary>
    /// Int if the value is an integer by construction, so <c>2.0</c> is Int. Declared types are the binder's concern.
    /// </summary>
    public Sort Sort { get; }

    public IReadOnlyList<Expr> Operands => _operands;

    /// <summary>
    /// The value of a constant (0 or 1 if Boolean), the factor of Scale, or the divisor of Div and Mod.
    /// </summary>
    public Rational Value { get; }

    public Variable? Variable { get; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsTrue => ReferenceEquals(this, True);

    public bool IsFalse => ReferenceEquals(this, False);

    public bool IsLargeDivision => Op is Op.Div or Op.Mod && Value.Abs() >= LargeDivisor;

    /// <summary>Whether it is or holds a large division.</summary>
    public bool HasLargeDivisor { get; }

    /// <summary>
    /// Combines bottom up, once per shared node. Pass a memo to share the work between several expressions.
    /// </summary>
    public T Fold<T>(Func<Expr, T[], T> combine, Dictionary<Expr, T>? memo = null)
    {
        memo ??= new(ReferenceEqualityComparer.Instance);
        if (memo.TryGetValue(this, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var results = new T[_operands.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = _operands[i].Fold(combine, memo);
        }

        return memo[this] = combine(this, results);
    }

    /// <summary>The variables that occur, in order of first occurrence.</summary>
    public IReadOnlyList<Variable> Variables()
    {
        List<Variable> found = [];
        HashSet<Variable> seen = [];
        Fold<Expr>((node, _) =>
        {
            if (node.Variable is { } variable && seen.Add(variable))
            {
                found.Add(variable);
            }

            return node;
        });
        return found;
    }

    /// <summary>
    /// The operands of nested junctions of one kind, in order. Any other expression is its own only operand.
    /// </summary>
    public IEnumerable<Expr> Flatten(Op junction)
    {
        Stack<Expr> rest = new([this]);
        while (rest.TryPop(out var next))
        {
            if (next.Op != junction)
            {
                yield return next;
                continue;
            }

            for (int i = next._operands.Length - 1; i >= 0; i--)
            {
                rest.Push(next._operands[i]);
            }
        }
    }

    /// <summary>Replaces all the variables at once. A memo is for one set of replacements.</summary>
    public Expr Substitute(IReadOnlyDictionary<Variable, Expr> replacements, Dictionary<Expr, Expr>? memo = null) =>
        replacements.Count == 0 ? this : Fold(
        (node, operands) =>
            node.Variable is { } variable ? replacements.GetValueOrDefault(variable, node) : node.With(operands), memo);

    public bool Equals(Expr? other)
    {
        HashSet<(Expr, Expr)>? proven = null;
        return other is not null && Same(this, other, 0, ref proven);
    }

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => _hash;

    public override string ToString() => SmtLib.Print(this);

    // Deep pairs are remembered, or comparing two graphs that share nodes would take exponential time.
    private static bool Same(Expr a, Expr b, int depth, ref HashSet<(Expr, Expr)>? proven)
    {
        if (ReferenceEquals(a, b))
        {
            return true;
        }

        if (a._hash != b._hash || a.Op != b.Op || a.Sort != b.Sort || a.Value != b.Value || a.Variable != b.Variable
            || a._operands.Length != b._operands.Length)
        {
            return false;
        }

        if (depth > 4 && !(proven ??= new(new SamePair())).Add((a, b)))
        {
            return true;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        for (int i = 0; i < a._operands.Length; i++)
        {
            if (!Same(a._operands[i], b._operands[i], depth + 1, ref proven))
            {
                return false;
            }
        }

        return true;
    }

    private sealed class SamePair : IEqualityComparer<(Expr, Expr)>
    {
        public bool Equals((Expr, Expr) x, (Expr, Expr) y) =>
            ReferenceEquals(x.Item1, y.Item1) && ReferenceEquals(x.Item2, y.Item2);

        public int GetHashCode((Expr, Expr) obj) => RuntimeHelpers.GetHashCode(obj.Item1);
    }
}
