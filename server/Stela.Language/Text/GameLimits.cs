namespace Stela.Language;

/// <summary>What a game file may hold. docs/limits.md states the same figures, and a test compares them.</summary>
internal static class GameLimits
{
    /// <summary>In bytes on disk, and in UTF-16 units in an editor.</summary>
    public const int FileSize = 32_000_000;

    /// <summary>Words, numbers and punctuation marks.</summary>
    public const int Tokens = 8_000_000;

    /// <summary>Parentheses, prefix operators and <c>if</c> inside one another, as written.</summary>
    public const int Nesting = 1_000;

    /// <summary>Of a number as written, and of a constant that is computed.</summary>
    public const int Digits = 1_000;

    /// <summary>The operators and operands of an expression with every <c>def</c> and <c>let</c> written out.</summary>
    public const int ExpandedSize = 1_000_000;

    /// <summary>The depth of such an expression.</summary>
    public const int ExpandedDepth = 4_000;

    public const int ArrayLength = 10_000;

    /// <summary>Of all arrays together.</summary>
    public const int Elements = 100_000;

    /// <summary>
    /// The operators and operands that a file's indices, quantifiers, loops and calls of definitions stand for.
    /// </summary>
    public const int Expansion = 1_000_000;

    /// <summary>Of one rule or <c>moves</c>, with every <c>moves</c> written out.</summary>
    public const int ChoicesPerList = 100_000;

    public const int ChoicesPerGame = 2_000_000;

    /// <summary>Compared by all uses of <c>distinct</c> with more than two arguments.</summary>
    public const int DistinctPairs = 100_000;

    public const int Colour = 1_000_000_000;

    public const int DiagnosticsPerCode = 1_000;
}
