using Antlr4.Runtime.Misc;

namespace Stela.Language;

// This part holds what the generated parser leaves open: the shape of the tree, recovery, and the words of errors.
internal sealed partial class IssyParser
{
    public override int LastDeclarationKeyword => GAME;

    public static TokenKind[] TokenKinds()
    {
        var kinds = new TokenKind[INVALID + 1];
        kinds.AsSpan(OPEN..(SLASH + 1)).Fill(TokenKind.Punctuation);
        kinds[NAME] = TokenKind.Name;
        kinds[NUMBER] = TokenKind.Number;
        kinds[INVALID] = TokenKind.Invalid;
        return kinds;
    }

    public override bool CanFollowDeclarationKeyword(int token) => Tokens.Type(token) is NAME or OPEN_BRACE or FROM;

    public override void Synchronize()
    {
        if (Context is FileContext)
        {
            Recovery.SynchronizeDeclarations();
        }
        else if (Context is MembersContext or StatementsContext)
        {
            SynchronizeMembers();
        }
    }

    public override Diagnostic Explain(IntervalSet expected) => ExplainByToken() ?? Context switch
    {
        TypeContext => SyntaxErrors.Expected(this, "a type (bool, int or real)"),
        KindContext => SyntaxErrors.Expected(this, $"an objective ({Wording.Alternatives(IssyBinder.Kinds)})"),
        NameContext or LocationContext when IsReservedWord() =>
            Here($"Expected a name, but '{Found}' is a reserved word. Choose another name."),
        NameContext => SyntaxErrors.Expected(this, "a name"),
        LocationContext => SyntaxErrors.Expected(this, "a location"),
        FrameContext when Cursor.LA(1) != OPEN && expected.Contains(CLOSE) => ExplainMissing(IntervalSet.Of(CLOSE)),
        _ when expected.Contains(NUMBER) => SyntaxErrors.Expected(this, "a number or a variable"),
        _ when expected.Contains(GLOBALLY) => SyntaxErrors.Expected(this, "a formula"),
        _ when expected.Contains(KEEP) => SyntaxErrors.Expected(this, "a term"),
        _ => ExplainMissing(expected),
    };

    public override Diagnostic ExplainStrayToken() => ExplainByToken() ?? Cursor.LA(1) switch
    {
        CLOSE or CLOSE_BRACE or CLOSE_BRACKET => ClosesNothing(),
        LOC or FROM => Here("This is outside every game. Is there a '}' too many before it?"),
        ASSUME or ASSERT => Here($"An '{Found}' belongs inside 'formula {{ … }}'."),
        _ =>
            SyntaxErrors.ExpectedWord(
                Tokens,
                Cursor.Index,
                "the next item",
                ["input", "state", "def", "formula", "game"]),
    };

    protected override void ParseFile() => file();

    protected override bool BeginsMember(int token) => Context is MembersContext
        ? Tokens.Type(token) is LOC or FROM
        : Tokens.Type(token) is ASSUME or ASSERT;

    // The `from` of a game's heading begins no edge.
    protected override bool CanResumeAt(int token) => BeginsMember(token)
        && (
            Tokens.BeginsLine(token)
                || (Tokens.Type(token) == FROM ? Tokens.Type(token + 2) == TO : token > Cursor.Index));

    protected override Diagnostic ExplainStrayMember()
    {
        string[] words = Context is MembersContext ? ["loc", "from", "}"] : ["assume", "assert", "}"];
        return ExplainByToken() ?? Cursor.LA(1) switch
        {
            CLOSE or CLOSE_BRACKET => ClosesNothing(),
            NAME when Found == "guarantee" && Context is StatementsContext =>
                SyntaxErrors.Replace(Tokens.Span(Cursor.Index), "assert", "A guarantee begins with 'assert'."),
            OPEN or OPEN_BRACKET or KEEP or HAVOC or NOT when Tokens.Type(Cursor.Index - 1) != OPEN_BRACE =>
                SyntaxErrors.Expected(this, "an operator, such as '&&',").OfferInsertion(this, " &&"),
            _ => SyntaxErrors.ExpectedWord(Tokens, Cursor.Index, "the next line of this block", words),
        };
    }

    protected override bool Nests(int rule) => rule
        is RULE_formulaPrefix or RULE_formulaGroup or RULE_termPrefix or RULE_termGroup
        or RULE_negation or RULE_prefix or RULE_group;

