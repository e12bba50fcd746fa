using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>
/// Finds <c>always a =&gt; eventually b</c> and its like. By precedence <c>always</c> ends before the arrow, which is
/// seldom what the author means, so the formula must say so with parentheses.
/// </summary>
internal static class AmbiguousFormulas
{
    public static void Report(SyntaxNode declaration, DiagnosticBag diagnostics)
    {
        foreach (var node in declaration.Descendants())
        {
            if (node.Kind == SyntaxKind.Temporal && IsFollowedAmbiguously(node) && !IsInsideAnother(node))
            {
                diagnostics.Add(Describe(node));
            }
        }
    }

    private static bool IsFollowedAmbiguously(SyntaxNode temporal) =>
        temporal.Tree.Tokens.Type(temporal.EndToken) switch
        {
            IMPLIES or UNTIL or UNLESS => true,
            AND or OR => temporal.Tree.Tokens.Type(temporal.EndToken + 1)
                is not (ALWAYS or NEVER_OPERATOR or EVENTUALLY or NEXT),
            _ => false,
        };

    // `always eventually a && b` is one doubt, and is reported at `always`.
    private static bool IsInsideAnother(SyntaxNode temporal)
    {
        for (var outer = temporal.Parent; outer is { } node && node.EndToken == temporal.EndToken; outer = node.Parent)
        {
            if (node.Kind == SyntaxKind.Temporal)
            {
                return true;
            }
        }

        return false;
    }

    private static Diagnostic Describe(SyntaxNode temporal)
    {
        var tree = temporal.Tree;
        var whole = new TextSpan(temporal.Span.Start, EndOfExpression(temporal));
        QuickFix Reading(params TextSpan[] groups)
        {
            List<TextEdit> edits =
            [
                .. groups.GroupBy(group => group.Start)
                    .Select(same => TextEdit.Insert(same.Key, new('(', same.Count()))),
                .. groups.Select(group => TextEdit.Insert(group.End, ")")),
            ];
            edits.Sort((a, b) => a.Span.Start - b.Span.Start);
            string text = tree.Source[whole];
            foreach (var edit in edits.AsEnumerable().Reverse())
            {
                text = text.Insert(edit.Span.Start - whole.Start, edit.NewText);
            }

            return new($"Change to {Wording.Quote(Wording.OneLine(text))}", edits);
        }

        // The wide readings come first, as they are the likely ones.
        List<QuickFix> readings = [];
        for (var prefix = temporal; prefix.Kind == SyntaxKind.Temporal && readings.Count < 3;)
        {
            prefix = prefix.Children.First();
            var wide = new TextSpan(prefix.Span.Start, whole.End);
            readings.Insert(0, prefix.Kind == SyntaxKind.Temporal ? Reading(wide, prefix.Span) : Reading(wide));
        }

        bool joinsTwoFormulas = readings.Count > 1 && tree.Tokens.Type(temporal.EndToken + 1) is ALWAYS or EVENTUALLY;
        readings.Insert(joinsTwoFormulas ? 0 : readings.Count, Reading(temporal.Span));
        string keyword = SyntaxErrors.Quote(tree.Tokens, temporal.FirstToken);
        string follower = SyntaxErrors.Quote(tree.Tokens, temporal.EndToken);
        string message =
            $"It is not clear whether {keyword} ends before {follower} or reaches past it. Add parentheses.";
        return new(
            DiagnosticCodes.AmbiguousFormula, temporal.Span.Through(tree.Tokens.Span(temporal.EndToken)), message)
        {
            Fixes = readings,
        };
    }

    private static int EndOfExpression(SyntaxNode node)
    {
        while (node.Parent is
            {
                Kind: SyntaxKind.Unary or SyntaxKind.Comparison or SyntaxKind.Conjunction or SyntaxKind.Disjunction
                    or SyntaxKind.Implication or SyntaxKind.Until,
            } parent)
        {
            node = parent;
        }

        return node.Span.End;
    }
}
