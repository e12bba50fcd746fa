using Antlr4.Runtime.Misc;

namespace Stela.Language;

// What the generated parser leaves open: the shape of the tree, recovery between rules, and the words of errors.
internal sealed partial class StelaParser
{
    public override int LastDeclarationKeyword => LOCATION;

    private static string[] DeclarationKeywords => [.. Enumerable.Range(INPUT, LOCATION).Select(Literal)];

    public static TokenKind[] TokenKinds()
    {
        var kinds = new TokenKind[NOT_WORD + 1];
        for (int type = ARROW; type <= SLASH; type++)
        {
            kinds[type] = TokenKind.Punctuation;
        }

        kinds[NAME] = kinds[QUOTED_NAME] = TokenKind.Name;
        kinds[NUMBER] = TokenKind.Number;
        kinds[INVALID] = TokenKind.Invalid;
        return kinds;
    }

    /// <summary>The text of a keyword or of punctuation.</summary>
    public static string Literal(int type) => DefaultVocabulary.GetLiteralName(type)[1..^1];

    public override bool CanFollowDeclarationKeyword(int token) => Tokens.Type(token) switch
    {
        NAME or QUOTED_NAME or ALWAYS or EVENTUALLY or NEVER or PARITY or <= LOCATION => true,
        OPEN or NOT or MINUS or NUMBER or TRUE or FALSE or IF or >= IN => Tokens.Type(token - 1) is ASSUME or GUARANTEE,
        _ => false,
    };

    public override void Synchronize()
    {
        if (Context is FileContext)
        {
            Recovery.SynchronizeDeclarations();
        }
        else if (Context is RulesContext)
        {
            SynchronizeRules();
        }
    }

    public override Diagnostic Explain(IntervalSet expected) =>
        ExplainByToken(expected)
        ?? expected.Count switch
        {
            _ when Context is TypeContext => SyntaxErrors.Expected(this, "a type (bool, int, nat, real or an enum)"),
            _ when Context is NumberContext => SyntaxErrors.Expected(this, "a colour, a whole number of 0 or more,"),
            _ when Context is ObjectiveContext && expected.Contains(NAME) => SyntaxErrors.Expected(
                this, Tokens.Type(Cursor.Index - 1) == PARITY ? "'max' or 'min'" : "'even' or 'odd'"),
            _ when Context is NameContext { Parent: ObjectiveContext }
                    && Cursor.LA(1) is OPEN or NOT or MINUS or NUMBER or FORALL or EXISTS or SUM =>
                ConditionInObjective(),
            _ when expected.Contains(NUMBER) => SyntaxErrors.Expected(this, "an expression"),
            _ when expected.Contains(NAME) => SyntaxErrors.Expected(
                this,
                Context.Parent is ChoiceContext or AtContext or StartContext or ObjectiveContext
                    ? "a location"
                    : "a name"),
            > 1 when Recovery.IsAtFence => SyntaxErrors.Expected(this, "an objective, such as 'eventually goal',"),
            > 1 => SyntaxErrors.ExpectedWord(
                Tokens, Cursor.Index, "an objective", ["eventually", "always", "never", "parity"]),
            _ => ExplainMissing(expected.MinElement),
        };

    public override Diagnostic ExplainStrayToken() =>
        ExplainByToken(new IntervalSet())
        ?? Cursor.LA(1) switch
        {
            WHEN or OTHERWISE or ARROW => new(
                DiagnosticCodes.Syntax,
                Tokens.Span(Cursor.Index),
                "This rule is outside every location. Is there a '}' too many before it?"),
            CLOSE or CLOSE_BRACE => new(
                DiagnosticCodes.Syntax,
                Tokens.Span(Cursor.Index),
                $"This '{Literal(Cursor.LA(1))}' closes nothing. Remove it.")
            {
                Fixes = [new($"Remove '{Literal(Cursor.LA(1))}'", [new(Tokens.Span(Cursor.Index), "")])],
            },
            EQUAL or ASSIGN when Builder.LastKind == SyntaxKind.Variables => new(
                DiagnosticCodes.Syntax,
                Tokens.Span(Cursor.Index),
                "A variable has no initial value here. Give it in the start condition: 'start LOCATION where x == 0'."),
            _ when Builder.LastKind is SyntaxKind.Assumption or SyntaxKind.Guarantee
                    && !Tokens.BeginsLine(Cursor.Index) =>
                        SyntaxErrors.Expected(this, "an operator or the next declaration"),
            _ when Builder.LastKind == SyntaxKind.Start && !Tokens.BeginsLine(Cursor.Index) =>
                SyntaxErrors.ExpectedWord(Tokens, Cursor.Index, "the next declaration or a condition", ["where"]),
            >= IMPLIES and <= SLASH or OPEN_BRACKET or OPEN or MOD
            or DIV when Builder.LastKind == SyntaxKind.Objective => ConditionInObjective(),
            _ when Builder.LastKind == SyntaxKind.Objective && !Tokens.BeginsLine(Cursor.Index) => SyntaxErrors
                .Expected(this, "',' or the next declaration")
                .OfferInsertion(this, ","),
            _ => SyntaxErrors.ExpectedWord(Tokens, Cursor.Index, "a declaration", DeclarationKeywords),
        };

