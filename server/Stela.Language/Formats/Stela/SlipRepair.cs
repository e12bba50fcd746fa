using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Finds the notation of other languages among the tokens of a <c>.stela</c> file. Each slip gets one error with a fix,
/// and is then parsed as what was meant. Every pattern here is one that no valid file has.
/// </summary>
internal sealed class SlipRepair(TokenList tokens)
{
    /// <summary>The type of a token that the parser is not to see.</summary>
    public const int Dropped = SPACE;

    private readonly List<Diagnostic> _errors = [];

    // The parentheses and square brackets that are open, and the first token of the assignment that is being read.
    private readonly Stack<int> _open = [];
    private int _target = -1;
    private int _lastClosed = -1;
    private bool _isInEnum;
    private HashSet<string>? _assigned;

    /// <summary>Changes the tokens, and returns the errors in order.</summary>
    public static List<Diagnostic> Mend(TokenList tokens)
    {
        var formulas = ContextualKeywords.Mark(tokens);
        var repair = new SlipRepair(tokens);
        var errors = repair._errors;
        formulas.ForEach(new FormulaSlips(tokens, errors).Mend);
        for (int i = 0; i < tokens.Count && errors.Count < GameLimits.DiagnosticsPerCode; i++)
        {
            repair.Mend(i);
            repair.Track(i);
        }

        tokens.RemoveAll(Dropped);
        if (tokens.EndsInOpenComment && tokens.FinalComment is { Start: var start })
        {
            errors.Add(
                new(DiagnosticCodes.Syntax, new(start, start + 2), "This comment is never closed. End it with '*/'."));
        }

        return errors;
    }

