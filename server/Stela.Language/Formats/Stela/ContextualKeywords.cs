using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Finds the words that are keywords only where they stand, and gives them their token types. Everywhere else they are
/// names, so a file that was written before they became keywords keeps its meaning.
/// </summary>
internal sealed class ContextualKeywords(TokenList tokens)
{
    private readonly List<TokenRange> _formulas = [];

    // The keyword of the declaration that is being read, and its token.
    private int _declaration;
    private int _declarationStart;

    // A word that could be a keyword is a name exactly where an operand is due.
    private bool _isOperandDue;

    private bool IsInFormula => _declaration is ASSUME or GUARANTEE;

    /// <summary>Changes the tokens, and returns those of each formula.</summary>
    public static List<TokenRange> Mark(TokenList tokens)
    {
        var reader = new ContextualKeywords(tokens);
        for (int token = 0; token < tokens.Count; token++)
        {
            token = reader.Read(token);
        }

        reader.Begin(tokens.Count, TokenList.End);
        return reader._formulas;
    }

    public static bool IsName(int type) => type is NAME or QUOTED_NAME or (>= INPUT and <= MOD);

    /// <summary>Whether a declaration begins here with <c>output</c>, which other tools have.</summary>
    public static bool IsOutputDeclaration(TokenList tokens, int token) =>
        tokens.Type(token) == NAME && tokens.Text(token) is "output"
        && tokens.Type(token + 1) is NAME or QUOTED_NAME && tokens.Type(token + 2) is COLON or COMMA;

    // Returns the last token that it has read.
    private int Read(int token)
    {
        int type = tokens.Type(token);
        if (type <= LOCATION && (!_isOperandDue || LooksLikeDeclaration(token)))
        {
            Begin(token, type);
        }
        else if (IsOutputDeclaration(tokens, token))
        {
            Begin(token, CONTROL);
        }
        else if (type == NAME && tokens.Type(token - 1) != AT)
        {
            return ReadWord(token);
        }
        else if (type == NEVER && IsInFormula && tokens.Type(token - 1) != AT)
        {
            MakeKeyword(token, NEVER_OPERATOR);
        }
        else if (type is WHERE or DIV or MOD)
        {
            _isOperandDue = !_isOperandDue;
        }
        else
        {
            bool isGoal = type == NEVER && token == _declarationStart + 1 && _declaration == WIN;
            bool endsOperand =
                IsName(type) || type is NUMBER or TRUE or FALSE or CLOSE or CLOSE_BRACE or CLOSE_BRACKET or PRIME;
            _isOperandDue = isGoal || !endsOperand;
        }

        return token;
    }

    private int ReadWord(int token)
    {
        var word = tokens.Text(token);
        int binder = word switch { "forall" => FORALL, "exists" => EXISTS, "sum" => SUM, "for" => FOR, _ => NAME };
        if (binder != NAME && BindsName(token))
        {
            MakeKeyword(token, binder);
            MakeKeyword(token + 2, IN);
            return token + 2;
        }

        int keyword = word switch
        {
            "in" when !_isOperandDue && _declaration is INPUT or CONTROL or VAR => IN,
            "next" when IsInFormula || IsMisplacedOperator(token) => NEXT,
            "at" when IsInFormula || IsMisplacedOperator(token) => AT,
            "until" when IsInFormula => UNTIL,
            "unless" when IsInFormula => UNLESS,
            _ => NAME,
        };
        if (keyword == NAME)
        {
            // `and` and `or` are errors, but the names after them must not be taken for declarations.
            _isOperandDue = !_isOperandDue && word is "and" or "or";
        }
        else
        {
            MakeKeyword(token, keyword);
        }

        return token;
    }

    private void MakeKeyword(int token, int type)
    {
        tokens.Retype(token, type);
        _isOperandDue = true;
    }

    private void Begin(int token, int keyword)
    {
        if (IsInFormula)
        {
            _formulas.Add(new(_declarationStart + 1, token));
        }

        _declaration = keyword;
        _declarationStart = token;
        _isOperandDue = true;
    }

    // After an unfinished declaration an operand is still due. No valid file goes on from a name like this.
    private bool LooksLikeDeclaration(int token) => tokens.BeginsLine(token) && !tokens.BeginsLine(token + 1)
        && tokens.Type(token + 1) is NAME or QUOTED_NAME or ALWAYS or EVENTUALLY or NEVER or NOT
        && tokens.Text(token + 1) is not ("until" or "unless" or "in");

    // No valid expression has two names in a row, so the binder may as well say why the operator cannot stand here.
    private bool IsMisplacedOperator(int token) =>
        _isOperandDue
        && _declaration is DEF or LOCATION or START
        && tokens.Type(token - 1) is IS or WHEN or WHERE or AND or OR or NOT or OPEN or ASSIGN or IMPLIES or IF
        && tokens.Type(token + 1) == NAME
        && !tokens.BeginsLine(token + 1)
        && tokens.Text(token + 1) is not ("and" or "or");

    private bool BindsName(int token)
    {
        if (!IsName(tokens.Type(token + 1)) || tokens.Type(token + 2) != NAME || tokens.Text(token + 2) is not "in")
        {
            return false;
        }

        // `sum mod in - 1` is arithmetic on two names, unless a range follows.
        return tokens.Type(token + 1) is NAME or QUOTED_NAME || RangeFollows(token + 3);
    }

    private bool RangeFollows(int token)
    {
        const int LongestLowerEnd = 100;
        int end = Math.Min(token + LongestLowerEnd, tokens.Count);
        while (token < end && tokens.Type(token) is not (DOTS or COLON) && tokens.Text(token) is not "in")
        {
            token++;
        }

        return tokens.Type(token) == DOTS;
    }
}

/// <param name="End">The token after the last.</param>
internal readonly record struct TokenRange(int First, int End);