    protected override void ParseFile() => file();

    protected override bool Nests(int rule) =>
        rule is RULE_unary or RULE_parenthesized or RULE_arguments or RULE_conditional or RULE_wordNegation
                or RULE_subscript or RULE_temporal or RULE_quantifier or RULE_loop;

    protected override SyntaxKind KindOf(int rule, int firstToken) => rule switch
    {
        RULE_inputs => SyntaxKind.Inputs,
        RULE_variables => SyntaxKind.Variables,
        RULE_controls => SyntaxKind.Controls,
        RULE_length => SyntaxKind.Length,
        RULE_range => SyntaxKind.Range,
        RULE_domain => SyntaxKind.Domain,
        RULE_enumeration => SyntaxKind.Enum,
        RULE_parameters => SyntaxKind.Parameters,
        RULE_assumption => SyntaxKind.Assumption,
        RULE_guarantee => SyntaxKind.Guarantee,
        RULE_loop => SyntaxKind.Loop,
        RULE_temporal => SyntaxKind.Temporal,
        RULE_quantifier => SyntaxKind.Quantifier,
        RULE_at => SyntaxKind.At,
        RULE_type => SyntaxKind.Type,
        RULE_constant => SyntaxKind.Constant,
        RULE_definition => SyntaxKind.Definition,
        RULE_moves => SyntaxKind.Moves,
        RULE_start => SyntaxKind.Start,
        RULE_objective => SyntaxKind.Objective,
        RULE_colour => SyntaxKind.Colour,
        RULE_location => SyntaxKind.Location,
        RULE_guardedRule => SyntaxKind.Rule,
        RULE_choices => SyntaxKind.Choices,
        RULE_choice => SyntaxKind.Choice,
        RULE_update => SyntaxKind.Update,
        RULE_assignment => SyntaxKind.Assignment,
        RULE_conditional => SyntaxKind.Conditional,
        RULE_unary or RULE_wordNegation => SyntaxKind.Unary,
        RULE_parenthesized => SyntaxKind.Parenthesized,
        RULE_number => SyntaxKind.Number,
        RULE_boolean => SyntaxKind.Boolean,
        RULE_name when Context.Parent is ReferenceContext && Cursor.LA(1) == OPEN => SyntaxKind.None,
        RULE_name => SyntaxKind.Name,
        _ when Builder.LastCovers(firstToken, Cursor.Index) => SyntaxKind.None,
        RULE_implication => SyntaxKind.Implication,
        RULE_disjunction => SyntaxKind.Disjunction,
        RULE_conjunction => SyntaxKind.Conjunction,
        RULE_comparison => SyntaxKind.Comparison,
        RULE_sum => SyntaxKind.Sum,
        RULE_product => SyntaxKind.Product,
        RULE_expression => SyntaxKind.Until,
        RULE_target => SyntaxKind.Index,
        RULE_reference when Tokens.Type(Cursor.Index - 1) == PRIME && Tokens.Type(firstToken + 1) != OPEN =>
            SyntaxKind.Primed,
        RULE_reference when Tokens.Type(firstToken + 1) == OPEN_BRACKET => SyntaxKind.Index,
        RULE_reference => Tokens.Type(Cursor.Index - 1) == PRIME && !Recovery.IsUnwinding
            ? SyntaxKind.Primed
            : SyntaxKind.Call,
        _ => SyntaxKind.None,
    };

    private void SynchronizeRules()
    {
        if (!Recovery.IsUnwinding && Cursor.LA(1) is not (WHEN or OTHERWISE or ARROW or CLOSE_BRACE or TokenList.End))
        {
            bool continuesRule = Builder.LastKind == SyntaxKind.Rule && !Tokens.BeginsLine(Cursor.Index);
            Recovery.Fail(
                ExplainByToken(new IntervalSet())
                    ?? (
                        continuesRule
                            ? SyntaxErrors.Expected(
                                this, "'|' and another choice, an update in braces, or the next rule")
                            : SyntaxErrors.ExpectedWord(
                                Tokens,
                                Cursor.Index,
                                "a rule or the end of the location",
                                ["when", "otherwise", "->", "}"])));
            if (continuesRule)
            {
                Builder.MarkLastAsBroken();
            }
        }

        if (Recovery.IsUnwinding)
        {
            int next = Cursor.Index;
            while (next < Recovery.Fence && !CanResumeRulesAt(next))
            {
                next++;
            }

            Recovery.SkipTo(next);
            if (!Recovery.IsAtFence)
            {
                Recovery.Resume();
            }
        }
    }

