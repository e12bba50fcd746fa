using Stela.Logic;

namespace Stela.Language;

/// <summary>A well-typed expression at a place in the text.</summary>
/// <param name="Sort">The type as declared, so <c>2.0</c> is real.</param>
/// <param name="Reads">An input that it depends on, or else a variable, or null if it is constant.</param>
/// <param name="Size">Its nodes, if shared ones were written out.</param>
internal sealed record BoundTerm(Expr Value, Sort Sort, TextSpan Span, Symbol? Reads = null, int Size = 1, int Depth = 1);

/// <summary>The operators of both formats. Where it makes sense they take any number of operands, as in SMT-LIB.</summary>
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
