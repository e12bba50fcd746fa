using Stela.Logic;

namespace Stela.Language;

/// <summary>The edits that mend overlaps and gaps between the guards of a <c>.stela</c> location.</summary>
internal sealed class GuardFixes(CheckContext context, BoundLocation location)
{
    private const int LongestGuard = 2_000;

    private readonly Dictionary<int, SyntaxNode> _rules = location.Body!.Value.Children.ToDictionary(node =>
        node.Span.Start);

    /// <summary>The new rule stays in the location and changes nothing, so it cannot break an invariant.</summary>
    public IReadOnlyList<QuickFix> Cover(Expr gap)
    {
        QuickFix Add(string title, string guard) =>
            new(title, [Edits.AppendRule(location.Body!.Value, $"{guard}-> {Names.Quote(location.Name)}")]);

        if (location.Rules.Count == 0)
        {
            return [Add("Add a rule that stays here", "")];
        }

        string missing = Shortest(
            gap, [.. location.Rules], string.Join(" && ", location.Rules.Select(Negation).Distinct()));
        var otherwise = Add("Add 'otherwise'", "otherwise ");
        return missing.Length > LongestGuard
            ? [otherwise]
            : [otherwise, Add($"Add the missing guard {Wording.Quote(missing)}", $"when {missing} ")];
    }

    /// <summary>Narrows one side of an overlap, unless that would leave a guard empty.</summary>
    public IReadOnlyList<QuickFix> Separate(GuardGroup later, List<GuardGroup> earlier)
    {
        string plural = earlier.Count > 1 ? "s" : "";
        QuickFix?[] fixes =
        [
            Exclude($"Exclude the earlier guard{plural}", [later], earlier),
            Exclude($"Exclude this guard from the earlier one{plural}", earlier, [later]),
        ];
        return [.. fixes.OfType<QuickFix>()];
    }

    private QuickFix? Exclude(string title, List<GuardGroup> narrowed, List<GuardGroup> excluded)
    {
        var outside = Expr.Not(Expr.Or(excluded.Select(group => group.Guard)));
        if (narrowed.Exists(group =>
                context.Ask(Expr.And(context.Given(location)!, group.Guard, outside)).Model is null))
        {
            return null;
        }

        string negations = string.Join(" && ", excluded.Select(group => Negation(group.First)));
        return new(
            title,
            [
                .. narrowed.SelectMany(group => group.Rules)
                    .Select(rule =>
                    {
                        var written = GuardOf(rule);
                        string literal = written is null or { Kind: SyntaxKind.Boolean }
                            ? negations
                            : $"{Edits.AsConjunct(written.Value)} && {negations}";
                        string guard = Shortest(
                            Expr.And(rule.Guard!, outside),
                            [rule, .. excluded.Select(group => group.First)],
                            literal);
                        return written is null
                            ? TextEdit.Insert(rule.Span.Start, $"when {guard} ")
                            : new(rule.GuardSpan, guard);
                    }),
            ]);
    }

    // A simplified guard has numbers for constants, and would no longer follow them. Then the user's own words are
    // kept.
    private string Shortest(Expr guard, List<BoundRule> sources, string literal)
    {
        var model = context.Analysis.Model;
        bool hasConstant = sources.Select(GuardOf)
            .OfType<SyntaxNode>()
            .Any(node =>
                Enumerable.Range(node.FirstToken, node.EndToken - node.FirstToken)
                    .Any(token => model.SymbolOfToken(token) is { Kind: SymbolKind.Constant }));
        return
            !hasConstant
            && literal.Length <= LongestGuard
            && IsSmall(guard)
            && context.Printer.Print(guard, context.Given(location)!) is var simple
            && simple.Length < literal.Length
            ? simple
            : literal;
    }

    private static bool IsSmall(Expr guard) =>
        guard.Fold<long>((_, operands) => Math.Min(1 + operands.Sum(), LongestGuard)) < LongestGuard;

    // Null for a rule without `when`.
    private SyntaxNode? GuardOf(BoundRule rule) =>
        _rules[rule.Span.Start].Children.First() is { Kind: not SyntaxKind.Choices } guard ? guard : null;

    private string Negation(BoundRule rule) => GuardOf(rule) is { } guard ? Negation(guard) : "false";

    private static string Negation(SyntaxNode node) => node.Kind switch
    {
        _ when Edits.EndsInQuantifier(node) => $"!({node.Text})",
        SyntaxKind.Name or SyntaxKind.Index or SyntaxKind.Call or SyntaxKind.Parenthesized => "!" + node.Text,
        SyntaxKind.Unary => node.Children.First().Text,
        SyntaxKind.Comparison when node.Children.ToArray() is [var left, var right] =>
            $"{left.Text} {Opposite(node.Tree.TextOf(left.EndToken))} {right.Text}",
        _ => $"!({node.Text})",
    };

    private static string Opposite(string comparison) => comparison switch
    {
        "==" => "!=",
        "!=" => "==",
        "<" => ">=",
        "<=" => ">",
        ">" => "<=",
        _ => "<",
    };
}
