using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace Stela.Language;

/// <summary>
/// The base of the generated parsers. It builds a <see cref="SyntaxTree"/> as rules end, in place of ANTLR's parse
/// tree, and bounds the recursion.
/// </summary>
internal abstract class GameParser(
    ITokenStream input,
    TextWriter output,
    TextWriter errors) : Parser(input, output, errors)
{
    private readonly List<int> _firstTokens = [];
    private CancellationToken _cancellation;
    private int _nesting;

    public TokenCursor Cursor { get; } = (TokenCursor)input;

    public TokenList Tokens { get; private set; } = null!;

    public TreeBuilder Builder { get; private set; } = null!;

    public Recovery Recovery { get; private set; } = null!;

    /// <summary>The types of the keywords that begin a declaration are 1 up to this.</summary>
    public abstract int LastDeclarationKeyword { get; }

    /// <summary>The first token of the rule that is being read.</summary>
    protected int RuleStart => _firstTokens[^1];

    public static GameParser Run(FormatSyntax format, TokenList tokens, bool usesFences, CancellationToken cancellation)
    {
        var parser = format.CreateParser(new TokenCursor(tokens));
        parser._cancellation = cancellation;
        parser.BuildParseTree = false;
        parser.Tokens = tokens;
        parser.Builder = new(tokens);
        parser.ErrorHandler = parser.Recovery = new(parser, usesFences);
        parser.ParseFile();
        return parser;
    }

    /// <summary>The end of the text counts as the beginning of one more.</summary>
    public virtual bool BeginsDeclaration(int token) => Tokens.Type(token) <= LastDeclarationKeyword;

    /// <summary>
    /// Whether a line begins like a declaration here, or holds only the keyword of one that is being typed.
    /// </summary>
    public virtual bool IsFence(int token) => BeginsDeclaration(token) && Tokens.BeginsLine(token)
        && (Tokens.BeginsLine(token + 1) ? BeginsDeclaration(token + 1) : CanFollowDeclarationKeyword(token + 1));

    /// <summary>Whether the token can follow a declaration's keyword.</summary>
    public abstract bool CanFollowDeclarationKeyword(int token);

    /// <summary>Called before each decision of the current rule. The rules that are lists recover here.</summary>
    public abstract void Synchronize();

    /// <summary>The error for the current token, where one of these types was needed.</summary>
    public abstract Diagnostic Explain(IntervalSet expected);

    /// <summary>The error for the current token, which begins no declaration.</summary>
    public abstract Diagnostic ExplainStrayToken();

    public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
    {
        _cancellation.ThrowIfCancellationRequested();
        State = state;
        Context = localctx;
        _firstTokens.Add(Cursor.Index);
        if (Nests(ruleIndex) && ++_nesting > GameLimits.Nesting && Cursor.LA(1) != TokenList.End)
        {
            Recovery.Fail(new(
                DiagnosticCodes.LimitExceeded,
                Tokens.Span(Cursor.Index),
                $"This is nested more than {Wording.Number(GameLimits.Nesting)} levels deep, which is the limit. "
                + "Write it flatter."));
        }
    }

    public override void EnterOuterAlt(ParserRuleContext localctx, int altNum)
    {
    }

    public override void ExitRule()
    {
        var context = Context;
        int rule = context.RuleIndex;
        int first = RuleStart;
        _firstTokens.RemoveAt(_firstTokens.Count - 1);
        _nesting -= Nests(rule) ? 1 : 0;
        if (first < Cursor.Index && KindOf(rule, first) is not SyntaxKind.None and var kind)
        {
            Builder.Add(kind, first, Cursor.Index, hasError: Recovery.IsUnwinding || Recovery.LastErrorToken > first);
        }

        State = context.invokingState;
        Context = (ParserRuleContext)context.Parent;
    }

    public sealed override IToken? Match(int ttype) =>
        Cursor.LA(1) == ttype ? Consume() : MayOmit(ttype) ? null : ErrorHandler.RecoverInline(this);

    public sealed override IToken? Consume()
    {
        Cursor.Consume();
        return null;
    }

    /// <summary>Whether a token that the grammar asks for may be missing here.</summary>
    protected virtual bool MayOmit(int type) => false;

    protected abstract void ParseFile();

    /// <summary>Whether the rule counts as a level. Every cycle of the grammar has such a rule.</summary>
    protected abstract bool Nests(int rule);

    /// <summary>The node for a rule that has just ended.</summary>
    protected abstract SyntaxKind KindOf(int rule, int firstToken);
}
