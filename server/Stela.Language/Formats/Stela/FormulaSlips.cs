using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Finds the notation of other tools in a formula. Each slip gets one error with a fix, and is parsed as what was
/// meant.
/// </summary>
internal sealed class FormulaSlips(TokenList tokens, List<Diagnostic> errors)
{
    private HashSet<string>? _functions;

    public void Mend(TokenRange formula)
    {
        for (int token = formula.First; token < formula.End && errors.Count < GameLimits.DiagnosticsPerCode; token++)
        {
            if (tokens.Type(token) == ARROW)
            {
                MendArrow(token);
            }
            else if (tokens.Type(token) == NAME && token + 1 < formula.End && tokens.Type(token - 1) != AT)
            {
                MendLetter(token);
            }
        }
    }

    private void MendArrow(int token)
    {
        if (tokens.Type(token - 1) == LESS)
        {
            var span = tokens.Span(token - 1).Through(tokens.Span(token));
            errors.Add(
                new(DiagnosticCodes.Syntax, span, "Write '(a) == (b)' to say that two formulas are equivalent."));
            tokens.Retype(token - 1, SlipRepair.Dropped);
        }
        else
        {
            errors.Add(
                SyntaxErrors.Replace(tokens.Span(token), "=>", "Write '=>' for 'implies'; '->' belongs in a rule."));
        }

        tokens.Retype(token, IMPLIES);
    }

    private void MendLetter(int token)
    {
        bool followsOperand = SlipRepair.EndsOperand(tokens.Type(token - 1));
        var (type, words) = tokens.Text(token) switch
        {
            "G" when !followsOperand => (ALWAYS, "always"),
            "F" when !followsOperand => (EVENTUALLY, "eventually"),
            "X" when !followsOperand => (NEXT, "next"),
            "GF" when !followsOperand => (ALWAYS, "always eventually"),
            "FG" when !followsOperand => (EVENTUALLY, "eventually always"),
            "U" when followsOperand => (UNTIL, "until"),
            "W" when followsOperand => (UNLESS, "unless"),
            _ => (NAME, ""),
        };
        if (type == NAME || !(followsOperand || IsFollowedByOperand(token)))
        {
            return;
        }

        bool touchesNext = tokens.Span(token).End == tokens.Span(token + 1).Start;
        string message = $"Write '{words}', not {SyntaxErrors.Quote(tokens, token)}.";
        errors.Add(new(DiagnosticCodes.Syntax, tokens.Span(token), message)
        {
            Fixes = [new($"Change to '{words}'", [new(tokens.Span(token), touchesNext ? words + " " : words)])],
        });
        tokens.Retype(token, type);
    }

    private bool IsFollowedByOperand(int token) => tokens.Type(token + 1) switch
    {
        OPEN => !Functions().Contains(tokens.Text(token).ToString()),
        NAME => tokens.Text(token + 1) is not ("U" or "W" or "and" or "or"),
        QUOTED_NAME or NUMBER or NOT or TRUE or FALSE or ALWAYS or EVENTUALLY or NEVER_OPERATOR or NEXT or AT or FORALL
        or EXISTS => true,
        _ => false,
    };

    private HashSet<string> Functions() => _functions ??=
    [
        .. Enumerable.Range(0, tokens.Count)
            .Where(token => tokens.Type(token - 1) == DEF && tokens.Type(token + 1) == OPEN)
            .Select(token => tokens.Text(token).ToString()),
    ];
}