    protected override SyntaxKind KindOf(int rule, int firstToken) => rule switch
    {
        RULE_input => SyntaxKind.Inputs,
        RULE_state => SyntaxKind.Variables,
        RULE_type or RULE_kind => SyntaxKind.Type,
        RULE_definition => SyntaxKind.Definition,
        RULE_block => SyntaxKind.Block,
        RULE_game => SyntaxKind.Game,
        RULE_blockHeading or RULE_gameHeading => SyntaxKind.Heading,
        RULE_statement => SyntaxKind.Statement,
        RULE_declaredLocation => SyntaxKind.Location,
        RULE_edge => SyntaxKind.Edge,
        RULE_formulaPrefix or RULE_termPrefix or RULE_negation or RULE_negatedOperand or RULE_prefix =>
            SyntaxKind.Unary,
        RULE_formulaGroup or RULE_termGroup or RULE_group or RULE_bracketed => SyntaxKind.Parenthesized,
        RULE_frame => SyntaxKind.Frame,
        RULE_number => SyntaxKind.Number,
        RULE_boolean => SyntaxKind.Boolean,
        RULE_name or RULE_location => SyntaxKind.Name,
        _ when Builder.LastCovers(firstToken, Cursor.Index) => SyntaxKind.None,
        RULE_value => SyntaxKind.NextValue,
        RULE_formula or RULE_until or RULE_weakUntil or RULE_formulaImplication => SyntaxKind.Connective,
        RULE_term or RULE_termImplication => SyntaxKind.Connective,
        RULE_formulaDisjunction or RULE_termDisjunction or RULE_disjunction => SyntaxKind.Disjunction,
        RULE_formulaConjunction or RULE_termConjunction or RULE_conjunction => SyntaxKind.Conjunction,
        RULE_comparison => SyntaxKind.Comparison,
        RULE_sum => SyntaxKind.Sum,
        RULE_product => SyntaxKind.Product,
        _ => SyntaxKind.None,
    };

    private bool IsReservedWord() =>
        !Recovery.IsAtFence && Tokens.Kind(Cursor.Index) == TokenKind.Keyword && !Tokens.BeginsLine(Cursor.Index);

    private bool IsWithin<T>()
    {
        var context = Context.Parent;
        while (context is not (null or T))
        {
            context = context.Parent;
        }

        return Context is T || context is not null;
    }

    // The token that was found explains these errors better than the token that was expected.
    private Diagnostic? ExplainByToken()
    {
        bool isName = Context is NameContext or LocationContext;
        bool isInBrackets = IsWithin<BracketedContext>();
        bool followsTerm = Context is FileContext or MembersContext && !Tokens.BeginsLine(Cursor.Index);
        bool isInTerm = followsTerm || IsWithin<TermContext>();
        return Cursor.LA(1) switch
        {
            INVALID when Found is "!=" or "≠" => Here($"There is no '{Found}'. Negate an equation, as in ![x = 0]."),
            INVALID when Found == ":=" => Here("There is no ':='. State the next value, as in [x' = x + 1]."),
            INVALID when Found is "," or ";" => Here($"This format has no '{Found}'. Only spaces separate its parts."),
            INVALID when Found == "." => Here("A decimal point needs a digit on each side, as in 0.5."),
            INVALID => MeansNothing(),
            >= NEXT and <= RELEASE when !isName && isInBrackets =>
                Here($"The temporal operator '{Found}' cannot stand inside square brackets."),
            >= NEXT and <= RELEASE when !isName && isInTerm =>
                Here($"The temporal operator '{Found}' can stand only in an 'assume' or 'assert'."),
            IMPLIES or IFF when isInBrackets =>
                Here($"'{Found}' cannot stand inside square brackets. Close them before it."),
            NUMBER or (>= EQUAL and <= SLASH) when !isName && !isInBrackets && IsInCondition() =>
                Here("Numbers and comparisons stand in square brackets, as in [x' = x + 1]."),
            _ => null,
        };
    }

    private bool IsInCondition() => IsWithin<TermContext>() || IsWithin<FormulaContext>()
        || (Context is FileContext or MembersContext or StatementsContext
            && Builder.LastKind is SyntaxKind.Definition or SyntaxKind.Edge or SyntaxKind.Statement);
}
