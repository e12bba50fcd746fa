namespace Stela.Language;

/// <summary>
/// What the syntax asks of the white space before each token. Each format answers the questions below.
/// </summary>
internal abstract class Layout(SyntaxTree tree)
{
    public const string DefaultIndentation = "  ";

    private readonly Placement[] _placements = new Placement[tree.TokenCount];

    public enum Space
    {
        One,
        None,
        Break,
    }

    public enum Indent
    {
        Deeper,
        Same,

        /// <summary>Under the anchor if that starts its line, otherwise deeper.</summary>
        Aligned,
    }

    protected SyntaxTree Tree => tree;

    /// <summary>The placement of each token.</summary>
    public IReadOnlyList<Placement> Arrange()
    {
        foreach (var declaration in tree.Root.Children)
        {
            _placements[declaration.FirstToken] = new(Anchor: -1, Indent.Same, Space.Break);
            Place(declaration, declaration.FirstToken);
        }

        return _placements;
    }

    /// <summary>Whether the node's members and its closing brace each start a line.</summary>
    protected virtual bool IsBlock(SyntaxNode node) => false;

    protected virtual bool IsBlockMember(SyntaxNode child) => false;

    /// <summary>Whether the parts of this child line up with its parent's, also where it starts a line.</summary>
    protected virtual bool IsList(SyntaxNode child) => false;

    /// <summary>Whether the token lines up with the start of its node when it starts a line.</summary>
    protected virtual bool IsBracket(string text) => text is ")" or "]" or "}" or "{";

    /// <summary>Whether no space stands before this token of the node.</summary>
    protected virtual bool Touches(SyntaxNode node, int token) =>
        tree.Tokens.Text(token - 1) is "(" || tree.Tokens.Text(token) is ")";

    protected bool IsOnOneLine(SyntaxNode node) => !tree.Source.HasLineBreak(node.Span.Start, node.Span.End);

    // A node's first token is placed by its parent.
    private void Place(SyntaxNode node, int anchor)
    {
        bool isBlock = IsBlock(node);
        int next = node.FirstToken;
        foreach (var child in node.Children.Where(child => child.EndToken > child.FirstToken))
        {
            PlaceRun(node, anchor, next, child.FirstToken + 1);
            if (isBlock && IsBlockMember(child))
            {
                _placements[child.FirstToken] = new(anchor, Indent.Deeper, Space.Break);
            }
            else if (node.Kind == SyntaxKind.Conditional)
            {
                _placements[child.FirstToken] = new(child.FirstToken - 1, Indent.Deeper, Space.One);
            }

            Place(child, IsList(child) ? anchor : child.FirstToken);
            next = child.EndToken;
        }

        PlaceRun(node, anchor, next, node.EndToken);
        if (isBlock)
        {
            _placements[node.EndToken - 1] = new(anchor, Indent.Same, Space.Break);
        }
    }

    private void PlaceRun(SyntaxNode node, int anchor, int from, int to)
    {
        for (int token = Math.Max(from, node.FirstToken + 1); token < to; token++)
        {
            string text = tree.TextOf(token);
            var indent = IsBracket(text) ? Indent.Same
                : node.Kind == SyntaxKind.Conditional && text is "else" or "if" ? Indent.Aligned
                : Indent.Deeper;
            _placements[token] = new(anchor, indent, Touches(node, token) ? Space.None : Space.One);
        }
    }

    /// <param name="Anchor">If this token starts a line, it is indented relative to the line of that one.</param>
    public readonly record struct Placement(int Anchor, Indent Indent, Space Space);
}
