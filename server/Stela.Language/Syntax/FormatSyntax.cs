using Antlr4.Runtime;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// How a format states the moves of a location. Checks and wording decide by this, not by the format.
/// </summary>
internal enum RuleStyle
{
    /// <summary>Rules with guards, which must be checked for gaps and overlaps.</summary>
    Guarded,

    /// <summary>One tree of conditions, whose leaves partition the cases by construction.</summary>
    Branching,

    /// <summary>Conditions on present and next values, from which the front end derives the rules.</summary>
    Relational,
}

/// <summary>The part of a format that reading and laying out its text needs.</summary>
internal abstract class FormatSyntax
{
    /// <summary>What begins a comment that runs to the end of the line.</summary>
    public virtual string LineComment => "//";

    /// <summary>The lexer's token type for comments.</summary>
    public abstract int CommentType { get; }

    public abstract RuleStyle Rules { get; }

    /// <summary>A sentence that says which texts are names.</summary>
    public abstract string NameRule { get; }

    /// <summary>A sentence for someone who used a condition as a number.</summary>
    public abstract string CountingAdvice { get; }

    public abstract Lexer CreateLexer(ICharStream text);

    public abstract GameParser CreateParser(ITokenStream tokens);

    /// <summary>The kind of each of the lexer's token types.</summary>
    public abstract TokenKind[] TokenKinds();

    /// <summary>Changes the tokens before they are parsed, and returns the errors that it has mended.</summary>
    public virtual List<Diagnostic> Mend(TokenList tokens) => [];

    public abstract Layout CreateLayout(SyntaxTree tree);

    /// <summary>Whether a file of this format can declare the name.</summary>
    public abstract bool IsValidName(string name);

    /// <summary>The name that a token stands for.</summary>
    public virtual ReadOnlySpan<char> ReadName(ReadOnlySpan<char> token) => token;

    /// <summary>The token that stands for a valid name.</summary>
    public virtual string WriteName(string name) => name;

    public virtual string TypeName(Sort sort) => sort.Name();
}