    public static bool EndsOperand(int type) =>
        type is NAME or QUOTED_NAME or NUMBER or CLOSE or CLOSE_BRACKET or PRIME or TRUE or FALSE;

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
            case PLUS or MINUS or TIMES or SLASH when tokens.Type(i + 1) == IS && FollowsTarget(i):
                MendCompoundAssignment(i);
                break;
            case IS when !FollowsDefinedName(i):
                Replace(i, FollowsTarget(i) ? ASSIGN : EQUAL, FollowsTarget(i) ? " to assign" : " to compare");
                break;
            case ASSIGN when FollowsDefinedName(i) && tokens.BeginsLine(NameBefore(i) - 1):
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
            case CLOSE_BRACKET when _open.TryPeek(out int open):
                MendBracketedRange(open, i);
                break;
            case NAME when ContextualKeywords.IsOutputDeclaration(tokens, i):
                MendOutput(i);
                break;
            case NAME:
                MendWord(i);
                break;
        }
    }

    private void Track(int i)
    {
        switch (tokens.Type(i))
        {
            case OPEN or OPEN_BRACKET:
                _open.Push(i);
                break;
            case CLOSE or CLOSE_BRACKET:
                _lastClosed = _open.TryPop(out int open) ? open : -1;
                break;
            case OPEN_BRACE or CLOSE_BRACE or ARROW:
                _open.Clear();
                _isInEnum =
                    tokens.Type(i) == OPEN_BRACE
                    && tokens.Type(i - 2) == ENUM
                    && tokens.Type(i - 3) is not (ARROW or BAR);
                _target = tokens.Type(i) == OPEN_BRACE ? i + 1 : -1;
                break;
            case COMMA when _open.Count == 0:
                _target = i + 1;
                break;
            case COLON when _open.Count == 0 && tokens.Type(_target) == FOR:
                _target = i + 1;
                break;
        }
    }

    // `in [0, 5]`, `in [0..5]` and `int[0..5]`.
    private void MendBracketedRange(int open, int close)
    {
        bool followsIn = tokens.Type(open - 1) == IN;
        if (tokens.Type(open) != OPEN_BRACKET
            || !(followsIn || (tokens.Type(open - 2) == COLON && tokens.Text(open - 1) is "int" or "real" or "nat")))
        {
            return;
        }

        int middle = FirstOutsideBrackets(open + 1, type => type is COMMA or DOTS);
        if (middle <= open + 1 || middle >= close - 1)
        {
            return;
        }

        string Between(int first, int last) => tokens.Source[tokens.Span(first).Through(tokens.Span(last))];

        bool touches = tokens.Span(open - 1).End == tokens.Span(open).Start;
        string range = $"{Between(open + 1, middle - 1)}..{Between(middle + 1, close - 1)}";
        var span = tokens.Span(open).Through(tokens.Span(close));
        _errors.Add(
            new(DiagnosticCodes.Syntax, span, $"A range is written {Wording.Quote("in " + range)}.")
            {
                Fixes =
                [
                    new(
                        $"Change to {Wording.Quote("in " + range)}",
                        [new(span, (touches ? " " : "") + (followsIn ? "" : "in ") + range)]),
                ],
            });
        tokens.Retype(open, followsIn ? Dropped : IN);
        tokens.Retype(middle, DOTS);
        tokens.Retype(close, Dropped);
        _open.Pop();
    }

    // The first token of such a type, or else the one that ends the brackets or the update around the start.
    private int FirstOutsideBrackets(int token, Func<int, bool> isWanted)
    {
        for (
            int depth = 0;
            tokens.Type(token) is var type and not (TokenList.End or OPEN_BRACE or CLOSE_BRACE or ARROW);
            token++)
        {
            depth += type switch { OPEN or OPEN_BRACKET => 1, CLOSE or CLOSE_BRACKET => -1, _ => 0 };
            if (depth < 0 || (depth == 0 && isWanted(type)))
            {
                break;
            }
        }

        return token;
    }

    // Other tools have outputs that are set afresh in each round, and outputs that are remembered.
    private void MendOutput(int i)
    {
        _assigned ??=
        [
            .. Enumerable.Range(0, tokens.Count)
                .Where(token => tokens.Type(token + 1) == ASSIGN)
                .Select(token => tokens.Text(token).ToString()),
        ];
        bool isAssigned = _assigned.Contains(tokens.Text(i + 1).ToString());
        string[] keywords = isAssigned ? ["var", "control"] : ["control", "var"];
        const string Message =
            "Write 'control' for a value that the system picks in each round, or 'var' for one that it remembers.";
        _errors.Add(new(DiagnosticCodes.Syntax, tokens.Span(i), Message)
        {
            Fixes = [.. keywords.Select(keyword => QuickFix.Replace(tokens.Span(i), keyword))],
        });
        tokens.Retype(i, isAssigned ? VAR : CONTROL);
    }

    private void MendSymbol(int i)
    {
        var text = tokens.Text(i);
        if (text is ['#', ..] || (text is ";" && tokens.BeginsLine(i) && !tokens.BeginsLine(i + 1)))
        {
            _errors.Add(
                SyntaxErrors.Replace(
                    new(tokens.Span(i).Start, tokens.Span(i).Start + 1),
                    "//",
                    $"A comment begins with '//', not '{text[0]}'."
                ));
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

        if (FollowsOperand(i) && (Is(text, "and") || Is(text, "or")))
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
        string target = tokens.Source[tokens.Span(_target).Through(tokens.Span(i - 1))];
        string spelledOut = $":= {target} {tokens.Text(i)}";

        // Without parentheses `x -= a - b` would change its meaning.
        int end = FirstOutsideBrackets(i + 2, type => type is COMMA or INVALID);
        bool isPlain = end == i + 3 || (tokens.Type(i) == PLUS && tokens.Type(i + 2) != IF);
        TextEdit[] parentheses = isPlain || end <= i + 2 ? []
            : [TextEdit.Insert(tokens.Span(i + 2).Start, "("), TextEdit.Insert(tokens.Span(end - 1).End, ")")];
        _errors.Add(
            new(
                DiagnosticCodes.Syntax,
                span,
                $"An update spells out the new value: write {Wording.Quote($"{target} {spelledOut} …")}.")
            {
                Fixes = [new($"Change to {Wording.Quote(spelledOut)}", [new(span, spelledOut), .. parentheses])],
            });
        tokens.Retype(i, ASSIGN);
        tokens.Retype(i + 1, Dropped);
    }

    // `not x > 0` negates the comparison, where `!x > 0` would negate x.
    private void MendNot(int i)
    {
        int end = i + 1;
        bool compares = false;
        for (
            int depth = 0;
            end < tokens.Count && (depth > 0 ? tokens.Type(end) != ARROW : ContinuesComparison(end));
            end++)
        {
            depth += tokens.Type(end) switch { OPEN or OPEN_BRACKET => 1, CLOSE or CLOSE_BRACKET => -1, _ => 0 };
            compares |= depth == 0 && tokens.Type(end) is IS or (>= EQUAL and <= AT_LEAST) or INVALID;
        }

        var word = new TextSpan(tokens.Span(i).Start, tokens.Span(i + 1).Start);
        _errors.Add(
            new(DiagnosticCodes.Syntax, tokens.Span(i), $"Write '!' instead of {SyntaxErrors.Quote(tokens, i)}.")
            {
                Fixes =
                [
                    new(
                        "Change to '!'",
                        compares ? [new(word, "!("), TextEdit.Insert(tokens.Span(end - 1).End, ")")] : [new(word, "!")]
                    ),
                ],
            });
        tokens.Retype(i, NOT_WORD);
    }

    private bool ContinuesComparison(int i) =>
        tokens.Type(i) is IS or OPEN or OPEN_BRACKET or PRIME or DIV or MOD or (>= NOT and <= SLASH)
        || (tokens.Type(i) == INVALID && OperatorFor(tokens.Text(i)) >= NOT)
        || (
            tokens.Type(i) is <= PARITY or NAME or QUOTED_NAME or NUMBER or TRUE or FALSE
            && (!FollowsOperand(i) || tokens.Text(i - 1) is "not"));

    private bool FollowsOperand(int i) => EndsOperand(tokens.Type(i - 1));

    private bool BeginsOperand(int i) =>
        tokens.Type(i) is NAME or QUOTED_NAME or NUMBER or OPEN or NOT or TRUE or FALSE;

    private bool CannotBeName(int i) =>
        i == 0
        || FollowsOperand(i)
        || tokens.Type(i - 1) is CLOSE_BRACE or Dropped
        || (
            tokens.Type(i - 1) == OPEN_BRACE
            && !_isInEnum
            && tokens.Type(i + 1) is not (ASSIGN or COLON or IS or EQUAL or OPEN_BRACKET))
        || (
            !tokens.BeginsLine(i + 1)
            && tokens.Type(i + 1) is NAME or QUOTED_NAME or ALWAYS or EVENTUALLY
            && tokens.Text(i + 1) is not ("and" or "or"));

    // The name before this token, passing over parameters or a subscript.
    private int NameBefore(int i) => tokens.Type(i - 1) is CLOSE or CLOSE_BRACKET ? _lastClosed - 1 : i - 1;

    private bool FollowsDefinedName(int i) => tokens.Type(i - 1) switch
    {
        CLOSE => tokens.Type(NameBefore(i) - 1) == DEF
            && (tokens.BeginsLine(NameBefore(i) - 1) || tokens.Type(i) == IS),
        _ => tokens.Type(i - 2) is CONST or DEF or MOVES,
    };

    private bool FollowsTarget(int i) =>
        tokens.Type(i - 1) != CLOSE && NameBefore(i) == _target && ContextualKeywords.IsName(tokens.Type(_target));

    private void Replace(int i, int type, string purpose = "")
    {
        string text = type == MOD ? Spaced(i, Literal(type)) : Literal(type);
        _errors.Add(
            SyntaxErrors.Replace(
                tokens.Span(i), text, $"Write '{Literal(type)}'{purpose}, not {SyntaxErrors.Quote(tokens, i)}."));
        tokens.Retype(i, type);
    }

    // A word must not run into its neighbours, as a symbol may.
    private string Spaced(int i, string word) =>
        (i > 0 && tokens.Span(i - 1).End == tokens.Span(i).Start ? " " : "")
        + word
        + (i + 1 < tokens.Count && tokens.Span(i + 1).Start == tokens.Span(i).End ? " " : "");

    private void Drop(int i, string message)
    {
        _errors.Add(
            new(DiagnosticCodes.Syntax, tokens.Span(i), message)
            {
                Fixes = [new($"Remove {SyntaxErrors.Quote(tokens, i)}", [new(tokens.Span(i), "")])],
            });
        tokens.Retype(i, Dropped);
    }
}
