namespace Stela.Language;

/// <summary>The nodes of both formats, with their children. A child that a broken file lacks is absent.</summary>
internal enum SyntaxKind : byte
{
    /// <summary>Not a node: the rule's children go to its parent.</summary>
    None,

    /// <summary>Declarations, and Skipped.</summary>
    File,

    /// <summary>Tokens that error recovery passed over, in a File or a Location.</summary>
    Skipped,

    /// <summary>Name+ Type Length? Range? Domain?.</summary>
    Inputs,

    /// <summary>As for inputs.</summary>
    Controls,

    /// <summary>As for inputs, after <c>var</c> or <c>output</c>.</summary>
    Variables,

    /// <summary>The expression in square brackets after a type.</summary>
    Length,

    /// <summary>Two expressions, around <c>..</c>.</summary>
    Range,

    /// <summary>The expression after a type's <c>where</c>.</summary>
    Domain,

    /// <summary>Name, then a Name for each value.</summary>
    Enum,

    /// <summary>Name expression.</summary>
    Constant,

    /// <summary>Name Parameters? expression.</summary>
    Definition,

    /// <summary>Name+.</summary>
    Parameters,

    // One expression each.
    Assumption,
    Guarantee,

    /// <summary>Name Choices.</summary>
    Moves,

    /// <summary>Name expression?, after <c>start</c> or <c>init</c>.</summary>
    Start,

    /// <summary>Name* or Colour* after <c>win</c>; Type after <c>type</c>.</summary>
    Objective,

    /// <summary>Name Number.</summary>
    Colour,

    /// <summary>Name expression? Rule* after <c>location</c>; Name Number after <c>loc</c>.</summary>
    Location,

    /// <summary>Name, then a branch: a Conditional over branches, Choices or a Name.</summary>
    Transition,

    /// <summary>expression? Choices.</summary>
    Rule,

    /// <summary>Choice+.</summary>
    Choices,

    /// <summary>Name Update? in <c>.stela</c>; Update Name in <c>.rpg</c>.</summary>
    Choice,

    /// <summary>(Assignment or Loop)*.</summary>
    Update,

    /// <summary>(Name or Index) expression.</summary>
    Assignment,

    /// <summary>Name Range, then an Assignment or a Loop.</summary>
    Loop,

    /// <summary>Name Range expression, after <c>forall</c>, <c>exists</c> or <c>sum</c>.</summary>
    Quantifier,

    /// <summary>The operand of a prefix operator such as <c>always</c>.</summary>
    Temporal,

    /// <summary>Name, after <c>at</c>.</summary>
    At,

    /// <summary>Name expression.</summary>
    Index,

    /// <summary>The children of what stands before the prime, or its Name.</summary>
    Primed,

    /// <summary>(condition result)+ result: a whole else-if chain.</summary>
    Conditional,

    // Two or more operands. The operator is the token before each later one.
    Until,
    Implication,
    Disjunction,
    Conjunction,
    Comparison,
    Sum,
    Product,

    Unary,
    Parenthesized,

    /// <summary>
    /// The arguments. The function is the first token in <c>.stela</c>, and the second in <c>.rpg</c>.
    /// </summary>
    Call,

    /// <summary>Binding+ term.</summary>
    Let,

    /// <summary>Name term.</summary>
    Binding,

    /// <summary>Heading Statement*: a <c>formula</c> or a section.</summary>
    Block,

    /// <summary>Heading, then Location and Edge in any order. A Location is Name Number? term?.</summary>
    Game,

    /// <summary>
    /// The words before a brace: Type Name for a Game. It also stands alone, as <c>SPECIFICATION</c>.
    /// </summary>
    Heading,

    /// <summary>A formula that is assumed or guaranteed.</summary>
    Statement,

    /// <summary>Name Name term.</summary>
    Edge,

    /// <summary>Two or more operands, with an arrow or a temporal operator before each later one.</summary>
    Connective,

    /// <summary>Name, before a prime.</summary>
    NextValue,

    /// <summary>Name*, after <c>keep</c> or <c>havoc</c>.</summary>
    Frame,

    // One token each.
    Name,
    Number,
    Boolean,
    Type,
}
