using Antlr4.Runtime.Misc;

namespace Stela.Language;

// What the generated parser leaves open: the shape of the tree, and the words of errors.
internal sealed partial class RpgParser
{
    public override int LastDeclarationKeyword => TRANS;

    public static TokenKind[] TokenKinds()
    {
        var kinds = new TokenKind[SPACE];
        kinds[OPEN] = kinds[CLOSE] = TokenKind.Punctuation;
        kinds[NUMBER] = TokenKind.Number;
        kinds[NAME] = TokenKind.Name;
        return kinds;
    }

    public override bool CanFollowDeclarationKeyword(int token) =>
        Tokens.Type(token) is NAME or <= TRANS || (Tokens.Type(token) == NUMBER && Tokens.Type(token - 1) >= LOC);

    public override void Synchronize()
    {
        if (Context is FileContext)
        {
            Recovery.SynchronizeDeclarations();
        }
    }

    public override Diagnostic Explain(IntervalSet expected)
    {
        if (MiswrittenKeyword(expected) is { } error)
        {
            return error;
        }

        if (Context is UpdateContext && expected.Contains(CLOSE))
        {
            return SyntaxErrors.Expected(this, "'(' or ')', as in the update ((x 0) (y 1)),");
        }

        string? token = expected.Count > 1 ? null
            : expected.Contains(THEN) ? " then"
            : expected.Contains(ELSE) ? " else"
            : expected.Contains(CLOSE) ? ")"
            : null;
        if (token is not null)
        {
            return SyntaxErrors.Expected(this, $"'{token.Trim()}'").OfferInsertion(this, token);
        }

        return SyntaxErrors.Expected(this, Context switch
        {
            TypeContext { Parent: ObjectiveContext } => "an objective (Reach, Safety, Buechi, coBuechi or Parity)",
            TypeContext => "a type (Bool, Int or Real)",
            NumberContext => "the location's rank, a number such as 0 or 1,",
            PlaceContext { Parent: not LocationContext } => "a location",
            NameContext { Parent: AssignmentContext } => "the variable to update",
            NameContext or PlaceContext => "a name",
            UpdateContext => "an update, such as ((x 0)) or (),",
            _ when expected.Contains(SYS) => "'if', 'sys' or a location",
            _ when expected.Contains(NUMBER) => "a term",
            _ => expected.Contains(IF) ? "'if'" : "'('",
        });
    }

    public override Diagnostic ExplainStrayToken() => MiswrittenKeyword(new IntervalSet()) ?? Cursor.LA(1) switch
    {
        CLOSE => new(DiagnosticCodes.Syntax, Tokens.Span(Cursor.Index), "This ')' closes nothing. Remove it.")
        {
            Fixes = [new("Remove ')'", [new(Tokens.Span(Cursor.Index), "")])],
        },
        _ =>
            SyntaxErrors.ExpectedWord(
                Tokens,
                Cursor.Index,
                "the next item",
                ["type", "input", "output", "loc", "init", "trans"]),
    };

    protected override void ParseFile() => file();

    protected override bool Nests(int rule) => rule is RULE_group or RULE_conditional;

    protected override SyntaxKind KindOf(int rule, int firstToken) => rule switch
    {
        RULE_objective => SyntaxKind.Objective,
        RULE_input => SyntaxKind.Inputs,
        RULE_output => SyntaxKind.Variables,
        RULE_type => SyntaxKind.Type,
        RULE_location => SyntaxKind.Location,
        RULE_start => SyntaxKind.Start,
        RULE_transition => SyntaxKind.Transition,
        RULE_conditional => SyntaxKind.Conditional,
        RULE_choices => SyntaxKind.Choices,
        RULE_choice => SyntaxKind.Choice,
        RULE_update => SyntaxKind.Update,
        RULE_assignment => SyntaxKind.Assignment,
        RULE_group when Tokens.Type(firstToken + 1) == LET => SyntaxKind.Let,
        RULE_group when Tokens.Type(firstToken + 1) is NAME or (> 0 and <= TRANS)
            && Tokens.Type(firstToken + 2) != CLOSE => SyntaxKind.Call,
        RULE_group => SyntaxKind.Parenthesized,
        RULE_binding => SyntaxKind.Binding,
        RULE_head when Tokens.Type(firstToken + 1) == CLOSE => SyntaxKind.Name,
        RULE_number => SyntaxKind.Number,
        RULE_boolean => SyntaxKind.Boolean,
        RULE_name or RULE_place => SyntaxKind.Name,
        _ => SyntaxKind.None,
    };

    // A miswritten `if` or `sys` is read as a location, so it shows only at the parenthesis after it.
    private Diagnostic? MiswrittenKeyword(IntervalSet expected)
    {
        int at = Cursor.Index;
        return Recovery.IsAtFence ? null
            : Slip(at, expected.Contains(THEN) ? ["then"] : expected.Contains(ELSE) ? ["else"] : [])
            ?? (
                Tokens.Type(at - 2) is THEN or ELSE || Tokens.Type(at - 3) == TRANS
                    ? Slip(at - 1, Tokens.BeginsLine(at) ? [] : ["if", "sys"])
                    : null);
    }

    private Diagnostic? Slip(int token, string[] keywords) =>
        Tokens.Type(token) == NAME && Spelling.Closest(Tokens.Text(token).ToString(), keywords) is not null
        ? SyntaxErrors.ExpectedWord(Tokens, token, "a keyword", keywords)
        : null;
}