    // A brace that ends the location, and not an update, has a declaration after it.
    private bool CanResumeRulesAt(int token) => Tokens.Type(token) is WHEN or OTHERWISE
        || (Tokens.Type(token) == CLOSE_BRACE && Tokens.Type(token + 1) <= LOCATION);

    private Diagnostic ConditionInObjective() => new(
        DiagnosticCodes.Syntax,
        Tokens.Span(Cursor.Index),
        "'win' takes a list of locations, which means any of them. State a condition, or several goals, "
            + "with 'guarantee'.")
    {
        Cause = Cause.ConditionInObjective,
    };

    private Diagnostic ExplainMissing(int type)
    {
        if (type == ARROW && LastInRule(IMPLIES) is int implies)
        {
            return SyntaxErrors.Replace(
                Tokens.Span(implies),
                "->",
                "A rule needs '->' before its choices; '=>' means 'implies'.");
        }

        if (type is ARROW or CLOSE && Cursor.LA(1) == BAR)
        {
            return SyntaxErrors.Replace(
                Tokens.Span(Cursor.Index), "||", "Write '||' for 'or'; a single '|' separates choices.");
        }

        bool continuesList = Cursor.LA(1) is NAME or QUOTED_NAME && type is COLON or CLOSE_BRACE
            && Tokens.Type(Cursor.Index + 1) is ASSIGN or COLON or COMMA;
        string text = continuesList ? "," : Literal(type);
        return SyntaxErrors.Expected(this, $"'{text}'")
            .OfferInsertion(this, continuesList || type is COLON or CLOSE or CLOSE_BRACKET or DOTS ? text : " " + text);
    }

    private int? LastInRule(int type)
    {
        for (int token = Cursor.Index - 1; token >= RuleStart; token--)
        {
            if (Tokens.Type(token) == type)
            {
                return token;
            }
        }

        return null;
    }

    // The kind of the declaration that is being read, or that has just ended on this line. Otherwise None.
    private SyntaxKind CurrentDeclaration()
    {
        Antlr4.Runtime.RuleContext context = Context;
        while (context.Parent is not (null or DeclarationContext))
        {
            context = context.Parent;
        }

        return context.Parent is not null ? KindOf(context.RuleIndex, Cursor.Index)
            : Tokens.BeginsLine(Cursor.Index) ? SyntaxKind.None
            : Builder.LastKind;
    }

    // The errors that the token found explains better than the token expected.
    private Diagnostic? ExplainByToken(IntervalSet expected)
    {
        int at = Cursor.Index;
        if (Recovery.IsAtFence)
        {
            return null;
        }

        if (new FormAdvice(Tokens, at).Within(CurrentDeclaration()) is { } advice)
        {
            return advice;
        }

        var span = Tokens.Span(at);
        string text = Tokens.Source[span];
        return Cursor.LA(1) switch
        {
            INVALID when text == "`" => new(
                DiagnosticCodes.Syntax,
                span,
                "A name in backticks must not be empty, and ends with a backtick on the same line."),
            DOTS when Context is not RangeContext => new(
                DiagnosticCodes.Syntax,
                span,
                "A range stands only after 'in', as in 'x: int in 0..5'. To test for one, write '0 <= x <= 5'."),
            INVALID when text == "." => new(
                DiagnosticCodes.Syntax,
                span,
                "A decimal point needs a digit on each side, as in 0.5. A name with a point goes in backticks."),
            INVALID => new(
                DiagnosticCodes.Syntax,
                span,
                $"{Characters(text)} has no meaning here. Remove it, or put the name that holds it in backticks."),
            IF when Context is RulesContext =>
                SyntaxErrors.Replace(span, "when", "A rule begins with 'when', not 'if'."),
            IF when expected.Contains(NUMBER) =>
                new(DiagnosticCodes.Syntax, span, "An 'if' inside a larger expression needs parentheses around it."),
            >= ALWAYS and <= FALSE when expected.Contains(NAME)
                    && !expected.Contains(NUMBER)
                    && Context is NameContext
                    && !Tokens.BeginsLine(at) => SyntaxErrors.Replace(
                span,
                $"`{text}`",
                $"Expected a name, but '{text}' is a reserved word. Choose another name, or put this one in backticks."
            ),
            NAME when Tokens.Type(at - 1) == NUMBER && Tokens.Span(at - 1).End == span.Start => new Diagnostic(
                DiagnosticCodes.Syntax,
                span,
                $"{Wording.Quote(text)} cannot follow a number. A product needs '*', "
                    + "and a number is written with digits only.").OfferInsertion(this, " * "),
            _ => null,
        };
    }

    private static string Characters(string text) => text.Length == 1 && text[0] is < ' ' or > '~'
        ? $"The character {(char.IsControl(text[0]) ? "" : $"'{text}' ")}U+{(int)text[0]:X4}"
        : Wording.Quote(text);
}
