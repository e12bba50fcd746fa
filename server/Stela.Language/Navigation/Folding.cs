namespace Stela.Language.Navigation;

/// <summary>The lines after the first, up to the last, can be hidden.</summary>
internal readonly record struct Fold(int FirstLine, int LastLine, bool IsComment);

internal static class Folding
{
    /// <summary>At most one fold for each line, in order, and properly nested.</summary>
    public static IReadOnlyList<Fold> Of(Analysis analysis)
    {
        List<Fold> folds = [];
        foreach (var declaration in analysis.Tree.Root.Children)
        {
            Collect(analysis.Tree, declaration, folds);
        }

        folds.AddRange(CommentBlocks(analysis.Tree));
        Stack<Fold> open = [];
        List<Fold> nested = [];
        foreach (var fold in folds.Where(fold => fold.LastLine > fold.FirstLine)
            .DistinctBy(fold => fold.FirstLine)
            .OrderBy(fold => fold.FirstLine))
        {
            while (open.Count > 0 && open.Peek().LastLine < fold.FirstLine)
            {
                open.Pop();
            }

            if (open.Count == 0 || fold.LastLine <= open.Peek().LastLine)
            {
                open.Push(fold);
                nested.Add(fold);
            }
        }

        return nested;
    }

    private static void Collect(SyntaxTree tree, SyntaxNode node, List<Fold> folds)
    {
        var (first, last) = (tree.Source.PositionAt(node.Span.Start).Line, tree.Source.PositionAt(node.Span.End).Line);
        if (first == last || node.Kind == SyntaxKind.Skipped)
        {
            return;
        }

        // A closing bracket on a line of its own stays in view. A list of choices folds with its rule.
        bool endsInBracket = tree.TextOf(node.EndToken - 1) is "}" or ")"
            && StartsLine(tree, tree.TokenAt(node.EndToken - 1).Span.Start);
        if (node.Kind != SyntaxKind.Choices || tree.Format.Rules == RuleStyle.Branching)
        {
            folds.Add(new(first, endsInBracket ? last - 1 : last, false));
        }

        foreach (var child in node.Children.Where(child => child.Kind
            is SyntaxKind.Rule or SyntaxKind.Choices or SyntaxKind.Choice or SyntaxKind.Update or SyntaxKind.Conditional
            or SyntaxKind.Edge or SyntaxKind.Statement))
        {
            Collect(tree, child, folds);
        }
    }

    private static List<Fold> CommentBlocks(SyntaxTree tree)
    {
        List<Fold> blocks = [];
        foreach (var comment in tree.Comments.Where(comment => StartsLine(tree, comment.Start)))
        {
            var (first, last) = (tree.Source.PositionAt(comment.Start).Line, tree.Source.PositionAt(comment.End).Line);
            if (blocks.Count > 0 && blocks[^1].LastLine == first - 1)
            {
                blocks[^1] = blocks[^1] with { LastLine = last };
            }
            else
            {
                blocks.Add(new(first, last, true));
            }
        }

        return blocks;
    }

    private static bool StartsLine(SyntaxTree tree, int offset) =>
        tree.Source.Text.AsSpan(0, offset).TrimEnd(" \t") is [] or [.., '\n' or '\r'];
}
