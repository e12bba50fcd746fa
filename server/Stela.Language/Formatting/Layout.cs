namespace Stela.Language.Formatting;

/// <summary>What the syntax asks of the white space before each token.</summary>
internal sealed class Layout
{
    private readonly SyntaxTree _tree;
    private readonly Placement[] _placements;

    public Layout(SyntaxTree tree)
    {
        _tree = tree;
        _placements = new Placement[tree.TokenCount];
        foreach (var declaration in tree.Root.Children)
        {
            _placements[declaration.FirstToken] = new(Anchor: -1, Indent.Same, Space.Break);
            Place(declaration, declaration.FirstToken);
        }
    }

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

    /// <param name="Anchor">If this token starts a line, it is indented relative to the line of that one.</param>
    public readonly record struct Placement(int Anchor, Indent Indent, Space Space);

    public Placement this[int token] => _placements[token];

    // A node's first token is placed by its parent.
    private void Place(SyntaxNode node, int anchor)
    {
        bool isBlock = node.Kind == SyntaxKind.Location && _tree.Format == GameFormat.Stela && !FitsOneLine(node);
        int next = node.FirstToken;
        foreach (var child in node.Children.Where(child => child.EndToken > child.FirstToken))
        {
            PlaceRun(node, anchor, next, child.FirstToken + 1);
            if (isBlock && child.Kind == SyntaxKind.Rule)
            {
                _placements[child.FirstToken] = new(anchor, Indent.Deeper, Space.Break);
            }
            else if (node.Kind == SyntaxKind.Conditional)
            {
                _placements[child.FirstToken] = new(child.FirstToken - 1, Indent.Deeper, Space.One);
            }

            // The members of a list line up with each other, also where the first starts a line.
            bool isList = child.Kind == (_tree.Format == GameFormat.Stela ? SyntaxKind.Choices : SyntaxKind.Choice);
            Place(child, isList ? anchor : child.FirstToken);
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
            string text = _tree.TextOf(token);
            var indent = text is ")" or "}" or "{" ? (_tree.Format == GameFormat.Stela || text == ")" ? Indent.Same : Indent.Deeper)
                : node.Kind == SyntaxKind.Conditional && text is "else" or "if" ? Indent.Aligned
                : Indent.Deeper;
            _placements[token] = new(anchor, indent, Touches(node, token, text) ? Space.None : Space.One);
        }
    }

    private bool Touches(SyntaxNode node, int token, string text)
    {
        string before = _tree.TextOf(token - 1);
        return before == "(" || text == ")" || (_tree.Format == GameFormat.Stela
            && (text is "," or ":" || (before, text) is ("{", "}") || (node.Kind is SyntaxKind.Unary or SyntaxKind.Call && token == node.FirstToken + 1)));
    }

    private bool FitsOneLine(SyntaxNode location) => location.Children.Count(child => child.Kind == SyntaxKind.Rule) <= 1
        && _tree.Source.PositionAt(location.Span.Start).Line == _tree.Source.PositionAt(location.Span.End).Line;
}
