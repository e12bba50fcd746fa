namespace Stela.Games;

internal enum BooleanKind
{
    Literal,
    And,
    Or,
}

/// <summary>
/// A Boolean formula over numbered propositions, with negation on literals only. As an acceptance condition
/// (Emerson-Lei), a positive literal says that a mark recurs for ever, and a negative one that it does not.
/// </summary>
internal sealed class BooleanFormula : IEquatable<BooleanFormula>
{
    private readonly BooleanFormula[] _operands;
    private readonly int _hash;

    private BooleanFormula(BooleanKind kind, BooleanFormula[] operands, int index = 0, bool isPositive = true)
    {
        Kind = kind;
        Index = index;
        IsPositive = isPositive;
        _operands = operands;
        _hash = (((index * 3) + (int)kind) * 2) + (isPositive ? 1 : 0);
        foreach (var operand in operands)
        {
            _hash = (int)uint.RotateLeft((uint)(_hash * 1000003), 5) + operand._hash;
        }
    }

    public static BooleanFormula True { get; } = new(BooleanKind.And, []);

    public static BooleanFormula False { get; } = new(BooleanKind.Or, []);

    public BooleanKind Kind { get; }

    public int Index { get; }

    public bool IsPositive { get; }

    public IReadOnlyList<BooleanFormula> Operands => _operands;

    public bool IsTrue => ReferenceEquals(this, True);

    public bool IsFalse => ReferenceEquals(this, False);

    public bool IsConstant => IsTrue || IsFalse;

    /// <summary>The propositions that occur, in ascending order.</summary>
    public IReadOnlyList<int> Propositions =>
        field ??= [.. Literals().Select(literal => literal.Index).Distinct().Order()];

    public static BooleanFormula Constant(bool value) => value ? True : False;

    public static BooleanFormula Literal(int index, bool isPositive = true) =>
        new(BooleanKind.Literal, [], index, isPositive);

    public static BooleanFormula And(params IEnumerable<BooleanFormula> operands) =>
        Junction(BooleanKind.And, operands);

    public static BooleanFormula Or(params IEnumerable<BooleanFormula> operands) => Junction(BooleanKind.Or, operands);

    public static BooleanFormula Junction(BooleanKind kind, IEnumerable<BooleanFormula> operands)
    {
        var absorbing = Constant(kind == BooleanKind.Or);
        List<BooleanFormula> kept = [];
        HashSet<BooleanFormula> seen = [];
        foreach (var operand in operands)
        {
            if (ReferenceEquals(operand, absorbing))
            {
                return absorbing;
            }

            kept.AddRange((operand.Kind == kind ? operand._operands : [operand]).Where(seen.Add));
        }

        return kept.Count switch
        {
            0 => Constant(kind == BooleanKind.And),
            1 => kept[0],
            _ => new(kind, [.. kept]),
        };
    }

    public BooleanFormula Negated() => Kind switch
    {
        BooleanKind.Literal => Literal(Index, !IsPositive),
        BooleanKind.And => Or(_operands.Select(operand => operand.Negated())),
        _ => And(_operands.Select(operand => operand.Negated())),
    };

    public IEnumerable<BooleanFormula> Literals() =>
        Kind == BooleanKind.Literal ? [this] : _operands.SelectMany(operand => operand.Literals());

    public BooleanFormula ReplaceLiterals(Func<BooleanFormula, BooleanFormula> replace) => Kind == BooleanKind.Literal
        ? replace(this)
        : Junction(Kind, _operands.Select(operand => operand.ReplaceLiterals(replace)));

    /// <summary>Replaces each proposition for which the function gives a formula.</summary>
    public BooleanFormula Substitute(Func<int, BooleanFormula?> valueOf) => ReplaceLiterals(literal =>
        valueOf(literal.Index) is not { } value ? literal : literal.IsPositive ? value : value.Negated());

    public BooleanFormula Given(int proposition, bool value) =>
        Substitute(index => index == proposition ? Constant(value) : null);

    public bool Holds(Func<int, bool> valueOf) => Kind switch
    {
        BooleanKind.Literal => valueOf(Index) == IsPositive,
        BooleanKind.And => Array.TrueForAll(_operands, operand => operand.Holds(valueOf)),
        _ => Array.Exists(_operands, operand => operand.Holds(valueOf)),
    };

    public bool Equals(BooleanFormula? other) => ReferenceEquals(this, other)
        || (other is not null && _hash == other._hash && Kind == other.Kind && Index == other.Index
            && IsPositive == other.IsPositive && _operands.SequenceEqual(other._operands));

    public override bool Equals(object? obj) => Equals(obj as BooleanFormula);

    public override int GetHashCode() => _hash;
}
