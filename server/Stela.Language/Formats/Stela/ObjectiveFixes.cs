using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Restates as guarantees what <c>win</c> cannot say: a condition, several goals, or a second objective.
/// </summary>
internal sealed class ObjectiveFixes
{
    private readonly Analysis _analysis;
    private readonly TokenList _tokens;
    private readonly int _win;

    // The tokens after the words of the goal, which are `always`, `eventually` and `never`.
    private readonly TokenRange _body;
    private readonly string _goal;

    private ObjectiveFixes(Analysis analysis, SyntaxNode objective)
    {
        _analysis = analysis;
        _tokens = analysis.Tree.Tokens;
        _win = objective.FirstToken;
        int first = _win + 1;
        while (_tokens.Type(first) is ALWAYS or EVENTUALLY or NEVER)
        {
            first++;
        }

        // The parser has skipped the text from the error on.
        var next = analysis.Tree.Root.Children.FirstOrDefault(node => node.FirstToken == objective.EndToken);
        int end =
            objective.HasError && next.Tree is not null && next.Kind == SyntaxKind.Skipped
                ? next.EndToken
                : objective.EndToken;
        _body = new(first, end);
        _goal = string.Join(' ', Enumerable.Range(_win + 1, first - _win - 1).Select(analysis.Tree.TextOf));
    }

    private TextSpan Span => _tokens.Span(_win).Through(_tokens.Span(_body.End - 1));

    public static IEnumerable<QuickFix> For(Analysis analysis, Diagnostic diagnostic)
    {
        if (At(analysis, diagnostic.Span.Start) is not { _goal.Length: > 0 } fixes)
        {
            return [];
        }

        // In `win eventually done`, the name may be a Boolean and no location.
        bool namesValue = diagnostic.Code == DiagnosticCodes.UnknownName && fixes.Span.Contains(diagnostic.Span)
            && analysis.Model.Symbols.Any(symbol => Names.Quote(symbol.Name) == analysis.Source[diagnostic.Span]);
        return diagnostic.Cause == Cause.ConditionInObjective ? fixes.Readings()
            : diagnostic.Cause == Cause.SecondObjective || namesValue ? [fixes.AsOneGuarantee()]
            : [];
    }

    private static ObjectiveFixes? At(Analysis analysis, int offset) => analysis.Tree.Root.Children
        .Where(node => node.Kind == SyntaxKind.Objective && node.Span.Start <= offset)
        .Select(node => (SyntaxNode?)node)
        .LastOrDefault() is { } objective ? new(analysis, objective) : null;

    private IEnumerable<QuickFix> Readings()
    {
        var joints = Joints();
        var parts = joints.Prepend(_body.First - 1)
            .Zip(joints.Append(_body.End), (before, end) => new TokenRange(before + 1, end))
            .ToList();
        if (parts.Exists(part => part.First >= part.End))
        {
            yield break;
        }

        bool areLocations = parts.TrueForAll(part => part.End == part.First + 1 && IsLocation(part.First));
        bool isConjunction = joints.Count > 0 && joints.TrueForAll(joint => _tokens.Type(joint) == AND);
        bool isList = areLocations && joints.TrueForAll(joint => _tokens.Type(joint) is OR or COMMA);
        if (isList || (areLocations && isConjunction && _goal == "never"))
        {
            yield return Change(
                $"win {_goal} {string.Join(", ", parts.Select(part => _analysis.Tree.TextOf(part.First)))}");
            yield break;
        }

        // A play is never at two locations at once, and a part with its own `always` is a formula of its own.
        bool StartsFormula(TokenRange part) => _tokens.Type(part.First) is ALWAYS or EVENTUALLY or NEVER;
        bool isTogetherMeant = !(isConjunction && (areLocations || parts.Exists(StartsFormula)));
        if (isTogetherMeant)
        {
            yield return AsOneGuarantee();
        }

        if (isConjunction && (!isTogetherMeant || _goal is "eventually" or "always eventually" or "never"))
        {
            var lines = parts.Select(part => $"guarantee {(StartsFormula(part) ? "" : _goal + " ")}{Restate(part)}");
            yield return new("Guarantee each of them", [new(Span, string.Join(_analysis.Source.NewLine, lines))]);
        }
    }

    private QuickFix AsOneGuarantee()
    {
        string body = Restate(_body);
        return Change($"guarantee {_goal} {(Joints().Count > 0 ? $"({body})" : body)}");
    }

    private QuickFix Change(string text) => new($"Change to {Wording.Quote(Wording.OneLine(text))}", [new(Span, text)]);

    // The connectives and commas outside all brackets, and before any quantifier.
    private List<int> Joints()
    {
        List<int> joints = [];
        int depth = 0;
        for (
            int token = _body.First;
            token < _body.End && !(depth == 0 && _tokens.Type(token) is FORALL or EXISTS);
            token++)
        {
            depth += _tokens.Type(token) switch { OPEN or OPEN_BRACKET => 1, CLOSE or CLOSE_BRACKET => -1, _ => 0 };
            if (depth == 0 && _tokens.Type(token) is AND or OR or IMPLIES or COMMA)
            {
                joints.Add(token);
            }
        }

        return joints;
    }

    private bool IsLocation(int token)
    {
        string name = _analysis.Tree.NameOf(token).ToString();
        var kinds = _analysis.Model.Symbols.Where(symbol => symbol.Name == name).Select(symbol => symbol.Kind).ToList();

        // A name that is a value too is the location only where it stands alone.
        bool standsAlone = (token == _body.First || _tokens.Type(token - 1) is AND or OR or COMMA)
            && (token + 1 == _body.End || _tokens.Type(token + 1) is AND or OR or COMMA);
        return ContextualKeywords.IsName(_tokens.Type(token)) && _tokens.Text(token - 1) is not "at"
            && kinds.Contains(SymbolKind.Location) && (kinds.Count == 1 || standsAlone);
    }

    // The text as a formula has it: `at` before each location, and `||` for the commas of the list.
    private string Restate(TokenRange range)
    {
        var joints = Joints();
        var pieces = Enumerable.Range(range.First, range.End - range.First)
            .Select(token =>
            {
                string space =
                    token == range.First
                        ? ""
                        : _tokens.Source[new(_tokens.Span(token - 1).End, _tokens.Span(token).Start)];
                return _tokens.Type(token) == COMMA && joints.Contains(token)
                    ? " ||"
                    : space + (IsLocation(token) ? "at " : "") + _analysis.Tree.TextOf(token);
            });
        return string.Concat(pieces);
    }
}
