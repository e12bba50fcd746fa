namespace Stela.Language;

/// <summary>A node as stored. Links are indices, and -1 for none.</summary>
internal struct NodeData
{
    public SyntaxKind Kind;
    public bool HasError;
    public int FirstToken;
    public int EndToken;
    public int FirstChild;
    public int NextSibling;

    /// <summary>Until the node has a parent: the parentless node before it.</summary>
    public int Parent;
}

/// <summary>Builds a tree bottom up: a new node adopts the parentless nodes within its tokens.</summary>
internal sealed class TreeBuilder(TokenList tokens)
{
    private NodeData[] _nodes = new NodeData[(tokens.Count * 3 / 4) + 16];
    private int _count;

    public SyntaxKind LastKind => _count == 0 ? SyntaxKind.None : _nodes[_count - 1].Kind;

    /// <summary>Whether the newest node has exactly these tokens, so that wrapping it would add nothing.</summary>
    public bool LastCovers(int firstToken, int endToken) =>
        _count > 0 && _nodes[_count - 1].FirstToken == firstToken && _nodes[_count - 1].EndToken == endToken;

    public bool LastEndsAt(int endToken) => _count > 0 && _nodes[_count - 1].EndToken == endToken;

    public void MarkLastAsBroken() => _nodes[_count - 1].HasError = true;

    public void Add(SyntaxKind kind, int firstToken, int endToken, bool hasError)
    {
        if (_count == _nodes.Length)
        {
            var larger = new NodeData[_count * 2];
            Array.Copy(_nodes, larger, _count);
            _nodes = larger;
        }

        int firstChild = -1;
        int orphan = _count - 1;
        while (orphan >= 0 && _nodes[orphan].FirstToken >= firstToken)
        {
            ref var child = ref _nodes[orphan];
            child.NextSibling = firstChild;
            hasError |= child.HasError;
            firstChild = orphan;
            orphan = child.Parent;
            child.Parent = _count;
        }

        _nodes[_count++] = new()
        {
            Kind = kind,
            HasError = hasError,
            FirstToken = firstToken,
            EndToken = endToken,
            FirstChild = firstChild,
            NextSibling = -1,
            Parent = orphan,
        };
    }

    public SyntaxTree Finish(FormatSyntax format)
    {
        Add(SyntaxKind.File, 0, tokens.Count, hasError: false);
        for (int i = 0; i < _count; i++)
        {
            if (_nodes[i].Kind == SyntaxKind.Name)
            {
                tokens.MarkAsName(_nodes[i].FirstToken);
            }
        }

        return new(format, tokens, _nodes, _count - 1);
    }
}
