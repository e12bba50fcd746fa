namespace Stela.Language;

internal sealed class BlockLayout(SyntaxTree tree) : Layout(tree)
{
    protected override bool IsBlock(SyntaxNode node) => node.Kind is SyntaxKind.Block or SyntaxKind.Game
        && (node.Children.Count(IsBlockMember) > 1 || !IsOnOneLine(node));

    protected override bool IsBlockMember(SyntaxNode child) => child.Kind != SyntaxKind.Heading;

    protected override bool Touches(SyntaxNode node, int token)
    {
        var before = Tree.Tokens.Text(token - 1);
        var text = Tree.Tokens.Text(token);
        bool isSecond = token == node.FirstToken + 1;
        return base.Touches(node, token)
            || before is "["
            || text is "]" or ";" or "'"
            || (before is "{" && text is "}")
            || (isSecond && node.Kind == SyntaxKind.Frame)
            || (isSecond && node.Kind == SyntaxKind.Unary && Tree.Tokens.Kind(token - 1) == TokenKind.Punctuation);
    }
}
