using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Finds the habits of other languages among the tokens of a <c>.stela</c> file. Each gets one error with a fix, and is
/// then parsed as what was meant. Every pattern here is one that no valid file has.
/// </summary>
internal sealed class Habits(TokenList tokens)
{
    private const int Dropped = SPACE;

    private readonly List<Diagnostic> _errors = [];

    /// <summary>Changes the tokens, and returns the errors in order.</summary>
    public static List<Diagnostic> Mend(TokenList tokens)
    {
        var habits = new Habits(tokens);
        for (int i = 0; i < tokens.Count && habits._errors.Count < GameLimits.DiagnosticsPerCode; i++)
        {
            habits.Mend(i);
        }

        tokens.RemoveAll(Dropped);
        if (EndsInOpenComment(tokens) && tokens.FinalComment is { Start: var start })
        {
            habits._errors.Add(new(DiagnosticCodes.Syntax, new(start, start + 2), "This comment is never closed. End it with '*/'."));
        }

        return habits._errors;
    }

    public static bool EndsInOpenComment(TokenList tokens) =>
        tokens.FinalComment is { } last && tokens.Source.Text.AsSpan(last.Start) is ['/', '*', .. var rest] && !rest.EndsWith("*/");

    private static int OperatorFor(ReadOnlySpan<char> text) => text switch
    {
        "≤" or "⩽" or "=<" => AT_MOST,
        "≥" or "⩾" => AT_LEAST,
        "≠" or "<>" or "/=" or "!==" => NOT_EQUAL,
        "===" => EQUAL,
        "∧" or "&" => AND,
        "∨" => OR,
        "¬" or "~" => NOT,
        "→" or "-->" => ARROW,
        "⇒" or "==>" => IMPLIES,
        "≔" or "←" => ASSIGN,
        "×" or "·" or "⋅" or "∗" => TIMES,
        "÷" => SLASH,
        "%" => MOD,
        _ => INVALID,
    };

    private void Mend(int i)
    {
        switch (tokens.Type(i))
        {
            case INVALID:
                MendSymbol(i);
                break;
            case PLUS or MINUS when tokens.Type(i + 1) == IS && FollowsTarget(i):
                MendCompoundAssignment(i);
                break;
            case IS when !FollowsDefinedName(i):
                Replace(i, FollowsTarget(i) ? ASSIGN : EQUAL, FollowsTarget(i) ? " to assign" : " to compare");
                break;
            case ASSIGN when FollowsDefinedName(i) && tokens.BeginsLine(i - 2):
                Replace(i, IS, " in a declaration");
                break;
            case EQUAL when FollowsTarget(i):
                Replace(i, ASSIGN, " to assign");
                break;
            case IMPLIES when tokens.Type(i - 1) is OTHERWISE or OPEN_BRACE:
                Replace(i, ARROW, " before the choices");
                break;
            case ELSE when tokens.Type(i + 1) == ARROW:
                Replace(i, OTHERWISE, " for the rule that holds when no other does");
                break;
            case COMMA when tokens.Type(i - 1) == COMMA:
                Drop(i, "One ',' is enough. Remove this one.");
                break;
            case NAME:
                MendWord(i);
                break;
        }
    }

    private void MendSymbol(int i)
    {
        var text = tokens.Text(i);
        if (text is ['#', ..] || (text is ";" && tokens.BeginsLine(i) && !tokens.BeginsLine(i + 1)))
        {
            _errors.Add(SyntaxErrors.Replace(new(tokens.Span(i).Start, tokens.Span(i).Start + 1), "//", $"A comment begins with '//', not '{text[0]}'."));
            do
            {
                tokens.Retype(i, Dropped);
            }
            while (!tokens.BeginsLine(++i));
        }
        else if (text is ";" && tokens.Type(i + 2) == ASSIGN)
        {
            Replace(i, COMMA, " between assignments");
        }
        else if (text is ";")
        {
            Drop(i, "Nothing ends with ';' in a .stela file. Remove it.");
        }
        else if (OperatorFor(text) is not INVALID and int type)
        {
            Replace(i, type);
        }
    }

    private void MendWord(int i)
    {
        var text = tokens.Text(i);
        bool Is(ReadOnlySpan<char> word, string habit) => word.Equals(habit, StringComparison.OrdinalIgnoreCase);

        if (EndsOperand(i - 1) && (Is(text, "and") || Is(text, "or")))
        {
            Replace(i, text.Length == 3 ? AND : OR);
        }
        else if (Is(text, "not") && BeginsOperand(i + 1))
        {
            MendNot(i);
        }
        else if (text.ContainsAnyInRange('A', 'Z') && CannotBeName(i))
        {
            for (int type = INPUT; type <= ELSE; type++)
            {
                if (Is(text, Literal(type)))
                {
                    _errors.Add(SyntaxErrors.WrongCase(tokens, i, Literal(type)));
                    tokens.Retype(i, type);
                }
            }
        }
    }

