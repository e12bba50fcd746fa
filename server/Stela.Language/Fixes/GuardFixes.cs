namespace Stela.Language;

/// <summary>The edits that mend overlaps and gaps between the guards of a <c>.stela</c> location.</summary>
internal static class GuardFixes
{
    /// <summary>The new rule stays in the location and changes nothing, so it cannot break an invariant.</summary>
    /// <param name="missingGuard">Null if the location has no rule at all.</param>
    public static IReadOnlyList<QuickFix> Cover(BoundLocation location, string? missingGuard)
    {
        QuickFix Add(string title, string guard) => new(title, [Edits.AppendRule(location.Body!.Value, $"{guard}-> {Names.Quote(location.Name)}")]);

        return missingGuard is null
            ? [Add("Add a rule that stays here", "")]
            : [Add("Add 'otherwise'", "otherwise "), Add($"Add the missing guard {Wording.Quote(missingGuard)}", $"when {missingGuard} ")];
    }

    /// <summary>Adds the negations of some guards to others, in the user's own words.</summary>
    public static QuickFix Exclude(SyntaxTree tree, string title, IEnumerable<GuardGroup> narrowed, IEnumerable<GuardGroup> excluded)
    {
        string negations = string.Join(" && ", excluded.Select(group => Negation(GuardOf(tree, group.First)!.Value)));
        return new(title, [.. narrowed.SelectMany(group => group.Rules).Select(rule => GuardOf(tree, rule) switch
        {
            null => TextEdit.Insert(rule.Span.Start, $"when {negations} "),
            { Kind: SyntaxKind.Boolean } => new(rule.GuardSpan, negations),
            { } guard => new(rule.GuardSpan, $"{AsConjunct(guard)} && {negations}"),
        })]);
    }

    // Null for a rule without `when`.
    private static SyntaxNode? GuardOf(SyntaxTree tree, BoundRule rule) =>
        tree.NodeAt(rule.Span.Start).AncestorOrSelf(SyntaxKind.Rule)!.Value.Children.First() is { Kind: not SyntaxKind.Choices } guard ? guard : null;

    private static string AsConjunct(SyntaxNode node) => node.Kind is SyntaxKind.Conditional or SyntaxKind.Implication or SyntaxKind.Disjunction ? $"({node.Text})" : node.Text;

    private static string Negation(SyntaxNode node) => node.Kind switch
    {
        SyntaxKind.Name or SyntaxKind.Parenthesized => "!" + node.Text,
        SyntaxKind.Unary => node.Children.First().Text,
        SyntaxKind.Comparison when node.Children.ToArray() is [var left, var right] => $"{left.Text} {Opposite(node.Tree.Tokens.Type(left.EndToken))} {right.Text}",
        _ => $"!({node.Text})",
    };

    private static string Opposite(int comparison) => comparison switch
    {
        StelaParser.EQUAL => "!=",
        StelaParser.NOT_EQUAL => "==",
        StelaParser.LESS => ">=",
        StelaParser.AT_MOST => ">",
        StelaParser.GREATER => "<=",
        _ => "<",
    };
}
