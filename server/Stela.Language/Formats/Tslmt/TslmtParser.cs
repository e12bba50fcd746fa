using Antlr4.Runtime.Misc;

namespace Stela.Language;

// This part holds what the generated parser leaves open: the shape of the tree, recovery, and the words of errors.
internal sealed partial class TslmtParser
{
    public override int LastDeclarationKeyword => GUARANTEE;

    public static TokenKind[] TokenKinds()
    {
        var kinds = new TokenKind[INVALID + 1];
        kinds.AsSpan(OPEN..(IS + 1)).Fill(TokenKind.Punctuation);
        kinds[NAME] = TokenKind.Name;
        kinds[CONSTANT] = TokenKind.Number;
        kinds[INVALID] = TokenKind.Invalid;
        return kinds;
    }

    // Inside a section, `x = y;` is a slip for an equation and no macro. The last `{` or `}` before it tells which.
    public override bool BeginsDeclaration(int token) => base.BeginsDeclaration(token)
        || (Tokens.Type(token) == NAME && Tokens.Type(token + 1) == IS && !IsInSection(token));

    public override bool CanFollowDeclarationKeyword(int token) => true;

    public override bool IsFence(int token) =>
        BeginsDeclaration(token) && Tokens.BeginsLine(token) && Tokens.Type(token - 1) is not (ALWAYS or INITIALLY);

    public override void Synchronize()
    {
        if (Context is FileContext)
        {
            Recovery.SynchronizeDeclarations();
        }
        else if (Context is StatementsContext)
        {
            SynchronizeMembers();
        }
    }

    public override Diagnostic Explain(IntervalSet expected) => ExplainByToken() ?? Context switch
    {
        TypeContext => SyntaxErrors.Expected(this, "a type (Bool, Int or Real)"),
        NameContext =>
            SyntaxErrors.Expected(this, Context.Parent is UpdateContext ? "the variable to update" : "a name"),
        _ when expected.Contains(CONSTANT) => SyntaxErrors.Expected(this, "a formula or a term"),
        _ => ExplainMissing(expected),
    };

    public override Diagnostic ExplainStrayToken() => Cursor.LA(1) switch
    {
        CLOSE or CLOSE_BRACE or CLOSE_BRACKET => ClosesNothing(),
        NAME when Found == "import" => Here("Imports are not read. Paste the imported text here."),
        NAME when HasParameters(Cursor.Index) =>
            Here("Macros with parameters are not read. Write this one out where it is used."),
        INVALID => MeansNothing(),
        _ => SyntaxErrors.ExpectedWord(
            Tokens,
            Cursor.Index,
            "a macro or the next item",
            ["inp", "var", "SPECIFICATION", "assume", "guarantee", "always", "initially"]),
    };

    protected override bool MayOmit(int type) =>
        type == SEMICOLON && Context is StatementContext && Cursor.LA(1) == CLOSE_BRACE;

    protected override void ParseFile() => file();

    protected override bool BeginsMember(int token) => Tokens.Type(token)
        is NAME or CONSTANT or TRUE or FALSE or OPEN or OPEN_BRACKET or NOT or NEXT or GLOBALLY or FINALLY;

    protected override bool CanResumeAt(int token) =>
        token > Cursor.Index && BeginsMember(token) && Tokens.Type(token - 1) == SEMICOLON;

    protected override Diagnostic ExplainStrayMember() => ExplainByToken()
        ?? (Cursor.LA(1) is CLOSE or CLOSE_BRACKET ? ClosesNothing() : SyntaxErrors.Expected(this, "a formula or '}'"));

    protected override bool Nests(int rule) => rule is RULE_prefix or RULE_group or RULE_update;

    protected override SyntaxKind KindOf(int rule, int firstToken) => rule switch
    {
        RULE_input => SyntaxKind.Inputs,
        RULE_variable => SyntaxKind.Variables,
        RULE_type => SyntaxKind.Type,
        RULE_divider or RULE_heading => SyntaxKind.Heading,
        RULE_definition => SyntaxKind.Definition,
        RULE_section => SyntaxKind.Block,
        RULE_statement => SyntaxKind.Statement,
        RULE_prefix => SyntaxKind.Unary,
        RULE_group => SyntaxKind.Parenthesized,
        RULE_update => SyntaxKind.Assignment,
        RULE_constant => SyntaxKind.Number,
        RULE_boolean => SyntaxKind.Boolean,
        RULE_name => SyntaxKind.Name,
        _ when Builder.LastCovers(firstToken, Cursor.Index) => SyntaxKind.None,
        RULE_formula or RULE_until or RULE_weakUntil or RULE_implication => SyntaxKind.Connective,
        RULE_disjunction => SyntaxKind.Disjunction,
        RULE_conjunction => SyntaxKind.Conjunction,
        RULE_application => SyntaxKind.Call,
        _ => SyntaxKind.None,
    };

    private static string? FunctionFor(string symbol) => symbol switch
    {
        "=" or "==" or "!=" or "≠" => "eq",
        "<" => "lt",
        ">" => "gt",
        "<=" or "≤" => "lte",
        ">=" or "≥" => "gte",
        "+" => "add",
        "-" => "sub",
        "*" => "mul",
        "/" => "div",
        "%" => "mod",
        _ => null,
    };

    private bool IsInSection(int token)
    {
        const int LongestLook = 2_000;
        for (int before = token - 1; before >= Math.Max(0, token - LongestLook); before--)
        {
            if (Tokens.Type(before) is OPEN_BRACE or CLOSE_BRACE or SPECIFICATION)
            {
                return Tokens.Type(before) == OPEN_BRACE && Tokens.Type(before - 1) is ASSUME or GUARANTEE;
            }
        }

        return false;
    }

    private bool HasParameters(int name)
    {
        int token = name + 1;
        while (!Tokens.BeginsLine(token) && (Tokens.Type(token) is NAME or OPEN or CLOSE || Tokens.Text(token) is ","))
        {
            token++;
        }

        return token > name + 1 && Tokens.Type(token) == IS;
    }

    // The token that was found explains these errors better than the token that was expected.
    private Diagnostic? ExplainByToken()
    {
        string text = Found;
        int at = Cursor.Index;
        if (Cursor.LA(1) == INVALID && char.IsAsciiDigit(text[0]))
        {
            string constant = $"{(text.Contains('.') ? 'r' : 'i')}{text}()";
            return Tokens.Type(at - 1) == OPEN_BRACKET && Tokens.Type(at - 2) is NEXT or GLOBALLY or FINALLY
                ? Here("Temporal operators with bounds are not read. Write them out with 'X'.")
                : SyntaxErrors.Replace(Tokens.Span(at), constant, $"A number is written as {Wording.Quote(constant)}.");
        }

        return Cursor.LA(1) switch
        {
            INVALID or IS => FunctionFor(text) is { } function
                ? Here($"A function stands before its arguments: write '{function} a b', not 'a {text} b'.")
                : MeansNothing(),
            OPEN_BRACE when Context is OperandContext or StatementsContext =>
                Here("Sets are not read. Write their elements out."),
            _ => null,
        };
    }
}
