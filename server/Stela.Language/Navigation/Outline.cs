using Stela.Language.Formatting;

namespace Stela.Language.Navigation;

/// <param name="Kind">Null for an entry that declares no name: the start, the objective or a rule.</param>
/// <param name="NameSpan">Where a click goes. It lies inside <paramref name="Span"/>.</param>
internal sealed record OutlineEntry(
    string Name,
    string? Detail,
    SymbolKind? Kind,
    TextSpan Span,
    TextSpan NameSpan,
    IReadOnlyList<OutlineEntry> Children);

internal static class Outline
{
    private const int LongestName = 60;

    public static IReadOnlyList<OutlineEntry> Of(Analysis analysis) =>
        [.. analysis.Tree.Root.Children.SelectMany(node => Entries(analysis, node))];

    private static IEnumerable<OutlineEntry> Entries(Analysis analysis, SyntaxNode declaration)
    {
        if (declaration.Kind is SyntaxKind.Start or SyntaxKind.Objective
            or SyntaxKind.Assumption or SyntaxKind.Guarantee)
        {
            return [Unnamed(analysis.Tree, declaration, declaration.EndToken)];
        }

        if (declaration.Kind is SyntaxKind.Edge or SyntaxKind.Statement)
        {
            // An edge goes by its two ends.
            int end = declaration.Kind == SyntaxKind.Edge ? declaration.FirstToken + 4 : declaration.EndToken;
            return [Unnamed(analysis.Tree, declaration, Math.Min(end, declaration.EndToken))];
        }

        if (declaration.Kind is SyntaxKind.Game or SyntaxKind.Block)
        {
            var members = declaration.Children.Skip(1).SelectMany(member => Entries(analysis, member));
            return
            [
                Unnamed(
                    analysis.Tree,
                    declaration,
                    declaration.Children.First().EndToken) with { Children = [.. members] },
            ];
        }

        bool isTransition = declaration.Kind == SyntaxKind.Transition;
        bool isList = declaration.Kind is SyntaxKind.Inputs or SyntaxKind.Controls or SyntaxKind.Variables;
        var names = declaration.Children.SkipWhile(child => child.Kind == SyntaxKind.Type)
            .TakeWhile(child => child.Kind == SyntaxKind.Name).Take(isList ? int.MaxValue : 1).ToList();
        return
            from name in names
            let symbol = analysis.Model.SymbolOfToken(name.FirstToken)
            where symbol is not null
                && declaration.Kind != SyntaxKind.Skipped
                && !string.IsNullOrWhiteSpace(symbol.Name)
            select new OutlineEntry(
                isTransition ? $"trans {symbol.Name}" : symbol.Name,
                isTransition ? null : SymbolWords.Detail(symbol),
                symbol.Kind,
                names.Count > 1 ? name.Span : declaration.Span,
                name.Span,
                [.. declaration.Children
                    .Where(child => child.Kind == SyntaxKind.Rule)
                    .Select(rule => Rule(analysis.Tree, rule))]);
    }

    // A rule goes by its guard, if it has one.
    private static OutlineEntry Rule(SyntaxTree tree, SyntaxNode rule) =>
        Unnamed(
            tree,
            rule,
            rule.Child(SyntaxKind.Choices) is { } choices && choices.FirstToken > rule.FirstToken + 1
                ? choices.FirstToken - 1
                : rule.EndToken);

    private static OutlineEntry Unnamed(SyntaxTree tree, SyntaxNode node, int endToken)
    {
        var words = Enumerable.Range(node.FirstToken, Math.Min(endToken - node.FirstToken, LongestName + 1))
            .Select(token =>
            (token > node.FirstToken && tree.TokenAt(token - 1).Span.End < tree.TokenAt(token).Span.Start ? " " : "")
                + tree.TextOf(token));
        return new(
            Ellipsis.Cut(string.Concat(words), LongestName),
            null,
            null,
            node.Span,
            tree.TokenAt(node.FirstToken).Span,
            []);
    }
}
