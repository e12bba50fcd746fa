using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Explains a syntax error where the tokens around it show which form was tried. Each message names the real form.
/// </summary>
/// <param name="at">The token that the parser cannot take.</param>
internal readonly struct FormAdvice(TokenList tokens, int at)
{
    /// <param name="declaration">The kind of the declaration that the token is in, or follows on its line.</param>
    public Diagnostic? Within(SyntaxKind declaration) => declaration switch
    {
        SyntaxKind.Inputs or SyntaxKind.Controls or SyntaxKind.Variables => InType() ?? InExpression(),
        SyntaxKind.Enum when Type(0) is IS or EQUAL && Type(1) == OPEN_BRACE => Remove("An enum takes no '='."),
        SyntaxKind.Enum when Type(0) == NAME && Type(-1) == NAME && Type(-2) != ENUM =>
            Insert(",", "Separate the values with ','."),
        SyntaxKind.Assumption or SyntaxKind.Guarantee => InFormula() ?? InExpression(),
        SyntaxKind.Constant or SyntaxKind.Definition => InDefinition() ?? InExpression(),
        SyntaxKind.Location or SyntaxKind.Moves => InUpdate() ?? InExpression(),
        SyntaxKind.Start => InExpression(),
        SyntaxKind.None => BetweenDeclarations(),
        _ => null,
    };

    private int Type(int offset) => tokens.Type(at + offset);

    private string Text(int offset) => Type(offset) == TokenList.End ? "" : tokens.Text(at + offset).ToString();

    private Diagnostic Say(string message) => new(DiagnosticCodes.Syntax, tokens.Span(at), message);

    private Diagnostic Replace(int first, int last, string text, string message) =>
        SyntaxErrors.Replace(tokens.Span(at + first).Through(tokens.Span(at + last)), text, message);

    private Diagnostic Remove(string message) =>
        Say($"{message} Remove it.") with { Fixes = [new($"Remove '{Text(0)}'", [new(tokens.Span(at), "")])] };

    private Diagnostic Insert(string text, string message) =>
        Say(message) with
        {
            Fixes = [new($"Insert '{text.Trim()}'", [TextEdit.Insert(tokens.Span(at - 1).End, text)])],
        };

    private Diagnostic? BetweenDeclarations() => Text(0) switch
    {
        "always" or "eventually" or "never" or "forall" when at > 0 => Say(
            "A formula follows 'guarantee' or 'assume'.") with
        {
            Fixes = [new("Insert 'guarantee'", [TextEdit.Insert(tokens.Span(at).Start, "guarantee ")])],
        },
        "assumption" => Replace(0, 0, "assume", "Write 'assume', not 'assumption'."),
        _ => null,
    };

    private Diagnostic? InType() => (Type(-2), Type(-1), Type(0)) switch
    {
        (_, COLON, NUMBER or MINUS) => Insert(" int in", "A range follows a type, as in 'int in 0..5'."),
        (_, NAME, IN) when Type(-2) != COLON => Insert(": int", "A range follows a type, as in 'x: int in 0..5'."),
        (COLON, NAME, NUMBER or MINUS) => Insert(" in", "A range follows 'in', as in 'int in 0..5'."),
        (_, COLON or IN, OPEN_BRACE) => Say(
            "For a set of named values declare an enum, as in 'enum Mode { off, on }'. For numbers use a range, "
                + "or 'where'."),
        (_, CLOSE_BRACKET, OPEN_BRACKET) =>
            Say("An array has one index. Make it as long as the whole table, and write 'q[row * width + column]'."),
        (not COLON, NAME or COLON, OPEN_BRACKET) => Say("The length of an array follows its type, as in 'q: int[3]'."),
        (OPEN, _, COMMA) when Type(-3) == IN => OpenRange(),
        (_, IN, OPEN_BRACKET or CLOSE_BRACKET) => OpenRange(),
        _ => null,
    };

    private Diagnostic OpenRange() =>
        Say("A range includes its ends, as in 'in 0..5'. For an open one write 'where 0 < x < 5'.");

    private Diagnostic? InFormula()
    {
        string? meant = Text(-1).ToLowerInvariant() switch
        {
            "globally" or "forever" => "always",
            "finally" or "sometime" => "eventually",
            "next" or "never" or "at" when Type(-1) == NAME => Text(-1).ToLowerInvariant(),
            _ => null,
        };
        return (Text(-1), Text(0), Text(1)) switch
        {
            _ when meant is not null => Replace(-1, -1, meant, $"Write '{meant}', not '{Text(-1)}'."),
            ("infinitely", "often", _) =>
                Replace(-1, 0, "always eventually", "Write 'always eventually' for 'infinitely often'."),
            (_, "[", "]") => Replace(0, 1, "always", "Write 'always', not '[]'."),
            (_, "<>", _) => Replace(0, 0, "eventually", "Write 'eventually', not '<>'."),
            ("<=", ">", _) or (_, "iff", _) => Say("Write '(a) == (b)' to say that two formulas are equivalent."),
            ("assume" or "guarantee", ":", _) => Remove($"'{Text(-1)}' takes no ':'."),
            ("assume" or "guarantee", "{", _) =>
                Say($"'{Text(-1)}' takes one formula, without braces. Repeat it for each."),
            ("next" or "never" or "at", _, _) when Type(0) is >= IMPLIES and <= SLASH or PRIME or CLOSE => Replace(
                -1, -1, $"`{Text(-1)}`", $"Inside a formula '{Text(-1)}' is a keyword. Put the name in backticks."),
            (_, "'", _) =>
                Say("A prime stands once, directly after a variable or an element. For later rounds use 'next'."),
            _ => null,
        };
    }

    private Diagnostic? InDefinition() => (Type(-2), Type(-1), Type(0)) switch
    {
        (NAME, OPEN, CLOSE) when Type(-3) == DEF => Say("A 'def' without parameters has no parentheses. Remove them."),
        (OPEN or COMMA or CONST or DEF, NAME, COLON) =>
            Say("Constants, definitions and parameters take their types from their values. Remove the type."),
        (_, IS, OPEN_BRACKET) =>
            Say("There are no constant arrays. Write a table as 'def cost(i) = if i == 0 then 4 else 7'."),
        _ => null,
    };

    private Diagnostic? InUpdate() => (Type(-1), Type(0)) switch
    {
        (OPEN_BRACE or COMMA, FORALL) => Replace(0, 0, "for", "Write 'for' in an update; 'forall' is a condition."),
        (NAME, PRIME) when Type(1) is ASSIGN or IS or EQUAL =>
            Remove("The left side of ':=' is the new value already, and takes no prime."),
        (NAME, PLUS or MINUS) when Type(1) == Type(0) && Type(-2) is OPEN_BRACE or COMMA => Replace(
            0,
            1,
            $" := {Text(-1)} {Text(0)} 1",
            $"An update spells out the new value: write '{Text(-1)} := {Text(-1)} {Text(0)} 1'."),
        _ => null,
    };

    private Diagnostic? InExpression() => (Text(-2), Text(-1), Text(0)) switch
    {
        (_, "forall" or "exists" or "sum" or "for", _) when Type(-1) == NAME && Type(0) == NAME =>
            QuantifierForm(Text(-1)),
        ("(", _, "in") when Text(-3) is "forall" or "exists" or "sum" => QuantifierForm(Text(-3)),
        ("in", _, ":") when Type(-2) == IN =>
            Say("A range has two ends, as in '0..n - 1'. It gives the indices of an array, not its elements."),
        (_, _, "in") when Type(0) == NAME => Say("To test for a range, write a chain such as '0 <= x <= 5'."),
        (_, _, "to") when Type(-2) == IN => Replace(0, 0, "..", "Write '..' between the ends of a range."),
        (_, "..", ".") => Remove("A range has two dots, and this is a third."),
        (_, _, ".") when Type(-1) == NAME && Type(1) == NAME && !tokens.BeginsLine(at + 1) =>
            Say("Nothing is selected with a point. The values of an enum stand alone, "
                + "and a name with a point goes in backticks."),
        (_, _, "implies") => Replace(0, 0, "=>", "Write '=>', not 'implies'."),
        (_, _, "until" or "unless") when Type(0) == NAME =>
            Say($"'{Text(0)}' stands only in the formula of an 'assume' or a 'guarantee'."),
        _ => null,
    };

    private Diagnostic QuantifierForm(string word) =>
        Say($"'{word}' takes one name and a range, as in '{word} i in 0..n - 1: …'. Nest it for more names.");
}
