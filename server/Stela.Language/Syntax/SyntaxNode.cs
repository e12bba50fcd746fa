using System.Collections;

namespace Stela.Language;

/// <summary>
/// A handle on a node of a <see cref="SyntaxTree"/>. Its own tokens are those in its range that no child covers.
/// </summary>
internal readonly record struct SyntaxNode(SyntaxTree Tree, int Index)
{
    public SyntaxKind Kind => Data.Kind;

    public int FirstToken => Data.FirstToken;

    /// <summary>The token after the last.</summary>
    public int EndToken => Data.EndToken;

    public TextSpan Span =>
        Kind == SyntaxKind.File
            ? new(0, Tree.Source.Length)
            : Tree.Tokens.Span(FirstToken).Through(Tree.Tokens.Span(EndToken - 1));

    public string Text => Tree.Source[Span];

    /// <summary>A syntax error cut it or a descendant short, so it may not say what was meant.</summary>
    public bool HasError => Data.HasError;

    public SyntaxNode? Parent => Kind == SyntaxKind.File ? null : new(Tree, Data.Parent);

    public ChildList Children => new(Tree, Data.FirstChild);

    private ref readonly NodeData Data => ref Tree.Nodes[Index];

    public SyntaxNode? Child(SyntaxKind kind)
    {
        foreach (var child in Children)
        {
            if (child.Kind == kind)
            {
                return child;
            }
        }

        return null;
    }

    public SyntaxNode? AncestorOrSelf(SyntaxKind kind)
    {
        SyntaxNode? node = this;
        while (node is { } inner && inner.Kind != kind)
        {
            node = inner.Parent;
        }

        return node;
    }

    /// <summary>Everything below this node, children before their parent, without recursion.</summary>
    public IEnumerable<SyntaxNode> Descendants()
    {
        int first = Index;
        while (Tree.Nodes[first].FirstChild is >= 0 and var child)
        {
            first = child;
        }

        for (int index = first; index < Index; index++)
        {
            yield return new(Tree, index);
        }
    }

    public override string ToString() => $"{Kind} {Text}";
}

internal readonly struct ChildList(SyntaxTree tree, int first) : IEnumerable<SyntaxNode>
{
    public SyntaxNode[] ToArray()
    {
        int count = 0;
        foreach (var _ in this)
        {
            count++;
        }

        var all = new SyntaxNode[count];
        count = 0;
        foreach (var child in this)
        {
            all[count++] = child;
        }

        return all;
    }

    public Enumerator GetEnumerator() => new(tree, first);

    IEnumerator<SyntaxNode> IEnumerable<SyntaxNode>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal struct Enumerator(SyntaxTree tree, int next) : IEnumerator<SyntaxNode>
    {
        public SyntaxNode Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        public bool MoveNext()
        {
            if (next < 0)
            {
                return false;
            }

            Current = new(tree, next);
            next = tree.Nodes[next].NextSibling;
            return true;
        }

        public readonly void Reset() => throw new NotSupportedException();

        public readonly void Dispose()
        {
        }
    }
}
