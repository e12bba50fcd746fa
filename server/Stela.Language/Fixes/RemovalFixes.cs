namespace Stela.Language;

/// <summary>The fixes that remove what has no effect. A removal mends the uses too, or is not offered.</summary>
internal static class RemovalFixes
{
    public static IEnumerable<QuickFix> ForUnusedName(Analysis analysis, TextSpan span)
    {
        if (analysis.Model.SymbolAt(span.Start) is { } symbol)
        {
            SyntaxNode[] names = [.. symbol.Declaration.Children.Where(node => node.Kind == SyntaxKind.Name)];
            bool sharesDeclaration = symbol.Varies && names.Length > 1;
            yield return new(
                $"Remove {symbol.Description}",
                sharesDeclaration
                    ? [.. Edits.RemoveElements(names, name => name.Span == span)]
                    : [Edits.RemoveDeclaration(symbol.Declaration)]);
        }
    }

    public static IEnumerable<QuickFix> ForDeadGuard(Analysis analysis, TextSpan span)
    {
        // Inside the guard, since a node that ends where it starts would count too.
        var node = analysis.Tree.NodeAt(span.Start + 1);
        if (node.AncestorOrSelf(SyntaxKind.Rule) is { } rule)
        {
            yield return new("Remove the rule", [Edits.Remove(analysis.Tree, rule.Span)]);
        }
        else if (node.AncestorOrSelf(SyntaxKind.Conditional) is { HasError: false } chain)
        {
            yield return new("Remove the branch", RemoveBranch(chain, span));
        }
    }

    public static IEnumerable<QuickFix> ForLocation(Analysis analysis, TextSpan span)
    {
        var tree = analysis.Tree;
        var model = analysis.Model;
        if (model.SymbolAt(span.Start) is not { Kind: SymbolKind.Location } symbol
            || model.Locations[symbol.Index].Body is not { } body)
        {
            return [];
        }

        List<TextEdit> edits = [Edits.RemoveDeclaration(symbol.Declaration)];
        if (body != symbol.Declaration)
        {
            edits.Add(Edits.RemoveDeclaration(body));
        }

        bool Names(SyntaxNode element) =>
            model.SymbolOfToken((element.Child(SyntaxKind.Name) ?? element).FirstToken) == symbol;

        // A list is mended by dropping elements. Any other use, such as a bare leaf of a transition, cannot be.
        var lists = tree.Root.Descendants()
            .Where(node =>
                node.Kind == SyntaxKind.Name
                && Names(node)
                && node.FirstToken != symbol.NameToken
                && !body.Span.Contains(node.Span))
            .Select(name =>
                name.Parent!.Value is { Kind: SyntaxKind.Choice or SyntaxKind.Colour } element
                    ? element.Parent!.Value
                    : name.Parent.Value);
        foreach (var list in lists.Distinct())
        {
            var elements = list.Children.ToArray();
            if (list.Kind is not (SyntaxKind.Choices or SyntaxKind.Objective) || Array.TrueForAll(elements, Names))
            {
                return [];
            }

            edits.AddRange(Edits.RemoveElements(elements, Names));
        }

        return MayLeaveDeadEnd(model, symbol.Index) ? [] : [new($"Remove {symbol.Description}", edits)];
    }

    // A rule that loses a choice must keep one that no invariant can forbid.
    private static bool MayLeaveDeadEnd(BoundModel model, int removed) =>
        model.Locations.Where(location => location.Index != removed)
            .Any(location =>
                location.Rules.Any(rule =>
                    rule.Choices.Any(choice => choice.Choice?.Target == removed)
                    && !rule.Choices.Any(choice =>
                        choice.Choice is { } kept
                        && kept.Target != removed
                        && (
                            model.Locations[kept.Target].Invariant is { IsTrue: true }
                            || (kept.Target == location.Index && kept.Update.Count == 0)))));

    private static TextEdit[] RemoveBranch(SyntaxNode chain, TextSpan guard)
    {
        var tokens = chain.Tree.Tokens;
        var parts = chain.Children.ToArray();
        int index = Array.FindIndex(parts, part => part.Span.End >= guard.End);
        if (parts[index].Span == guard)
        {
            // From `if` through `else`: what follows takes its place.
            return
            [
                new(
                    new(
                        tokens.Span(parts[index].FirstToken - 1).Start,
                        tokens.Span(parts[index + 1].EndToken + 1).Start),
                    ""),
            ];
        }

        // After a dead `else`, the condition before it always holds, so only its branch stays.
        var condition = parts[index - 2];
        var branch = parts[index - 1];
        return
        [
            new(new(tokens.Span(condition.FirstToken - 1).Start, branch.Span.Start), ""),
            new(new(branch.Span.End, chain.Span.End), ""),
        ];
    }
}
