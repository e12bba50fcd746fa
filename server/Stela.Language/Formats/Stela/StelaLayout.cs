namespace Stela.Language;

internal sealed class StelaLayout(SyntaxTree tree) : Layout(tree)
{
    protected override bool IsBlock(SyntaxNode node) =>
        node.Kind == SyntaxKind.Location && (node.Children.Count(IsBlockMember) > 1 || !IsOnOneLine(node));

    protected override bool IsBlockMember(SyntaxNode child) => child.Kind == SyntaxKind.Rule;

    protected override bool IsList(SyntaxNode child) => child.Kind == SyntaxKind.Choices;

    protected override bool Touches(SyntaxNode node, int token)
    {
        var before = Tree.Tokens.Text(token - 1);
        var text = Tree.Tokens.Text(token);
        return base.Touches(node, token)
            || text is "," or ":" or "[" or "]" or "'" or ".."
            || before is "[" or ".."
            || (node.Kind == SyntaxKind.Definition && token == node.FirstToken + 2 && text is "(")
            || (before is "{" && text is "}")
            || (node.Kind is SyntaxKind.Unary or SyntaxKind.Call && token == node.FirstToken + 1);
    }
}
