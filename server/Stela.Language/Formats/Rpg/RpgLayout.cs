namespace Stela.Language;

internal sealed class RpgLayout(SyntaxTree tree) : Layout(tree)
{
    protected override bool IsList(SyntaxNode child) => child.Kind == SyntaxKind.Choice;

    protected override bool IsBracket(string text) => text == ")";
}