    private void MendCompoundAssignment(int i)
    {
        var span = tokens.Span(i).Through(tokens.Span(i + 1));
        string spelledOut = $":= {tokens.Text(i - 1)} {tokens.Text(i)}";

        // Without parentheses `x -= a - b` would change its meaning.
        bool isPlain = tokens.Type(i + 3) is COMMA or CLOSE_BRACE;
        _errors.Add(new(DiagnosticCodes.Syntax, span, $"An update spells out the new value: write {Wording.Quote($"{tokens.Text(i - 1)} {spelledOut} …")}.")
        {
            Fixes = isPlain ? [QuickFix.Replace(span, spelledOut)] : [],
        });
        tokens.Retype(i, ASSIGN);
        tokens.Retype(i + 1, Dropped);
    }

    // `not x > 0` negates the comparison, where `!x > 0` would negate x.
    private void MendNot(int i)
    {
        int end = i + 1;
        bool compares = false;
        for (int depth = 0; end < tokens.Count && (depth > 0 ? tokens.Type(end) != ARROW : ContinuesComparison(end)); end++)
        {
            depth += tokens.Type(end) switch { OPEN => 1, CLOSE => -1, _ => 0 };
            compares |= depth == 0 && tokens.Type(end) is IS or (>= EQUAL and <= AT_LEAST) or INVALID;
        }

        var word = new TextSpan(tokens.Span(i).Start, tokens.Span(i + 1).Start);
        _errors.Add(new(DiagnosticCodes.Syntax, tokens.Span(i), $"Write '!' instead of {SyntaxErrors.Quote(tokens, i)}.")
        {
            Fixes = [new("Change to '!'", compares ? [new(word, "!("), TextEdit.Insert(tokens.Span(end - 1).End, ")")] : [new(word, "!")])],
        });
        tokens.Retype(i, NOT_WORD);
    }

    private bool ContinuesComparison(int i) => tokens.Type(i) is IS or OPEN or DIV or MOD or (>= NOT and <= SLASH)
        || (tokens.Type(i) == INVALID && OperatorFor(tokens.Text(i)) >= NOT)
        || (tokens.Type(i) is <= PARITY or NAME or QUOTED_NAME or NUMBER or TRUE or FALSE && (!EndsOperand(i - 1) || tokens.Text(i - 1) is "not"));

    private bool EndsOperand(int i) => tokens.Type(i) is NAME or QUOTED_NAME or NUMBER or CLOSE or TRUE or FALSE;

    private bool BeginsOperand(int i) => tokens.Type(i) is NAME or QUOTED_NAME or NUMBER or OPEN or NOT or TRUE or FALSE;

    private bool CannotBeName(int i) => i == 0 || EndsOperand(i - 1) || tokens.Type(i - 1) is CLOSE_BRACE or Dropped
        || (tokens.Type(i - 1) == OPEN_BRACE && tokens.Type(i + 1) is not (ASSIGN or COLON or IS or EQUAL))
        || (!tokens.BeginsLine(i + 1) && tokens.Type(i + 1) is NAME or QUOTED_NAME or ALWAYS or EVENTUALLY && tokens.Text(i + 1) is not ("and" or "or"));

    private bool FollowsDefinedName(int i) => tokens.Type(i - 2) is CONST or DEF or MOVES;

    // No function takes a comparison, so after a comma this is an assignment too.
    private bool FollowsTarget(int i) => tokens.Type(i - 2) is OPEN_BRACE or COMMA && tokens.Type(i - 1) is NAME or QUOTED_NAME or <= MOD;

    private void Replace(int i, int type, string purpose = "")
    {
        string text = type == MOD ? Spaced(i, Literal(type)) : Literal(type);
        _errors.Add(SyntaxErrors.Replace(tokens.Span(i), text, $"Write '{Literal(type)}'{purpose}, not {SyntaxErrors.Quote(tokens, i)}."));
        tokens.Retype(i, type);
    }

    // A word must not run into its neighbours, as a symbol may.
    private string Spaced(int i, string word) =>
        (i > 0 && tokens.Span(i - 1).End == tokens.Span(i).Start ? " " : "") + word + (i + 1 < tokens.Count && tokens.Span(i + 1).Start == tokens.Span(i).End ? " " : "");

    private void Drop(int i, string message)
    {
        _errors.Add(new(DiagnosticCodes.Syntax, tokens.Span(i), message) { Fixes = [new($"Remove {SyntaxErrors.Quote(tokens, i)}", [new(tokens.Span(i), "")])] });
        tokens.Retype(i, Dropped);
    }
}
