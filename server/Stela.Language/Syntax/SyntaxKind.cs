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

    /// <summary>Name+ Type.</summary>
    Inputs,

    /// <summary>Name+ Type, after <c>var</c> or <c>output</c>.</summary>
    Variables,

    /// <summary>Name expression.</summary>
    Constant,

    /// <summary>Name expression.</summary>
    Definition,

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

    /// <summary>Assignment*.</summary>
    Update,

    /// <summary>Name expression.</summary>
    Assignment,

    /// <summary>(condition result)+ result: a whole else-if chain.</summary>
    Conditional,

    // Two or more operands. The operator is the token before each later one.
    Implication,
    Disjunction,
    Conjunction,
    Comparison,
    Sum,
    Product,

    Unary,
    Parenthesized,

    /// <summary>The arguments. The function is the first token in <c>.stela</c>, and the second in <c>.rpg</c>.</summary>
    Call,

    /// <summary>Binding+ term.</summary>
    Let,

    /// <summary>Name term.</summary>
    Binding,

    // One token each.
    Name,
    Number,
    Boolean,
    Type,
}
