using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>A well-typed expression at a place in the text.</summary>
/// <param name="Sort">The type as declared, so <c>2.0</c> is real.</param>
/// <param name="Reads">
/// A control that it depends on, or else an input, or else a variable. Null if it is constant.
/// </param>
/// <param name="Size">Its nodes, if shared ones were written out.</param>
internal sealed record BoundTerm(
    Expr Value, Sort Sort, TextSpan Span, Symbol? Reads = null, int Size = 1, int Depth = 1)
{
    /// <summary>If set, the term is one of this enum's values, and no number.</summary>
    public EnumType? Enum { get; init; }

    /// <summary>Whether its value would read worse than its text, which has enum values or array elements.</summary>
    public bool UsesEnumOrArray { get => field || Enum is not null; init; }

    public Obligation? Obligation { get; init; }
}

/// <summary>
/// The operators of all formats. Where it makes sense they take any number of operands, as in SMT-LIB.
/// </summary>
internal enum Operator
{
    Not,
    And,
    Or,
    Xor,
    Implies,
    Ite,
    Equal,
    Distinct,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Negate,
    Multiply,
    Divide,
    Div,
    Mod,
    Abs,
    Min,
    Max,
    ToReal,
}
